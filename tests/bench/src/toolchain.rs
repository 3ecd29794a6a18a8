//! The compilers under comparison, and how each is called.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use clap::ValueEnum;

use crate::Result;
use crate::process::{self, Cost};

/// One way to make an executable of a program or its twin.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, ValueEnum)]
pub enum Build {
    /// a60c with no flags
    A60c,
    /// gcc -O2
    Gcc,
    /// a60c --check=none
    Unchecked,
    /// a60c --target-cpu=native
    Native,
    /// gcc -O3 -march=native -ffp-contract=off
    GccNative,
    /// GNU MARST and gcc -O2, where `marst` is on the PATH
    Marst,
}

impl Build {
    /// The heading of its column, and the extension of its executables.
    pub fn name(self) -> &'static str {
        match self {
            Self::A60c => "a60c",
            Self::Gcc => "gcc",
            Self::Unchecked => "unchecked",
            Self::Native => "native",
            Self::GccNative => "gcc-native",
            Self::Marst => "marst",
        }
    }

    fn flags(self) -> &'static [&'static str] {
        match self {
            Self::A60c => &[],
            Self::Unchecked => &["--check=none"],
            Self::Native => &["--target-cpu=native"],
            // aarch64's gcc fuses real operations unless told not to, which changes the output.
            Self::Gcc | Self::Marst => &["-O2", "-ffp-contract=off"],
            Self::GccNative => &["-O3", "-march=native", "-ffp-contract=off"],
        }
    }
}

/// Where the compilers are, and the folder that takes what they make.
pub struct Toolchain<'a> {
    a60c: &'a Path,
    marst: Option<PathBuf>,
    scratch: &'a Path,
}

impl<'a> Toolchain<'a> {
    /// Looks for MARST on the PATH. gcc is taken for granted.
    pub fn new(a60c: &'a Path, scratch: &'a Path) -> Self {
        let path = env::var_os("PATH").unwrap_or_default();
        let marst = env::split_paths(&path).find_map(|bin| bin.join("marst").canonicalize().ok());
        Self { a60c, marst, scratch }
    }

    /// Whether this machine has the compiler for `build`.
    pub fn has(&self, build: Build) -> bool {
        build != Build::Marst || self.marst.is_some()
    }

    /// The path of the scratch file `name.extension`.
    pub fn file(&self, name: &str, extension: &str) -> PathBuf {
        self.scratch.join(name).with_added_extension(extension)
    }

    /// Writes a scratch file, and gives its path.
    pub fn write(&self, name: &str, extension: &str, text: &str) -> Result<PathBuf> {
        let file = self.file(name, extension);
        fs::write(&file, text)?;
        Ok(file)
    }

    /// Compiles and links `source`, an ALGOL file, or the twin in C that lies beside it.
    pub fn build(&self, build: Build, source: &Path, executable: &Path) -> Result<Cost> {
        let mut command = match build {
            Build::A60c | Build::Unchecked | Build::Native => self.a60c(source),
            Build::Gcc | Build::GccNative => gcc(&source.with_extension("c")),
            Build::Marst => self.translate(source, &executable.with_added_extension("c"))?,
        };
        if matches!(build, Build::Gcc | Build::GccNative | Build::Marst) {
            command.arg("-lm");
        }
        process::run(command.args(build.flags()).arg("-o").arg(executable))
    }

    /// Compiles `source` with a60c and does not link, so that the linker's cost hides nothing.
    pub fn compile(&self, source: &Path) -> Result<Cost> {
        process::run(self.a60c(source).args(["-c", "-o"]).arg(source.with_extension("o")))
    }

    fn a60c(&self, source: &Path) -> Command {
        let mut command = Command::new(self.a60c);
        command.arg("-w").arg(source);
        command
    }

    /// Has MARST translate `source` to the C file `translation`, and gives the gcc call for that.
    fn translate(&self, source: &Path, translation: &Path) -> Result<Command> {
        let marst = self.marst.as_deref().ok_or("marst is not on the PATH")?;
        process::run(Command::new(marst).arg(source).arg("-o").arg(translation))?;
        let (include, lib) = (marst.with_file_name("../include"), marst.with_file_name("../lib"));
        let mut command = gcc(translation);
        command.arg("-I").arg(include).arg("-L").arg(&lib).arg("-lalgol");
        command.args(["-Xlinker", "-rpath", "-Xlinker"]).arg(lib);
        Ok(command)
    }
}

fn gcc(source: &Path) -> Command {
    let mut command = Command::new("gcc");
    command.arg("-w").arg(source);
    command
}
