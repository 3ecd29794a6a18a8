//! What the test suites share: the command under test, and the tools that some tests need.

pub mod sandbox;

use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::LazyLock;

use libtest_mimic::Trial;

/// The command under test.
pub const A60C: &str = env!("CARGO_BIN_EXE_a60c");

/// The processor that this machine does not have.
pub const FOREIGN: &str = if cfg!(target_arch = "aarch64") { "x86_64" } else { "aarch64" };

/// The top of the repository.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the compiler is in the repository")
}

/// A command that cannot hang the suite, and that the caller's settings do not reach.
pub fn command(program: impl AsRef<std::ffi::OsStr>) -> Command {
    let mut command = Command::new("timeout");
    command.args(["--kill-after=5", "600"]).arg(program).stdin(Stdio::null());
    for variable in ["A60C_LINKER", "A60FLAGS", "MAKEFLAGS", "MAKELEVEL", "MFLAGS"] {
        command.env_remove(variable);
    }
    command.env("A60C_VERIFY", "1");
    command
}

/// The words that run an executable for the [`FOREIGN`] processor.
pub fn emulator() -> [String; 3] {
    [format!("qemu-{FOREIGN}"), "-L".to_owned(), format!("/usr/{FOREIGN}-linux-gnu")]
}

/// Something that a machine may lack, and that `make test` installs where it may.
#[derive(Clone, Copy)]
pub enum Need {
    /// The cross linker, the emulator, and an a60c that has the foreign runtime.
    Foreign,
    /// The debugger.
    #[allow(dead_code, reason = "not every suite debugs")]
    Gdb,
}

impl Need {
    fn is_met(self) -> bool {
        static FOREIGN_WORKS: LazyLock<bool> = LazyLock::new(|| {
            let runtime = Path::new(env!("OUT_DIR")).join(format!("runtime-{FOREIGN}.o"));
            runtime.metadata().is_ok_and(|file| file.len() > 0)
                && is_installed(&format!("{FOREIGN}-linux-gnu-gcc"))
                && is_installed(&emulator()[0])
        });
        static GDB_WORKS: LazyLock<bool> = LazyLock::new(|| is_installed("gdb"));
        match self {
            Need::Foreign => *FOREIGN_WORKS,
            Need::Gdb => *GDB_WORKS,
        }
    }

    /// Marks `trial` as skipped if this is missing. With `CI=true` it runs anyway, and so fails.
    pub fn gate(self, trial: Trial) -> Trial {
        let in_ci = std::env::var_os("CI").is_some_and(|value| value == "true");
        trial.with_ignored_flag(!in_ci && !self.is_met())
    }
}

fn is_installed(tool: &str) -> bool {
    Command::new(tool).arg("--version").output().is_ok_and(|output| output.status.success())
}
