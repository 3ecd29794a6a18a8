//! Compiling and running cases with the `a60c` command.
//!
//! Linking, and starting an emulator, cost more than compiling a small program. So each case is
//! compiled on its own as a whole program, but a pack of them is linked with `launcher.c` into one
//! executable, which runs each in a process of its own.

use std::collections::BTreeSet;
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus, Stdio};
use std::{fs, io};

use clap::ValueEnum;
use object::read::elf::{ElfFile64, Sym};
use object::{Endianness, Object};
use tempfile::TempDir;

use crate::case::{Behaviour, Case, End, word};
use crate::definition::Fault;

/// How many programs the launcher has slots for.
pub const PACK: usize = 64;

/// The processor that this machine does not have.
const FOREIGN: &str = if cfg!(target_arch = "aarch64") { "x86_64" } else { "aarch64" };

/// The words by which a fault's message shows its kind. The first that occur count.
const MESSAGES: [(&str, Fault); 21] = [
    ("switch index", Fault::SwitchIndex),
    (": subscript ", Fault::Subscript),
    ("no elements", Fault::Bounds),
    ("cannot write", Fault::Transput),
    ("channel", Fault::Transput),
    ("standard input", Fault::Transput),
    ("of the string", Fault::Transput),
    ("integer overflow", Fault::IntegerOverflow),
    ("real overflow", Fault::RealOverflow),
    ("division by zero", Fault::DivisionByZero),
    ("too large for an integer", Fault::Conversion),
    ("is undefined", Fault::Domain),
    ("sqrt of", Fault::Domain),
    ("ln of", Fault::Domain),
    ("exp is", Fault::Domain),
    ("parameter mismatch", Fault::Parameter),
    ("is not a variable", Fault::Parameter),
    ("needs integers", Fault::Parameter),
    ("an array is needed", Fault::Parameter),
    ("has no value", Fault::NoValue),
    ("into a for statement", Fault::IntoLoop),
];

/// A way to compile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Build {
    /// -O0
    #[value(name = "O0")]
    O0,
    /// -O1
    #[value(name = "O1")]
    O1,
    /// -O2
    #[value(name = "O2")]
    O2,
    /// -O2 --target-cpu=native
    Native,
    /// -O2 for the other target, run under qemu
    Foreign,
    /// -O0 for the other target, run under qemu
    #[value(name = "foreign-O0")]
    ForeignO0,
}

impl Build {
    /// The flags that select it.
    pub fn flags(self) -> &'static [&'static str] {
        match self {
            Build::O0 => &["-O0"],
            Build::O1 => &["-O1"],
            Build::O2 => &["-O2"],
            Build::Native => &["-O2", "--target-cpu=native"],
            Build::Foreign => &["-O2", "--target", FOREIGN],
            Build::ForeignO0 => &["-O0", "--target", FOREIGN],
        }
    }
}

/// What one build of one case did.
pub struct Trial {
    /// One for each input.
    pub runs: Vec<Behaviour>,
    /// The passes that its remarks name.
    pub passes: BTreeSet<String>,
}

/// A compiler, and a folder to work in.
pub struct Workshop {
    compiler: PathBuf,
    verifies: bool,
    folder: TempDir,
}

impl Workshop {
    /// One that uses the `a60c` at `compiler`, and perhaps has it verify the IR after each pass.
    pub fn new(compiler: &Path, verifies: bool) -> io::Result<Workshop> {
        let named = |error: io::Error| io::Error::other(format!("{}: {error}", compiler.display()));
        let workshop = Workshop {
            compiler: compiler.canonicalize().map_err(named)?,
            verifies,
            folder: TempDir::new()?,
        };
        fs::write(workshop.path("launcher.c"), include_str!("launcher.c"))?;
        Ok(workshop)
    }

    /// Fails unless this machine has the tools that `build` needs.
    pub fn probe(&self, build: Build) -> io::Result<()> {
        self.launch(build, &[], &[]).map(drop)
    }

