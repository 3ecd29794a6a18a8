//! What integers can be, and the passes that remove checks with that knowledge.

mod conditions;
mod facts;
mod goals;
mod guard;
mod induction;
mod linear;
mod natural;
pub(super) mod prove;
mod prover;
pub(super) mod version;
