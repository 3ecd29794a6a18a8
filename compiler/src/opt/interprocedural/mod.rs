//! Passes that carry knowledge from one function to another.

pub(super) mod inline;
pub(super) mod lift;
pub(super) mod parameters;
pub(super) mod recursion;
pub(super) mod reuse;
pub(super) mod share;
pub(super) mod specialise;
