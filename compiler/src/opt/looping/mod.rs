//! Passes that make loops cheaper.

pub(super) mod addresses;
pub(super) mod arrange;
pub(super) mod cache;
pub(super) mod carry;
mod counted;
pub(super) mod fill;
pub(super) mod hoist;
pub(super) mod jam;
pub(super) mod rotate;
pub(super) mod unroll;
pub(super) mod vectorise;
