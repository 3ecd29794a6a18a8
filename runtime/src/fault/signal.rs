//! Turns the signals that would kill a program into faults.

use super::report;
use super::trace::{self, Frames};
use crate::global::Global;
use crate::process;
use crate::storage::region::{self, StackExhausted};
use crate::system;
use core::cell::Cell;

const SIGSEGV: i32 = 11;
const SIGPIPE: i32 = 13;
const SIGXFSZ: i32 = 25;

const CRASHES: [(i32, &str); 5] = [
    (4, "illegal instruction (SIGILL)"),
    (5, "trap (SIGTRAP)"),
    (7, "invalid memory access (SIGBUS)"),
    (8, "integer division by zero, or its overflow (SIGFPE)"),
    (SIGSEGV, "invalid memory access (SIGSEGV)"),
];

/// Catches a stack overflow, and what unchecked code or C may do wrong.
pub fn catch_crashes() {
    system::set_signal_stack(256 << 10);
    for (signal, _) in CRASHES {
        system::handle_signal(signal, crashed);
    }
}

/// Catches the signals that come with a failed write. A `main` in C keeps its own say in those.
pub fn catch_failed_writes() {
    system::handle_signal(SIGPIPE, write_failed);
    system::handle_signal(SIGXFSZ, write_failed);
}

/// Returning lets the write fail with its `errno`. A closed pipe cannot wait for that, since the
/// writer may be C that never looks.
extern "C" fn write_failed(signal: i32, _: &[usize; 16], _: &[usize; 64]) {
    if signal == SIGPIPE && !process::begin_ending() {
        process::abandon(0);
    }
}

extern "C" fn crashed(signal: i32, information: &[usize; 16], context: &[usize; 64]) {
    static CRASHED: Global<Cell<bool>> = Global(Cell::new(false));
    if CRASHED.replace(true) {
        system::exit(1);
    }
    let [instruction, stack, frame] = system::CONTEXT_WORDS.map(|word| context[word]);
    let frames = Frames::interrupted(stack, frame);
    let places = match trace::heading(instruction) {
        Some(heading) => frames.places(Some(heading)),
        None => frames.places_outside_c(),
    };
    let address = information[2];
    if signal == SIGSEGV && region::guard().contains(&address) {
        report(format_args!("{StackExhausted}"), places);
    }
    let what = CRASHES.iter().find(|crash| crash.0 == signal).map_or("a signal", |crash| crash.1);
    report(format_args!("{what}, in C or in code compiled without checks"), places)
}
