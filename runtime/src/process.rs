//! How a program starts and ends, whether its `main` is ALGOL or C.

use crate::environment::{self, Strings};
use crate::fault::{self, fault};
use crate::global::Global;
use crate::storage::region;
use crate::system::{self, stream::Stream};
use crate::transput::channel;
use core::cell::Cell;

/// See [`JUMP`](crate::abi::symbol::JUMP) and [`TAG`](crate::abi::symbol::TAG). Only compiled
/// code uses them.
#[unsafe(export_name = "a60_jump")]
static JUMP: Global<Cell<usize>> = Global(Cell::new(0));
#[unsafe(export_name = "a60_tag")]
static TAG: Global<Cell<i64>> = Global(Cell::new(0));

static ENDING: Global<Cell<bool>> = Global(Cell::new(false));

/// The C library calls these before and after any `main`, so C needs no start-up call. The
/// number puts them outside the constructors and destructors of the user's own C.
#[used]
#[cfg_attr(not(test), unsafe(link_section = ".init_array.00100"))]
static BEFORE_MAIN: unsafe extern "C" fn(i32, Strings) = initialise;
#[used]
#[cfg_attr(not(test), unsafe(link_section = ".fini_array.00100"))]
static AFTER_MAIN: extern "C" fn() = finish;

unsafe extern "C" fn initialise(count: i32, arguments: Strings) {
    // SAFETY: glibc passes the parameters of `main` to each function of `.init_array`.
    unsafe { environment::set_arguments(count, arguments) };
    region::reserve();
    fault::signal::catch_crashes();
}

/// Writes what is still buffered. A failure is a fault even now.
extern "C" fn finish() {
    if !begin_ending() {
        channel::flush_all();
    }
}

/// Notes that the program is on its way out, and says whether it already was.
pub fn begin_ending() -> bool {
    ENDING.replace(true)
}

#[unsafe(no_mangle)]
extern "C" fn a60_start(_count: i32, _arguments: Strings, program: extern "C" fn()) -> ! {
    fault::set_program(program as usize);
    fault::signal::catch_failed_writes();
    Stream::enlarge_output_buffer();
    region::on_large_stack(&mut || program());
    a60_stop()
}

// Weak, so that the runtime also links without `--wrap=main`.
core::arch::global_asm!(".weak __real_main");

/// Under the linker's `--wrap=main`, gives a `main` in C the large stack too.
#[unsafe(no_mangle)]
unsafe extern "C" fn __wrap_main(count: i32, arguments: Strings, variables: Strings) -> i32 {
    unsafe extern "C" {
        fn __real_main(count: i32, arguments: Strings, variables: Strings) -> i32;
    }
    let mut status = 0;
    // SAFETY: the option that has this function called also binds `__real_main` to `main`.
    region::on_large_stack(&mut || status = unsafe { __real_main(count, arguments, variables) });
    status
}

#[unsafe(no_mangle)]
extern "C" fn a60_stop() -> ! {
    a60_exit(0)
}

#[unsafe(no_mangle)]
extern "C" fn a60_exit(status: i64) -> ! {
    let Ok(status) = u8::try_from(status) else { fault!("exit status {status} is outside 0:255") };
    finish();
    system::run_exit_handlers();
    abandon(status)
}

/// Ends the process, after writing whatever output can still be written.
pub fn abandon(status: u8) -> ! {
    begin_ending();
    Stream::flush_every();
    system::exit(status)
}
