//! Compiles `runtime/` to one object file for each target, which the driver embeds.
//!
//! The runtime for the machine that a60c will run on is required. That for the other target is
//! built where Rust's libraries for it can be found, and is otherwise left empty.

use std::env;
use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

const PROCESSORS: [&str; 2] = ["x86_64", "aarch64"];

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let native = env::var("CARGO_CFG_TARGET_ARCH").expect("cargo names the target");
    println!("cargo::rerun-if-changed=../runtime/src");
    watch_installed_targets();

    for processor in PROCESSORS {
        let triple = format!("{processor}-unknown-linux-gnu");
        let object = out.join(format!("runtime-{processor}.o"));
        match compiler_for(&triple) {
            Some(rustc) => {
                compile(rustc, &triple, &object);
                strip(&object, processor);
            }
            None if processor == native => panic!("Rust's libraries for {triple} are missing"),
            None => fs::write(&object, []).expect("OUT_DIR is writable"),
        }
    }
}

fn rustc() -> Command {
    Command::new(env::var_os("RUSTC").expect("cargo sets RUSTC"))
}

/// The folder that `rustc --print` names.
fn printed(rustc: &mut Command, what: &str) -> Option<PathBuf> {
    let output = rustc.args(["--print", what]).output().ok()?;
    let folder = PathBuf::from(String::from_utf8(output.stdout).ok()?.trim_end());
    folder.is_dir().then_some(folder)
}

/// `rustup target add` changes this list. A path that does not exist would rerun every build.
fn watch_installed_targets() {
    let list = printed(&mut rustc(), "sysroot").map(|root| root.join("lib/rustlib/components"));
    if let Some(list) = list.filter(|list| list.exists()) {
        println!("cargo::rerun-if-changed={}", list.display());
    }
}

/// Cargo's own compiler, or else Debian's with the libraries that `scripts/set-up` unpacks.
fn compiler_for(triple: &str) -> Option<Command> {
    let debian = || {
        let cache = env::var_os("XDG_CACHE_HOME").filter(|cache| !cache.is_empty());
        let cache = cache.map(PathBuf::from).or_else(|| Some(env::home_dir()?.join(".cache")));
        let mut rustc = Command::new("/usr/bin/rustc");
        rustc.arg("--sysroot").arg(cache.unwrap_or_default().join("a60c/sysroot/usr"));
        rustc
    };
    let candidates: [fn() -> Command; 2] = [rustc, debian];
    let has_libraries = |make: &fn() -> Command| {
        printed(make().args(["--target", triple]), "target-libdir")
            .and_then(|folder| fs::read_dir(folder).ok()?.next())
            .is_some()
    };
    candidates.into_iter().find(has_libraries).map(|make| make())
}

fn compile(mut rustc: Command, triple: &str, object: &Path) {
    rustc.current_dir("../runtime").arg("src/lib.rs").args(["--target", triple]);
    rustc.args(["--edition=2024", "--crate-name=a60_runtime", "--crate-type=staticlib"]);
    // With link-time optimisation, the one object holds all that it uses of `core`.
    for option in ["opt-level=3", "panic=abort", "lto=fat", "codegen-units=1"] {
        rustc.args(["-C", option]);
    }
    rustc.args(["-C", "relocation-model=pic", "-C", "force-frame-pointers=yes"]);
    // rustc optimises across crates only if it also links, so it makes an archive that is not used.
    let archive = object.with_extension("a");
    rustc.arg(OsString::from_iter(["--emit=obj=".as_ref(), object.as_os_str()]));
    rustc.arg(OsString::from_iter(["--emit=link=".as_ref(), archive.as_os_str()]));
    let status = rustc.status().expect("rustc starts");
    assert!(status.success(), "the runtime does not compile for {triple}");
    fs::remove_file(archive).expect("OUT_DIR is writable");
}

/// The debugging information of `core` would slow every link and treble every executable. The
/// object works with it all the same, so it stays if no tool can take it out.
fn strip(object: &Path, processor: &str) {
    let tools = printed(&mut rustc(), "target-libdir").unwrap_or_default().with_file_name("bin");
    let candidates = [format!("{processor}-linux-gnu-objcopy").into(), tools.join("rust-objcopy")];
    for objcopy in candidates {
        let output = Command::new(objcopy).arg("--strip-debug").arg(object).output();
        if output.is_ok_and(|output| output.status.success()) {
            return;
        }
    }
}
