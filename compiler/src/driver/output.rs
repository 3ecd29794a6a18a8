//! Writing results: whole or not at all, and never over a source.

use std::fs::{self, File, Permissions};
use std::io::{self, Read, Write};
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use super::failure::{Failure, Outcome, reason, shown};
use super::inputs::{Kind, is_standard_stream};
use super::process::{self, Deferral};

/// The permissions of a new file, before the umask.
#[derive(Clone, Copy)]
pub enum Mode {
    /// It may be read and written.
    Data = 0o666,
    /// It may also be run.
    Executable = 0o777,
}

/// Refuses an output that is one of `inputs` under any name, or is some other source.
pub fn protect(output: &Path, inputs: impl IntoIterator<Item = impl AsRef<Path>>) -> Outcome {
    let identity = |path: &Path| {
        let file = fs::metadata(path).ok().filter(fs::Metadata::is_file)?;
        Some((file.dev(), file.ino()))
    };
    let Some(existing) = identity(output) else { return Ok(()) };
    let is_source = matches!(Kind::by_suffix(output), Some(Kind::Algol | Kind::C));
    let is_input = inputs.into_iter().any(|input| identity(input.as_ref()) == Some(existing));
    if is_source || is_input {
        let what = if is_input { "input" } else { "source" };
        let name = shown(output);
        return Err(Failure::Call(format!("refusing to overwrite the {what} file {name}")));
    }
    Ok(())
}

/// Removes the executable or object of an earlier compile, which nobody should take for the result
/// of this one. A file of any other kind is not a60c's to remove.
pub fn remove_stale(output: &Path) {
    let mut magic = [0; 4];
    if fs::symlink_metadata(output).is_ok_and(|file| file.is_file())
        && File::open(output).and_then(|mut file| file.read_exact(&mut magic)).is_ok()
        && magic == object::elf::ELFMAG
    {
        // The compile has already failed, with a better message than this could give.
        let _ = fs::remove_file(output);
    }
}

/// Writes `bytes` to `path`, or to standard output for `-`.
pub fn write(path: &Path, bytes: &[u8], mode: Mode) -> Outcome {
    if is_standard_stream(path) {
        print(bytes)
    } else if is_special(path) {
        fs::write(path, bytes).map_err(|error| write_failure(path, &error))
    } else {
        replace(path, bytes, mode, None)
    }
}

/// Gives an existing file new contents. Its permissions and the links that lead to it are kept.
pub fn rewrite(path: &Path, bytes: &[u8]) -> Outcome {
    let failure = |error| Failure::file("write", path, error);
    let file = fs::canonicalize(path).map_err(failure)?;
    let permissions = fs::metadata(&file).map_err(failure)?.permissions();
    replace(&file, bytes, Mode::Data, Some(permissions))
}

/// Writes `bytes` to standard output. A reader that has seen enough is no error.
pub fn print(bytes: &[u8]) -> Outcome {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(bytes).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(write_failure(Path::new("standard output"), &error))
        }
        _ => Ok(()),
    }
}

/// Whether `path` is such as `/dev/null`, `/dev/stdout` or a pipe, which must not be replaced.
fn is_special(path: &Path) -> bool {
    let names_descriptor = |path: &Path| path.starts_with("/proc") || path.starts_with("/dev/fd");
    fs::metadata(path).is_ok_and(|file| !file.is_file())
        || names_descriptor(path)
        || fs::read_link(path).is_ok_and(|target| names_descriptor(&target))
}

/// Writes a file beside `path` and renames it, so that no reader ever sees a part of it.
fn replace(path: &Path, bytes: &[u8], mode: Mode, exactly: Option<Permissions>) -> Outcome {
    let _deferral = Deferral::new();
    let folder = path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."));
    let mut file = tempfile::Builder::new()
        .prefix(".a60c-")
        .permissions(Permissions::from_mode(mode as u32))
        .tempfile_in(folder)
        .map_err(|error| Failure::file("write", path, error))?;
    let failure = |error| write_failure(path, &error);
    file.as_file_mut().write_all(bytes).map_err(failure)?;
    if let Some(permissions) = exactly {
        file.as_file().set_permissions(permissions).map_err(failure)?;
    }
    if process::interrupted() {
        return Err(Failure::Reported);
    }
    // Closed first, since a file that is open for writing cannot be run.
    file.into_temp_path().persist(path).map_err(|error| failure(error.error))
}

fn write_failure(path: &Path, error: &io::Error) -> Failure {
    match error.kind() {
        io::ErrorKind::IsADirectory | io::ErrorKind::NotADirectory => {
            Failure::file("write", path, error)
        }
        _ => Failure::Build(format!("cannot write {}: {}", shown(path), reason(error))),
    }
}
