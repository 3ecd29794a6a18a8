//! DWARF: how to unwind the machine code, and what it means in terms of the source.

mod section;
mod unwind;

pub(super) use unwind::UnwindTable;
