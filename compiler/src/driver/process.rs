//! The compiler's own process: its stack, its panics, and the signals that end it.

use std::io;
use std::process::{Command, ExitCode, ExitStatus};
use std::sync::atomic::{AtomicI32, AtomicUsize, Ordering::SeqCst};
use std::{panic, thread};

use super::failure::{Failure, say};

/// Enough for the tree walks at the deepest nesting that the parser accepts. Only the pages that
/// are touched cost memory.
const STACK_BYTES: usize = 4 << 30;
const SMALLEST_STACK_BYTES: usize = 1 << 20;

/// The exit status after a bug in a60c, as in rustc.
const BUG: u8 = 101;

/// Runs `work` on a very large stack, and turns a panic into a request for a bug report.
pub fn guarded(work: impl Fn() -> ExitCode + Sync) -> ExitCode {
    panic::set_hook(Box::new(ask_for_bug_report));
    use_one_heap();
    // SAFETY: ignoring a signal runs no code. A write past `ulimit -f` then fails like any other.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
    // Under `ulimit -v`, most of the address space is left for the heap.
    let mut size = STACK_BYTES.min(address_space() / 4);
    thread::scope(|scope| {
        loop {
            match thread::Builder::new().stack_size(size).spawn_scoped(scope, &work) {
                Ok(worker) => return worker.join().unwrap_or(ExitCode::from(BUG)),
                Err(_) if size > SMALLEST_STACK_BYTES => size /= 2,
                Err(error) => return Failure::Call(format!("cannot start: {error}")).report(),
            }
        }
    })
}

fn ask_for_bug_report(info: &panic::PanicHookInfo) {
    let message = info.payload_as_str().unwrap_or("no message");
    let place = info.location().map(|place| format!(", at {place}")).unwrap_or_default();
    say(format_args!(
        "a60c: internal error: {message}\n\
         This is a bug in a60c {}{place}.\n\
         Please report it, with the program and the command line.",
        env!("CARGO_PKG_VERSION")
    ));
    if std::env::var_os("A60C_BACKTRACE").is_some() {
        say(std::backtrace::Backtrace::force_capture());
    }
}

/// A second thread would get a heap of its own, which grows slowly and reserves much address space.
fn use_one_heap() {
    // SAFETY: `mallopt` only sets a parameter, and no other thread exists yet.
    #[cfg(target_env = "gnu")]
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

fn address_space() -> usize {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: 0 };
    // SAFETY: `limit` is valid for writing, and stays as it is if the call fails.
    unsafe { libc::getrlimit(libc::RLIMIT_AS, &mut limit) };
    usize::try_from(limit.rlim_cur).unwrap_or(usize::MAX)
}

const INTERRUPTS: [i32; 4] = [libc::SIGHUP, libc::SIGINT, libc::SIGQUIT, libc::SIGTERM];

/// How many [`Deferral`]s exist.
static DEFERRALS: AtomicUsize = AtomicUsize::new(0);
/// The signal that is waiting for them to end, or 0.
static PENDING: AtomicI32 = AtomicI32::new(0);
/// The process that [`wait_for`] waits for, or 0.
static CHILD: AtomicI32 = AtomicI32::new(0);

/// While one exists, a signal such as that of Ctrl-C ends the linker but not yet a60c, so that
/// temporary files can be removed. It takes effect when the last one is dropped.
pub struct Deferral(());

impl Deferral {
    /// Starts to defer signals.
    pub fn new() -> Deferral {
        if DEFERRALS.fetch_add(1, SeqCst) == 0 {
            handle_interrupts(note_interrupt as extern "C" fn(i32) as libc::sighandler_t);
        }
        Deferral(())
    }
}

impl Drop for Deferral {
    fn drop(&mut self) {
        if DEFERRALS.fetch_sub(1, SeqCst) == 1 {
            handle_interrupts(libc::SIG_DFL);
            if interrupted() {
                // SAFETY: `raise` has no preconditions.
                unsafe { libc::raise(PENDING.load(SeqCst)) };
            }
        }
    }
}

/// Whether a signal is being deferred, so that nothing more should be started or written.
pub fn interrupted() -> bool {
    PENDING.load(SeqCst) != 0
}

fn handle_interrupts(handler: libc::sighandler_t) {
    for signal in INTERRUPTS {
        // SAFETY: the handler is the default or `note_interrupt`, which is async-signal-safe.
        unsafe {
            // A signal that the caller ignores, as under nohup, stays ignored.
            if libc::signal(signal, handler) == libc::SIG_IGN {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
}

extern "C" fn note_interrupt(signal: i32) {
    PENDING.store(signal, SeqCst);
    pass_on_interrupt();
}

fn pass_on_interrupt() {
    let child = CHILD.load(SeqCst);
    if child != 0 && interrupted() {
        // SAFETY: `kill` is async-signal-safe, and touches no memory.
        unsafe { libc::kill(child, PENDING.load(SeqCst)) };
    }
}

/// Runs a command to its end, and passes a deferred signal on to it.
pub fn wait_for(command: &mut Command) -> io::Result<ExitStatus> {
    let mut child = command.spawn()?;
    CHILD.store(child.id().cast_signed(), SeqCst);
    pass_on_interrupt();
    let status = child.wait();
    CHILD.store(0, SeqCst);
    status
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_an_exit_status() {
        let status = guarded(|| panic!("on purpose"));
        drop(panic::take_hook());
        assert_eq!(status, ExitCode::from(BUG));
    }
}
