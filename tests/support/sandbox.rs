//! An empty folder in which a test writes files and runs commands, as a user would.

#![allow(dead_code, reason = "each suite uses a part")]

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Output;

use tempfile::TempDir;

use super::A60C;

/// A program that prints `42 `.
pub const ANSWER: &str = "begin outinteger(1, 6 * 7) end\n";

/// The folder, with a `TMPDIR` of its own.
pub struct Sandbox {
    folder: TempDir,
    temporary: TempDir,
}

/// How a command ended.
#[must_use = "a test says how each command should end"]
pub struct Ran {
    script: String,
    status: Option<i32>,
    /// Its standard output.
    pub out: String,
    /// Its standard error.
    pub err: String,
}

impl Sandbox {
    /// A folder that holds `files`, each a name and a text.
    pub fn with(files: &[(&str, &str)]) -> Sandbox {
        let folder = || TempDir::new().expect("a temporary folder");
        let sandbox = Sandbox { folder: folder(), temporary: folder() };
        files.iter().for_each(|(name, text)| sandbox.write(name, text));
        sandbox
    }

    /// Where the file `name` is.
    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes a file, and makes the folders that lead to it.
    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().expect("a folder")).expect("a new folder");
        fs::write(path, contents).expect("a new file");
    }

    /// Writes a shell script that can be run.
    pub fn write_script(&self, name: &str, body: &str) {
        self.write(&format!("{name}.text"), format!("#!/bin/sh\n{body}\n"));
        // Copied by another process: a file that this one has open when a second test forks is busy.
        self.sh(&format!("cp {name}.text {name} && rm {name}.text")).is_silent();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).expect("a mode");
    }

    /// The contents of a file.
    pub fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap_or_else(|error| panic!("cannot read {name}: {error}"))
    }

    /// Runs a shell script in the folder, where `a60c` is the command under test and `$ROOT` is the
    /// repository.
    pub fn sh(&self, script: &str) -> Ran {
        let mut folders = vec![PathBuf::from(A60C).with_file_name("")];
        folders.extend(std::env::split_paths(&std::env::var_os("PATH").unwrap_or_default()));
        let Output { status, stdout, stderr } = super::command("sh")
            .args(["-c", script])
            .current_dir(&self.folder)
            .env("PATH", std::env::join_paths(folders).expect("a search path"))
            .env("TMPDIR", self.temporary.path())
            .env("ROOT", super::root())
            .env("FOREIGN", super::FOREIGN)
            .env("EMULATOR", super::emulator().join(" "))
            .env("LC_ALL", "C.UTF-8")
            .output()
            .expect("the shell starts");
        let [out, err] = [stdout, stderr].map(|bytes| String::from_utf8_lossy(&bytes).into_owned());
        Ran { script: script.to_owned(), status: status.code(), out, err }
    }

    /// Asserts that the folder holds just these files, hidden ones included, and `TMPDIR` none.
    #[track_caller]
    pub fn holds(&self, expected: &[&str]) {
        let names = |folder: &TempDir| {
            let entries = fs::read_dir(folder).expect("a folder").flatten();
            let mut names: Vec<_> = entries.map(|entry| entry.file_name()).collect();
            names.sort();
            names
        };
        assert_eq!(names(&self.folder), expected);
        assert_eq!(names(&self.temporary), [""; 0], "temporary files are left");
    }
}

impl Ran {
    #[track_caller]
    fn require(&self, condition: bool, wanted: std::fmt::Arguments) -> &Ran {
        let Ran { script, status, out, err } = self;
        assert!(
            condition,
            "`{script}` should {wanted}\nstatus: {status:?}\nstdout:\n{out}\nstderr:\n{err}"
        );
        self
    }

    /// It ended with this status.
    #[track_caller]
    pub fn exits(&self, status: i32) -> &Ran {
        self.require(self.status == Some(status), format_args!("exit with {status}"))
    }

    /// It succeeded with exactly this output, and no message.
    #[track_caller]
    pub fn prints(&self, expected: &str) {
        let exact = self.out == expected && self.err.is_empty();
        self.exits(0).require(exact, format_args!("print only {expected:?}"));
    }

    /// It succeeded without a word.
    #[track_caller]
    pub fn is_silent(&self) {
        self.prints("");
    }

    /// Its standard output holds `part`.
    #[track_caller]
    pub fn shows(&self, part: &str) -> &Ran {
        self.require(self.out.contains(part), format_args!("show {part:?}"))
    }

    /// Its standard error holds `part`.
    #[track_caller]
    pub fn says(&self, part: &str) -> &Ran {
        self.require(self.err.contains(part), format_args!("say {part:?}"))
    }

    /// Neither of its streams holds `part`.
    #[track_caller]
    pub fn never_mentions(&self, part: &str) -> &Ran {
        let absent = !self.out.contains(part) && !self.err.contains(part);
        self.require(absent, format_args!("not mention {part:?}"))
    }
}
