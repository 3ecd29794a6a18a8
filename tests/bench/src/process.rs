//! Runs a command and asks the kernel what it cost.

use std::fs::File;
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::{io, mem};

use crate::Result;

/// The CPU seconds after which a process is killed, so that a miscompiled loop ends.
const PATIENCE: libc::rlim_t = 300;

/// What a process used, together with the children that it waited for.
#[derive(Clone, Copy, Debug)]
pub struct Cost {
    /// User and system CPU time.
    pub seconds: f64,
    /// Peak resident memory.
    pub megabytes: f64,
}

impl Cost {
    /// Greater than any real cost: where a search for the least starts.
    pub const UNMEASURED: Self = Self { seconds: f64::INFINITY, megabytes: f64::INFINITY };

    /// The lesser time and the lesser memory. Noise only ever adds to them.
    pub fn least(self, other: Self) -> Self {
        Self {
            seconds: self.seconds.min(other.seconds),
            megabytes: self.megabytes.min(other.megabytes),
        }
    }
}

/// Runs `command` to its end. Any exit status but 0 is an error.
pub fn run(command: &mut Command) -> Result<Cost> {
    // SAFETY: the closure makes one system call and allocates nothing, as code after `fork` must.
    unsafe { command.pre_exec(limit_cpu_time) };
    let child = command.spawn().map_err(|error| format!("cannot run {command:?}: {error}"))?;
    let mut status = 0;
    // SAFETY: `rusage` holds only integers, for which zero is a value.
    let mut usage: libc::rusage = unsafe { mem::zeroed() };
    // SAFETY: both pointers are to live locals, and nothing else waits for this child.
    if unsafe { libc::wait4(child.id().try_into()?, &mut status, 0, &mut usage) } < 0 {
        return Err(io::Error::last_os_error().into());
    }
    let status = ExitStatus::from_raw(status);
    if !status.success() {
        return Err(format!("{command:?} ended with {status}").into());
    }
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    Ok(Cost {
        seconds: seconds(usage.ru_utime) + seconds(usage.ru_stime),
        megabytes: usage.ru_maxrss as f64 / 1024.0,
    })
}

/// Runs `executable` from the file `input` to the file `output`.
pub fn filter(executable: &Path, input: &Path, output: &Path) -> Result<Cost> {
    let input = File::open(input).map_err(|error| format!("{}: {error}", input.display()))?;
    run(Command::new(executable).stdin(input).stdout(File::create(output)?))
}

/// Runs `executable` on the file `input`, and insists that it prints the file `expected`.
pub fn filter_checked(executable: &Path, input: &Path, expected: &Path) -> Result<Cost> {
    let output = executable.with_added_extension("printed");
    let cost = filter(executable, input, &output)?;
    // A child's peak memory starts at its parent's size, so long outputs are not read in here.
    if !Command::new("cmp").arg("-s").args([&output, expected]).status()?.success() {
        return Err(format!("{} did not print {}", executable.display(), expected.display()).into());
    }
    std::fs::remove_file(output)?;
    Ok(cost)
}

fn limit_cpu_time() -> io::Result<()> {
    let limit = libc::rlimit { rlim_cur: PATIENCE, rlim_max: PATIENCE };
    // SAFETY: the pointer is to a live local. The call fails only where a lower limit holds already.
    unsafe { libc::setrlimit(libc::RLIMIT_CPU, &limit) };
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_failing_command_is_an_error() {
        let error = run(Command::new("sh").args(["-c", "exit 3"])).unwrap_err();
        assert!(error.to_string().ends_with("exit status: 3"), "{error}");
    }

    #[test]
    fn only_the_expected_output_passes() -> Result<()> {
        let folder = tempfile::tempdir()?;
        let [copy, one, two] = ["cat", "one", "two"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("/bin/cat", &copy)?;
        std::fs::write(&one, "1 \n")?;
        std::fs::write(&two, "2 \n")?;
        filter_checked(&copy, &one, &one)?;
        let error = filter_checked(&copy, &one, &two).unwrap_err();
        assert!(error.to_string().contains("did not print"), "{error}");
        Ok(())
    }
}
