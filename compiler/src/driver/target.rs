//! The machines that a60c compiles for, and the runtime that it carries for each.

use clap::ValueEnum;

use super::failure::{Failure, Outcome};

/// A processor, running Linux with the GNU C library.
#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
pub enum Target {
    /// Also x86_64-linux-gnu or x86_64
    #[value(name = "x86_64-unknown-linux-gnu", aliases = ["x86_64-linux-gnu", "x86_64", "x86-64"])]
    X86_64,
    /// Also aarch64-linux-gnu or aarch64
    #[value(name = "aarch64-unknown-linux-gnu", aliases = ["aarch64-linux-gnu", "aarch64", "arm64"])]
    Aarch64,
}

impl Target {
    /// The machine that a60c itself runs on.
    pub const HOST: Target =
        if cfg!(target_arch = "aarch64") { Target::Aarch64 } else { Target::X86_64 };

    /// The name that Rust and Cranelift give it.
    pub fn triple(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64-unknown-linux-gnu",
            Target::Aarch64 => "aarch64-unknown-linux-gnu",
        }
    }

    /// The name that tools such as qemu give its processor.
    pub fn processor(self) -> &'static str {
        match self {
            Target::X86_64 => "x86_64",
            Target::Aarch64 => "aarch64",
        }
    }

    /// What its object files say that they are for.
    pub fn architecture(self) -> object::Architecture {
        match self {
            Target::X86_64 => object::Architecture::X86_64,
            Target::Aarch64 => object::Architecture::Aarch64,
        }
    }

    /// The C compiler that links for it, unless the user names another.
    pub fn default_linker(self) -> String {
        if self == Target::HOST {
            "cc".to_owned()
        } else {
            format!("{}-linux-gnu-gcc", self.processor())
        }
    }

    /// The Debian packages that hold the default linker and the C library.
    pub fn linker_packages(self) -> &'static str {
        match self {
            _ if self == Target::HOST => "gcc libc6-dev",
            Target::X86_64 => "gcc-x86-64-linux-gnu libc6-dev-amd64-cross",
            Target::Aarch64 => "gcc-aarch64-linux-gnu libc6-dev-arm64-cross",
        }
    }

    /// The runtime, as an object file.
    pub fn runtime(self) -> Outcome<&'static [u8]> {
        self.built(match self {
            Target::X86_64 => include_bytes!(concat!(env!("OUT_DIR"), "/runtime-x86_64.o")),
            Target::Aarch64 => include_bytes!(concat!(env!("OUT_DIR"), "/runtime-aarch64.o")),
        })
    }

    /// The build script leaves an empty file for a target that it cannot compile for.
    fn built(self, object: &[u8]) -> Outcome<&[u8]> {
        if object.is_empty() {
            let triple = self.triple();
            return Err(Failure::Call(format!(
                "this a60c was built without the runtime for {triple}\n\
                 help: run `rustup target add {triple}`, or `make cross` in a60c's sources, \
                 then build or install a60c again"
            )));
        }
        Ok(object)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_missing_runtime_says_how_to_get_it() {
        let Err(Failure::Call(message)) = Target::Aarch64.built(&[]) else { panic!("no failure") };
        assert!(message.contains("rustup target add aarch64-unknown-linux-gnu"), "{message}");
    }
}
