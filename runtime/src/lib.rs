//! The runtime of compiled ALGOL 60 programs: start-up, storage, transput and faults.
//!
//! The compiler's build script turns this crate into one object file for each target. Its
//! interface is the `a60_` symbols: those of [`abi::symbol`], which generated code uses, and the
//! primitives that `stdlib/` declares as `machine...` procedures.
//!
//! A program may export a procedure called `read` or `exit`, so the runtime never calls the C
//! library by a name that ALGOL can spell. It serves one thread.

#![cfg_attr(not(test), no_std)]

pub mod abi;
mod enquiries;
mod environment;
mod fault;
mod global;
mod power;
mod process;
mod storage;
mod system;
mod text;
mod transput;