    /// Compiles up to [`PACK`] cases, and runs each on all its inputs.
    pub(crate) fn try_out(&self, cases: &[Case], build: Build) -> io::Result<Vec<Trial>> {
        let (mut trials, mut objects, mut jobs) = (Vec::new(), Vec::new(), Vec::new());
        for (slot, case) in cases.iter().enumerate() {
            let object = format!("{slot}.o");
            fs::write(self.path(&format!("{slot}.alg")), &case.source)?;
            let mut compile = self.a60c(build);
            compile.args(["-c", "-w", "--remarks", "--error-format=short"]).args(case.flags());
            let output = compile.arg(format!("{slot}.alg")).output()?;
            let said = String::from_utf8_lossy(&output.stderr);
            if !output.status.success() {
                let end = End::NotCompiled(format!("{}: {}", output.status, said.trim()));
                let runs = vec![Behaviour { output: String::new(), end }; case.inputs.len()];
                trials.push(Trial { runs, passes: BTreeSet::new() });
                continue;
            }
            trials.push(Trial {
                runs: Vec::new(),
                passes: said.lines().filter_map(pass_of).collect(),
            });
            rename_main(&self.path(&object), slot)?;
            objects.push(object);
            for (run, input) in case.inputs.iter().enumerate() {
                fs::write(self.path(&format!("{slot}-{run}.in")), input)?;
                jobs.push((slot, format!("{slot}-{run}")));
            }
        }
        for ((slot, name), status) in jobs.iter().zip(self.launch(build, &objects, &jobs)?) {
            let read =
                |suffix| fs::read(self.path(&format!("{name}.{suffix}"))).map(|it| text(&it));
            trials[*slot]
                .runs
                .push(Behaviour { output: read("out")?, end: end_of(status, &read("err")?) });
        }
        Ok(trials)
    }

    /// Links `objects` with the launcher, and has it do `jobs`.
    fn launch(
        &self,
        build: Build,
        objects: &[String],
        jobs: &[(usize, String)],
    ) -> io::Result<Vec<ExitStatus>> {
        let launcher = format!("launcher-{}.o", word(&build));
        if !self.path(&launcher).exists() {
            succeed(self.a60c(build).args(["-c", "launcher.c", "-o", &launcher]))?;
        }
        succeed(self.a60c(build).arg(&launcher).args(objects).args(["-o", "pack"]))?;
        let mut pack = self.command();
        // An emulator takes long to keep track of the gigabytes that a program reserves by default.
        pack.env("A60_MEMORY", "16M");
        if build.flags().contains(&FOREIGN) {
            pack.args([
                format!("qemu-{FOREIGN}"),
                "-L".to_owned(),
                format!("/usr/{FOREIGN}-linux-gnu"),
            ]);
        }
        pack.arg("./pack")
            .args(jobs.iter().flat_map(|(slot, name)| [slot.to_string(), name.clone()]));
        let status = |line: &str| line.parse().map(ExitStatus::from_raw).map_err(io::Error::other);
        succeed(&mut pack)?.lines().map(status).collect()
    }

    fn a60c(&self, build: Build) -> Command {
        let mut command = self.command();
        command
            .arg(&self.compiler)
            .args(build.flags())
            .env("A60C_VERIFY", self.verifies.to_string());
        command
    }

    /// A command that cannot hang, and that still lacks its program.
    fn command(&self) -> Command {
        let mut command = Command::new("timeout");
        command.arg("600").current_dir(&self.folder).stdin(Stdio::null());
        command
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }
}

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(bytes).into_owned()
}

/// The standard output of a command that must not fail.
fn succeed(command: &mut Command) -> io::Result<String> {
    let output = command.output()?;
    if output.status.success() {
        return Ok(text(&output.stdout));
    }
    Err(io::Error::other(format!(
        "{command:?} ended with {}:\n{}",
        output.status,
        text(&output.stderr)
    )))
}

/// Gives an object's `main` the name that the launcher has for `slot`, which is as long.
fn rename_main(path: &Path, slot: usize) -> io::Result<()> {
    let mut bytes = fs::read(path)?;
    let file = ElfFile64::<Endianness>::parse(&*bytes).map_err(io::Error::other)?;
    let main =
        file.symbol_by_name("main").ok_or_else(|| io::Error::other("a program lacks main"))?;
    let name = main.elf_symbol().name(file.endian(), file.elf_symbol_table().strings());
    let offset = name.map_err(io::Error::other)?.as_ptr().addr() - bytes.as_ptr().addr();
    bytes[offset..][..4].copy_from_slice(format!("m{slot:02o}_").as_bytes());
    fs::write(path, bytes)
}

/// The name in square brackets at the end of a remark.
fn pass_of(line: &str) -> Option<String> {
    let (_, remark) = line.split_once(": remark: ")?;
    Some(remark.strip_suffix(']')?.rsplit_once('[')?.1.to_owned())
}

fn end_of(status: ExitStatus, errors: &str) -> End {
    let fault = || {
        let (place, message) = errors.lines().next()?.split_once(": fault: ")?;
        let (_, fault) = MESSAGES.iter().find(|(words, _)| message.contains(words))?;
        Some(End::fault(*fault, place.split(':').nth(1)?.parse().ok()?))
    };
    let end = match status.code() {
        Some(0) if errors.is_empty() => Some(End::Normal),
        Some(1) => fault(),
        _ => None,
    };
    end.unwrap_or_else(|| {
        End::Broken(format!("{status}: {}", errors.lines().next().unwrap_or_default()))
    })
}
