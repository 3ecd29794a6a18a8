//! Outputs appear whole or not at all, the same each time, and never in place of a source.

use crate::support::sandbox::{ANSWER, Sandbox};

tests![
    a_failed_compile_leaves_no_output,
    a_linker_that_fails_halfway_leaves_none,
    an_interrupt_leaves_nothing,
    a_failed_write_leaves_nothing,
    sources_are_never_overwritten,
    devices_are_written_to_and_not_replaced,
    a_running_executable_can_be_replaced,
    racing_compiles_leave_a_whole_file,
    the_umask_is_kept,
    the_same_input_gives_the_same_bytes,
];

/// Finds `-o` among a linker's arguments, and writes the beginning of a file there.
const HALF_A_LINK: &str = r#"while [ "$1" != -o ]; do shift; done; echo half >"$2""#;

fn a_failed_compile_leaves_no_output() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER), ("notes", "mine")]);
    sandbox.sh("a60c p.alg -o p && a60c -c p.alg").is_silent();
    sandbox.write("p.alg", "begin x := 1 end");
    for flags in ["-o p", "-c -MD", "--emit=ir -o text", "-o notes"] {
        sandbox.sh(&format!("a60c p.alg {flags}")).exits(1);
    }
    sandbox.holds(&["notes", "p.alg"]);
    assert_eq!(sandbox.read("notes"), b"mine");
}

fn a_linker_that_fails_halfway_leaves_none() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.write_script("linker", &format!("{HALF_A_LINK}; echo out of ink >&2; exit 1"));
    sandbox.sh("a60c --linker ./linker p.alg").exits(1).says("out of ink");
    sandbox.holds(&["linker", "p.alg"]);
}

fn an_interrupt_leaves_nothing() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    for (signal, status) in [("HUP", 129), ("INT", 130), ("TERM", 143)] {
        let linker = format!("{HALF_A_LINK}; kill -{signal} $PPID; exec sleep 1000");
        sandbox.write_script("linker", &linker);
        // The suite may itself have been started with the signal ignored.
        let call = "env --default-signal a60c --linker ./linker p.alg; echo status $?";
        sandbox.sh(&format!("trap : INT; {call}")).shows(&format!("status {status}"));
        sandbox.holds(&["linker", "p.alg"]);
    }
}

fn a_failed_write_leaves_nothing() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    for flags in ["-c", ""] {
        sandbox.sh(&format!("ulimit -f 1 && a60c {flags} p.alg")).exits(1).says("File too large");
    }
    sandbox.holds(&["p.alg"]);
}

fn sources_are_never_overwritten() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER), ("other.alg", ANSWER), ("bare", ANSWER)]);
    sandbox.sh("ln p.alg hard && ln -s p.alg soft").is_silent();
    for arguments in [
        "p.alg -o p.alg",
        "p.alg -o ./p.alg -c",
        "p.alg -o hard",
        "p.alg -o soft --emit=ir",
        "p.alg -o other.alg",
        "bare -o bare",
        "p.alg -c -MF p.alg",
        "fmt p.alg -o p.alg",
    ] {
        sandbox.sh(&format!("a60c {arguments}")).exits(2).says("refusing to overwrite");
    }
    sandbox.sh("cat p.alg other.alg bare hard soft").prints(&ANSWER.repeat(5));
}

fn devices_are_written_to_and_not_replaced() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.sh("mkfifo pipe && { cat pipe >copy & a60c p.alg -o pipe; wait; }").is_silent();
    sandbox.sh("test -p pipe && chmod +x copy && ./copy").prints("42 ");
    let through_link = "ln -s /proc/self/fd/1 stdout && a60c --emit=ir p.alg -o stdout >text";
    sandbox.sh(&format!("{through_link} && test -L stdout && test -s text")).is_silent();
}

fn a_running_executable_can_be_replaced() {
    let echo = "begin integer n; outstring(1, \"?\\n\"); ininteger(0, n); outinteger(1, n) end";
    let sandbox = Sandbox::with(&[("echo.alg", echo), ("p.alg", ANSWER)]);
    let script = "a60c echo.alg && mkfifo answers &&
        { ./a.out <answers | { read -r _; a60c p.alg; echo 7 >&3; cat; }; } 3<>answers && ./a.out";
    sandbox.sh(script).prints("7 42 ");
}

fn racing_compiles_leave_a_whole_file() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    let script = "for _ in 1 2 3 4 5 6; do { a60c p.alg -o p && ./p; } & done; wait";
    sandbox.sh(script).prints(&"42 ".repeat(6));
    sandbox.holds(&["p", "p.alg"]);
}

fn the_umask_is_kept() {
    let script = "umask 027 && a60c p.alg && a60c -c p.alg && stat -c %a a.out p.o";
    Sandbox::with(&[("p.alg", ANSWER)]).sh(script).prints("750\n640\n");
}

fn the_same_input_gives_the_same_bytes() {
    let build = |flags: &str| {
        let sandbox = Sandbox::with(&[]);
        let call = format!("a60c {flags} -I lib main.alg quadrature.alg table.c -o out");
        sandbox.sh(&format!("cp -r \"$ROOT\"/examples/project/* . && {call}")).is_silent();
        sandbox.sh(&format!("mv out first && {call} -g && mv out debug && {call} -g")).is_silent();
        assert!(sandbox.read("debug") == sandbox.read("out"), "-g {flags} differs");
        sandbox.read("first")
    };
    for flags in ["-O0", "-O2"] {
        assert!(build(flags) == build(flags), "{flags} differs between folders");
    }
}
