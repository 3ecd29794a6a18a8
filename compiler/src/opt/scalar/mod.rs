//! Passes over one function that need no knowledge of its loops.

pub(super) mod expand;
mod fold;
mod fold_integer;
pub(super) mod forward;
pub(super) mod frame;
pub(super) mod promote;
pub(super) mod select;
pub(super) mod simplify;
pub(super) mod thread;
