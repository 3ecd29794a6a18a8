//! Linux and glibc, reached only by system calls and by names that no ALGOL procedure can have.

#[cfg_attr(target_arch = "x86_64", path = "x86_64.rs")]
#[cfg_attr(target_arch = "aarch64", path = "aarch64.rs")]
mod arch;
pub mod memory;
pub mod stream;

use arch::call;
pub use arch::{CONTEXT_WORDS, frame_pointer};
use core::ffi::CStr;
use core::fmt;

unsafe extern "C" {
    fn __cxa_finalize(object: *const u8);
    fn __errno_location() -> *mut i32;
    fn __sigaction(signal: i32, action: &SignalAction, old: *mut SignalAction) -> i32;
    fn __xpg_strerror_r(number: i32, buffer: *mut u8, size: usize) -> i32;
    #[expect(improper_ctypes, reason = "the assembly only passes the pointer on")]
    fn a60_switch_stack(task: &mut Task, run: extern "C" fn(&mut Task), top: usize);
}

/// An `errno`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Error(i32);

impl Error {
    /// Nobody reads the other end of the pipe.
    pub const BROKEN_PIPE: Self = Self(32);

    fn last() -> Self {
        // SAFETY: the C library gives the address of this thread's `errno`.
        Self(unsafe { *__errno_location() })
    }
}

impl fmt::Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut buffer = [0; 128];
        // SAFETY: the size is the buffer's.
        unsafe { __xpg_strerror_r(self.0, buffer.as_mut_ptr(), buffer.len()) };
        let text = CStr::from_bytes_until_nul(&buffer).ok().and_then(|text| text.to_str().ok());
        out.write_str(text.unwrap_or("unknown error"))
    }
}

/// Makes a system call, and gives its result unless it failed.
///
/// # Safety
/// The arguments must be sound for that call.
unsafe fn system_call<const N: usize>(number: usize, arguments: [usize; N]) -> Option<usize> {
    let mut all = [0; 6];
    all[..N].copy_from_slice(&arguments);
    // SAFETY: the caller's promise.
    usize::try_from(unsafe { arch::system_call(number, all) }).ok()
}

/// Runs what C code has registered with `atexit`, and its destructors.
pub fn run_exit_handlers() {
    // SAFETY: null asks for the handlers of every object, each of which runs only once.
    unsafe { __cxa_finalize(core::ptr::null()) }
}

/// Ends the process at once.
pub fn exit(status: u8) -> ! {
    loop {
        // SAFETY: the call takes no pointer.
        unsafe { system_call(call::EXIT_GROUP, [status.into()]) };
    }
}

/// The start of one of the kernel's text files.
fn read_file<'a>(path: &CStr, buffer: &'a mut [u8]) -> Option<&'a str> {
    // SAFETY: the path is absolute and ends with a zero, and the size is the buffer's.
    let size = unsafe {
        let file = system_call(call::OPENAT, [0, path.as_ptr() as usize])?;
        let size = system_call(call::READ, [file, buffer.as_mut_ptr() as usize, buffer.len()]);
        system_call(call::CLOSE, [file]);
        size?
    };
    core::str::from_utf8(buffer.get(..size)?).ok()
}

fn is_terminal(descriptor: usize) -> bool {
    const TCGETS: usize = 0x5401;
    let mut settings = [0_u64; 8];
    // SAFETY: the kernel's `termios` is smaller than `settings`.
    unsafe { system_call(call::IOCTL, [descriptor, TCGETS, settings.as_mut_ptr() as usize]) }
        .is_some()
}

/// A `clockid_t`.
pub enum Clock {
    /// Counts from the start of 1970.
    Calendar = 0,
    /// Counts while this process runs.
    Processor = 2,
}

/// Reads a clock.
pub fn seconds(clock: Clock) -> f64 {
    let mut time = [0_i64; 2];
    // SAFETY: a `timespec` is two words.
    unsafe { system_call(call::CLOCK_GETTIME, [clock as usize, time.as_mut_ptr() as usize]) };
    time[0] as f64 + time[1] as f64 / 1e9
}

/// Takes the signal's number, and the words of its `siginfo_t` and `ucontext_t`.
pub type SignalHandler = extern "C" fn(i32, &[usize; 16], &[usize; 64]);

#[repr(C)]
struct SignalAction {
    handler: SignalHandler,
    mask: [u64; 16],
    flags: i32,
    restorer: usize,
}

/// Has a signal handled on the stack that [`set_signal_stack`] gave.
pub fn handle_signal(signal: i32, handler: SignalHandler) {
    const SA_SIGINFO: i32 = 4;
    const SA_ONSTACK: i32 = 0x0800_0000;
    const SA_NODEFER: i32 = 0x4000_0000;
    let flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER;
    let action = SignalAction { handler, mask: [0; 16], flags, restorer: 0 };
    // SAFETY: the action has glibc's layout, and the handler the type that `SA_SIGINFO` asks for.
    unsafe { __sigaction(signal, &action, core::ptr::null_mut()) };
}

/// Gives signal handlers a stack of their own.
pub fn set_signal_stack(size: usize) {
    if let Some(start) = memory::map(size) {
        let stack = [start, 0, size];
        // SAFETY: a `stack_t` is three words, and nothing else uses the new mapping.
        unsafe { system_call(call::SIGALTSTACK, [stack.as_ptr() as usize]) };
    }
}

#[repr(transparent)]
struct Task<'a>(&'a mut dyn FnMut());

/// Runs a task on another stack.
///
/// # Safety
/// `top` must be the aligned upper end of an unused stack that has a guard.
pub unsafe fn on_stack(top: usize, task: &mut dyn FnMut()) {
    extern "C" fn run(task: &mut Task) {
        (task.0)();
    }
    // SAFETY: the caller's promise. The assembly calls `run(task)` and restores the stack.
    unsafe { a60_switch_stack(&mut Task(task), run, top) }
}
