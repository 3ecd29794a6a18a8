//! Linking: what a60c checks across objects, and the command that it gives the C compiler.

mod agreement;
mod forwarders;
mod objects;

use std::path::{Path, PathBuf};
use std::process::Command;

use self::objects::Objects;
use super::cli::{Linking, Settings};
use super::failure::{Outcome, shown};
use super::inputs::Kind;
use super::toolchain::{self, Toolchain, operand};

/// Links `compiled`, the object of this call's ALGOL sources, with the `others` among its inputs
/// and with the runtime. Returns the executable.
pub fn link(compiled: Option<&[u8]>, others: &[&Path], settings: &Settings) -> Outcome<Vec<u8>> {
    let target = settings.code.target;
    let runtime = target.runtime()?;
    let toolchain = Toolchain::new(settings)?;
    let mut objects = Objects::new(target);
    let mut files = Vec::new();

    if let Some(bytes) = compiled {
        objects.add(None, bytes)?;
        files.push(toolchain.write("program.o", bytes)?);
    }
    for (index, &input) in others.iter().enumerate() {
        let file = match Kind::of(input) {
            Kind::C => toolchain.compile_c(input, &format!("c{index}.o"), &[])?,
            _ => operand(input),
        };
        objects.add_file(&file, shown(input))?;
        files.push(file);
    }
    for archive in archives(&settings.linking) {
        objects.add_file(&archive, shown(&archive))?;
    }
    let linked = objects.resolve();
    agreement::check(&linked)?;
    if let Some(bytes) = forwarders::object(&linked, target) {
        files.push(toolchain.write("forwarders.o", &bytes)?);
    }
    files.push(toolchain.write("runtime.o", runtime)?);

    let executable = toolchain.path("a.out");
    let mut command = toolchain.command();
    if linked.iter().any(|object| object.holds_main() && !object.is_algol) {
        // The runtime then calls C's `main`, on the large stack that an ALGOL program would have.
        command.arg("-Wl,--wrap=main");
    }
    add_arguments(command.arg("-o").arg(&executable), &files, &settings.linking);
    let finished = toolchain.run(&mut command)?;
    if !finished.success {
        agreement::explain_undefined(&linked, &finished.messages)?;
    }
    toolchain.relay(&finished, "linking")?;
    toolchain::product(&executable)
}

fn add_arguments(command: &mut Command, files: &[PathBuf], linking: &Linking) {
    command.arg(if linking.statically { "-static-pie" } else { "-pie" });
    command.arg("-Wl,--gc-sections,--discard-locals,-z,noexecstack");
    for folder in &linking.library_folders {
        command.arg("-L").arg(operand(folder));
    }
    command.args(&linking.link_arguments);
    // In a group, the order of archives and objects does not matter.
    command.arg("-Wl,--start-group").args(files);
    command.args(linking.link_libraries.iter().map(|name| format!("-l{name}")));
    command.args(["-Wl,--end-group", "-lm"]);
}

/// The archives that `-l` names, where they are in a folder that may hold ALGOL.
fn archives(linking: &Linking) -> Vec<PathBuf> {
    let mut folders = linking.library_folders.clone();
    folders.extend(std::env::var_os("LIBRARY_PATH").iter().flat_map(std::env::split_paths));
    folders.extend(["/usr/local/lib", "/usr/lib"].map(PathBuf::from));
    let find = |name: &String| {
        let files = match name.strip_prefix(':') {
            Some(file) => vec![file.to_owned()],
            None if linking.statically => vec![format!("lib{name}.a")],
            None => vec![format!("lib{name}.so"), format!("lib{name}.a")],
        };
        let paths = folders.iter().flat_map(|folder| files.iter().map(|file| folder.join(file)));
        paths.into_iter().find(|path| path.is_file())
    };
    let found = linking.link_libraries.iter().filter_map(find);
    found.filter(|path| path.extension().is_some_and(|suffix| suffix == "a")).collect()
}
