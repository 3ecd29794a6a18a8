//! The command line and the environment variables.

use crate::global::Global;
use crate::text::Str;
use core::cell::Cell;

/// A list of strings that ends with a null pointer.
pub type Strings = *const Option<Str>;

static ARGUMENTS: Global<Cell<&[Option<Str>]>> = Global(Cell::new(&[]));

unsafe extern "C" {
    static __environ: Strings;
}

/// Keeps the command line.
///
/// # Safety
/// The parameters must be those of C's `main`.
pub unsafe fn set_arguments(count: i32, arguments: Strings) {
    // SAFETY: the kernel left that many pointers there, for the life of the process.
    ARGUMENTS.set(unsafe { core::slice::from_raw_parts(arguments, count as usize) });
}

/// The command line, from the name of the program on.
pub fn arguments() -> &'static [Option<Str>] {
    ARGUMENTS.get()
}

/// The value of an environment variable, unless it is unset or empty.
pub fn variable(name: &str) -> Option<Str> {
    // SAFETY: the C library keeps the list, which is not read past its null pointer.
    let mut entries = (0..).map_while(|index| unsafe {
        if __environ.is_null() { None } else { *__environ.add(index) }
    });
    let value = entries
        .find_map(|entry| entry.bytes().strip_prefix(name.as_bytes())?.strip_prefix(b"="))?;
    // SAFETY: the value is the tail of a string.
    if value.is_empty() { None } else { unsafe { Str::new(value.as_ptr()) } }
}
