//! The one mapping that holds both the arrays and the call stack.
//!
//! ```text
//! start        top   limit            guard                     end
//!   | arrays -> | ... | zero pages ... |####|     <- call stack  |
//! ```
//!
//! It is no larger than the memory that was free at the start, so running out is a fault and not
//! the OOM killer. Arrays that need the room push the guard up towards the stack.

use super::Size;
use crate::environment;
use crate::fault::fault;
use crate::global::Global;
use crate::system::{self, memory};
use core::cell::Cell;
use core::ops::Range;

const MIB: usize = 1 << 20;
/// Larger than any frame of C that does not probe, and a multiple of every page size. The parts
/// of the region are multiples of it.
const GUARD: usize = MIB / 4;
/// The least room for the stack, and for the arrays.
const SMALLEST: usize = MIB;
/// Unless asked, the stack is no larger, so that endless recursion ends within seconds.
const DEFAULT_STACK: usize = 4096 * MIB;
/// How far past its need an array raises the limit, for small ones to be taken without a call.
const HEADROOM: usize = 64 << 10;

/// See [`ARRAYS`](crate::abi::symbol::ARRAYS). `limit` never falls, and all above it is zero.
#[repr(C)]
struct ArrayStack {
    top: Cell<usize>,
    limit: Cell<usize>,
}

#[unsafe(export_name = "a60_arrays")]
static ARRAYS: Global<ArrayStack> = Global(ArrayStack { top: Cell::new(0), limit: Cell::new(0) });

static START: Global<Cell<usize>> = Global(Cell::new(0));
static GUARD_START: Global<Cell<usize>> = Global(Cell::new(0));
static END: Global<Cell<usize>> = Global(Cell::new(0));
/// The top of the arrays when they last grew outside a deep recursion.
static SHALLOW_TOP: Global<Cell<usize>> = Global(Cell::new(0));

/// Maps the region.
pub fn reserve() {
    let stack = setting("A60_STACK");
    let mut size = setting("A60_MEMORY").unwrap_or_else(|| {
        let spare = memory::available().unwrap_or(2 * DEFAULT_STACK) / 8 * 7;
        // What is left of the address space is for the C library and `own` arrays.
        spare.max(stack.unwrap_or(0)).min(memory::mapping_limit() / 4 * 3)
    });
    let start = loop {
        size = size.max(4 * SMALLEST) / GUARD * GUARD;
        match memory::map(size) {
            Some(start) => break start,
            None if size > 4 * SMALLEST => size /= 2,
            None => fault!("there is not enough memory to start"),
        }
    };
    let stack = stack.unwrap_or(DEFAULT_STACK.min(size / 8 * 7)).clamp(SMALLEST, size - SMALLEST);
    let end = start + size;
    START.set(start);
    END.set(end);
    SHALLOW_TOP.set(start);
    ARRAYS.top.set(start);
    ARRAYS.limit.set(start + HEADROOM);
    // A small program stays within the two ends, and never pays for clearing a huge page.
    memory::prefer_huge_pages(start + GUARD..end - SMALLEST);
    if place_guard(end - stack / GUARD * GUARD - GUARD).is_none() {
        fault!("there is not enough memory to start");
    }
}

fn setting(name: &str) -> Option<usize> {
    let text = environment::variable(name)?;
    match Size::parse(text.bytes()) {
        Some(size) => Some(size.0),
        None => fault!("{name} is \"{text}\", which is not a size such as 512M or 8G"),
    }
}

fn place_guard(start: usize) -> Option<()> {
    // SAFETY: the callers choose pages between the arrays and the stack.
    unsafe { memory::set_accessible(start..start + GUARD, false) }?;
    GUARD_START.set(start);
    Some(())
}

/// The size of the whole region.
pub fn size() -> usize {
    END.get() - START.get()
}

/// The addresses that a stack overflow touches.
pub fn guard() -> Range<usize> {
    GUARD_START.get()..GUARD_START.get() + GUARD
}

/// The addresses of the call stack.
pub fn stack() -> Range<usize> {
    guard().end..END.get()
}

/// Runs a task on the region's stack.
pub fn on_large_stack(task: &mut dyn FnMut()) {
    if stack().contains(&system::frame_pointer()) {
        task();
    } else {
        // SAFETY: the stack has its guard, and is unused since this thread is not on it.
        unsafe { system::on_stack(END.get(), task) }
    }
}

/// See [`ALLOCATE`](crate::abi::symbol::ALLOCATE).
#[unsafe(no_mangle)]
pub extern "C" fn a60_allocate(bytes: usize) -> *mut u8 {
    let top = ARRAYS.top.get();
    let used_before = ARRAYS.limit.get() - top;
    if bytes > used_before {
        raise_limit(top, bytes);
    }
    ARRAYS.top.set(top + bytes);
    // SAFETY: the bytes lie below the limit, and no array has them.
    unsafe { (top as *mut u8).write_bytes(0, bytes.min(used_before)) };
    top as *mut u8
}

#[cold]
fn raise_limit(top: usize, bytes: usize) {
    let here = system::frame_pointer();
    let depth = if stack().contains(&here) { END.get() - here } else { 0 };
    // A deep recursion's arrays count as stack, or an endless one would first fill the machine.
    if depth < HEADROOM || top < SHALLOW_TOP.get() {
        SHALLOW_TOP.set(top.saturating_add(bytes));
    } else if top - SHALLOW_TOP.get() + depth > stack().len().max(DEFAULT_STACK.min(size() / 2)) {
        fault!("{StackExhausted}");
    }
    let highest_guard = (END.get() - depth - SMALLEST - GUARD).max(GUARD_START.get());
    let room = (highest_guard - top).saturating_sub(HEADROOM + GUARD);
    let limit = top + bytes.min(room) + HEADROOM;
    if bytes > room || (limit > GUARD_START.get() && raise_guard(limit).is_none()) {
        fault!("memory exhausted: an array needs {}, and {} are left", Size(bytes), Size(room));
    }
    ARRAYS.limit.set(limit);
}

/// Hands the unused stack below `limit` to the arrays.
fn raise_guard(limit: usize) -> Option<()> {
    let old = GUARD_START.get();
    let new = old + (limit - old).next_multiple_of(GUARD);
    place_guard(new)?;
    // SAFETY: these pages are above the arrays' limit, and the stack is above the new guard.
    unsafe {
        memory::set_accessible(old..old + GUARD, true)?;
        memory::discard(old..new + GUARD)
    }
}

/// What a stack overflow says.
pub struct StackExhausted;

impl core::fmt::Display for StackExhausted {
    fn fmt(&self, out: &mut core::fmt::Formatter) -> core::fmt::Result {
        let size = Size(stack().len());
        write!(
            out,
            "stack exhausted: the recursion is endless, or needs more than {size} (see A60_STACK)"
        )
    }
}
