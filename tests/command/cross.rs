//! Building for the other target. The program suite runs there too.

use crate::make::AREAS;
use crate::separate::{KINDS, with_fixtures};
use crate::support::FOREIGN;
use crate::support::sandbox::{ANSWER, Sandbox};

tests![
    every_name_of_the_target_gives_the_same,
    static_executables_and_run_work,
    objects_and_c_link_as_at_home,
    objects_for_another_target_are_refused,
    a_missing_cross_linker_names_its_package,
    default_code_runs_on_the_oldest_processor,
    debugging_information_is_readable,
];

fn every_name_of_the_target_gives_the_same() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.sh("a60c --target $FOREIGN p.alg && $EMULATOR ./a.out").prints("42 ");
    for name in ["$FOREIGN-linux-gnu", "$FOREIGN-unknown-linux-gnu"] {
        sandbox.sh(&format!("a60c --target={name} p.alg -o same && cmp a.out same")).is_silent();
    }
    sandbox.sh("readelf -h a.out").shows("DYN (Position-Independent");
    sandbox.sh("readelf -lW a.out | grep GNU_STACK").shows(" RW ");
}

fn static_executables_and_run_work() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.sh("a60c --target $FOREIGN -static p.alg && qemu-$FOREIGN ./a.out").prints("42 ");
    sandbox.sh("a60c run --target $FOREIGN p.alg").prints("42 ");
}

fn objects_and_c_link_as_at_home() {
    let sandbox = with_fixtures();
    let run = |inputs: &str| sandbox.sh(&format!("a60c run --target $FOREIGN {inputs}"));
    sandbox.sh("a60c --emit=header kinds.alg -o kinds.h").is_silent();
    sandbox.sh("a60c --target $FOREIGN -c kinds.alg").is_silent();
    run("kinds-main.alg kinds.o").prints(KINDS);
    run("kinds-main.alg kinds.c").prints(KINDS);
    run("kinds-main.c kinds.o").prints(KINDS);
    run("kinds-main.alg format-1-$FOREIGN.o").prints(KINDS);
    sandbox.write("puts.alg", r#"begin procedure puts(s); string s; code; puts("C") end"#);
    run("puts.alg").prints("C\n");
    sandbox.sh("cp -r \"$ROOT\"/examples/project/* .").is_silent();
    run("-I lib main.alg quadrature.alg table.c").prints(AREAS);
}

fn objects_for_another_target_are_refused() {
    let ran = Sandbox::with(&[("p.alg", ANSWER)]).sh("a60c -c p.alg && a60c --target $FOREIGN p.o");
    ran.exits(1).says(&format!("cannot link p.o: it is not compiled for {FOREIGN}"));
}

fn a_missing_cross_linker_names_its_package() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    let ran = sandbox.sh("a60c=$(command -v a60c); PATH=/nowhere $a60c --target $FOREIGN p.alg");
    ran.exits(2).says(&format!("apt-get install gcc-{}-linux-gnu", FOREIGN.replace('_', "-")));
}

/// qemu refuses the instructions that the processor it emulates lacks.
fn default_code_runs_on_the_oldest_processor() {
    let program = "begin integer i, n; real x; array a, b[1:100]; inreal(0, x); n := x;
        for i := 1 step 1 until 100 do b[i] := i % n + entier(x * i);
        for i := 1 step 1 until 100 do a[i] := b[i] * x + sqrt(abs(b[i]));
        outreal(1, a[100]) end";
    let sandbox = Sandbox::with(&[("p.alg", program)]);
    for (target, oldest) in [("x86_64", "Nehalem"), ("aarch64", "cortex-a53")] {
        let run = format!("echo 2.5 | qemu-{target} -cpu {oldest} ./a.out");
        let ran = sandbox.sh(&format!("a60c --target {target} -static p.alg && {run}"));
        ran.exits(0).shows("724.322603841 ");
    }
}

fn debugging_information_is_readable() {
    let sandbox = with_fixtures();
    sandbox.sh("a60c --target $FOREIGN -g -O0 debuggee.alg").is_silent();
    let address = "$($FOREIGN-linux-gnu-nm a.out | sed -n 's/ t scaled$//p')";
    let place = sandbox.sh(&format!("$FOREIGN-linux-gnu-addr2line -fs {address}"));
    place.prints("scaled\ndebuggee.alg:8\n");
    sandbox.sh("readelf --debug-dump=info,frames a.out").exits(0).never_mentions("Warning");
}
