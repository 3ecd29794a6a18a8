//! Dependency files, the make fragment the example project and the set-up for `make test`.

use crate::support::sandbox::{ANSWER, Sandbox};

tests![
    the_rule_names_the_library_files_in_use,
    the_rule_is_escaped_for_make,
    the_example_project_builds_and_rebuilds,
    a_single_file_needs_no_rule,
    make_survives_the_removal_of_a_library_file,
    set_up_names_what_it_may_not_install,
];

const PROGRAM: (&str, &str) = ("p.alg", "begin outinteger(1, outer) end");
const OUTER: &str = "integer procedure outer; outer := inner + 1;";
const INNER: &str = "integer procedure inner; inner := 1;";

/// What `examples/project` prints.
pub const AREAS: &str = "\
t^2 on 0..3           9.000000
4/(1+t^2) on 0..1     3.141593
cosh(t) on 0..1       1.175201
the next integral diverges
";

fn the_rule_names_the_library_files_in_use() {
    let unused = ("lib/c.alg", "procedure unused; ;");
    let sandbox = Sandbox::with(&[PROGRAM, ("lib/a.alg", OUTER), ("lib/b.alg", INNER), unused]);
    sandbox.sh("a60c -c -MD -Ilib p.alg && cat p.d").prints("p.o: p.alg lib/a.alg lib/b.alg\n");
    sandbox
        .sh("a60c -MD -MP -MF rule -MT 'x y' -I lib p.alg && cat rule")
        .prints("x y: p.alg lib/a.alg lib/b.alg\nlib/a.alg:\nlib/b.alg:\n");
    sandbox.write("c.c", "#include \"c.h\"\n");
    sandbox.sh("echo 'int n;' >c.h && a60c -c -MD c.c && cat c.d").prints("c.o: c.c c.h\n");
}

fn the_rule_is_escaped_for_make() {
    let sandbox = Sandbox::with(&[PROGRAM, ("my lib/a#1.alg", OUTER), ("my lib/$b.alg", INNER)]);
    sandbox.write("Makefile", "p.o: ; a60c -c -MD -I 'my lib' p.alg\n-include p.d\n");
    sandbox.sh("make -s && make -q").is_silent();
    sandbox.sh("touch -d '1 hour' 'my lib/$b.alg' && make -q").exits(1);
}

fn the_example_project_builds_and_rebuilds() {
    let sandbox = Sandbox::with(&[]);
    let copy =
        "mkdir examples && cp -r \"$ROOT\"/examples/project examples && cp -r \"$ROOT\"/make .";
    let project = |script: &str| sandbox.sh(&format!("cd examples/project && {script}"));
    sandbox.sh(copy).is_silent();
    project("make -s clean && make -s -j4 && make -q && ./areas").prints(AREAS);
    project("touch -d '1 hour ago' * && touch lib/midpoint.alg && make")
        .exits(0)
        .shows("quadrature.alg")
        .never_mentions("main.alg");
}

fn a_single_file_needs_no_rule() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER), ("Makefile", "include a60c.mk\n")]);
    sandbox.sh("a60c generate make >a60c.mk && make -s p && make -q p && ./p").prints("42 ");
}

fn make_survives_the_removal_of_a_library_file() {
    let makefile = ("Makefile", "A60FLAGS = -I lib\ninclude a60c.mk\nall: p\n\t./p\n");
    let sandbox = Sandbox::with(&[PROGRAM, makefile, ("lib/a.alg", OUTER), ("lib/b.alg", INNER)]);
    sandbox.sh("a60c generate make >a60c.mk && make -s").prints("2 ");
    sandbox.write("lib/renamed.alg", INNER.replace('1', "10"));
    sandbox.sh("rm lib/b.alg && make -s").prints("11 ");
}

fn set_up_names_what_it_may_not_install() {
    let sandbox = Sandbox::with(&[]);
    let tools = "for tool in dirname uname xargs echo ls; do ln -s $(which $tool) .; done";
    sandbox.sh(tools).is_silent();
    let bare =
        "PATH=$PWD XDG_CACHE_HOME=$PWD RUSTC=rustc A60C_NO_INSTALL=1 \"$ROOT\"/scripts/set-up";
    let ran = sandbox.sh(&format!("CI= {bare}"));
    ran.exits(0).shows("-linux-gnu").shows("qemu-user gdb").shows("rustup").shows("skipped");
    sandbox.sh(&format!("CI=true {bare}")).exits(1).shows("qemu-user").says("CI=true");
}
