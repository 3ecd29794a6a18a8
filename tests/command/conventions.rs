//! The flags and habits that a60c shares with `cc`.

use crate::support::sandbox::{ANSWER, Sandbox};

tests![
    outputs_have_the_default_names,
    every_kind_of_input_links,
    libraries_are_searched,
    standard_input_is_a_source,
    warnings_can_be_hidden_or_fatal,
    the_usual_cflags_are_accepted,
    the_linker_can_be_chosen,
    a_missing_linker_says_how_to_get_it,
    executables_are_hardened,
    static_executables_need_no_loader,
    native_code_runs_here,
    paths_may_hold_blanks_and_begin_with_dashes,
];

const SUM: &str = "begin integer procedure one; code; integer procedure two; code;
    outinteger(1, one + two) end";
const ONE: &str = "integer procedure one; one := 1;";
const TWO: &str = "long two(void) { return 2; }";

fn outputs_have_the_default_names() {
    let sandbox = Sandbox::with(&[("src/p.alg", ANSWER), ("one.alg", ONE), ("two.c", TWO)]);
    sandbox.sh("a60c src/p.alg && ./a.out").prints("42 ");
    sandbox.sh("a60c -c src/p.alg one.alg two.c").is_silent();
    sandbox.holds(&["a.out", "one.alg", "one.o", "p.o", "src", "two.c", "two.o"]);
}

fn every_kind_of_input_links() {
    let sandbox = Sandbox::with(&[("sum.alg", SUM), ("one.alg", ONE), ("two.c", TWO)]);
    sandbox.sh("a60c -c sum.alg one.alg && cc -c two.c && ar rc both.a one.o two.o").is_silent();
    sandbox.sh("ar rcT thin.a one.o two.o && ld -r sum.o one.o -o joined.o").is_silent();
    for inputs in [
        "sum.alg one.alg two.c",
        "sum.alg one.o two.o",
        "two.c sum.o one.alg",
        "sum.o both.a",
        "both.a sum.alg",
        "sum.o thin.a",
        "joined.o two.o",
    ] {
        sandbox.sh(&format!("a60c {inputs} -o sum && ./sum")).prints("3 ");
    }
}

fn libraries_are_searched() {
    let sandbox = Sandbox::with(&[("sum.alg", SUM), ("one.alg", ONE), ("two.c", TWO)]);
    let libraries = "mkdir lib && a60c -c one.alg && ar rc lib/libone.a one.o &&
        cc -shared -fPIC two.c -o lib/libtwo.so";
    sandbox.sh(libraries).is_silent();
    sandbox.sh("a60c -lone sum.alg -L lib -l two -Wl,-rpath,lib && ./a.out").prints("3 ");
    sandbox.sh("a60c sum.alg -lnowhere").exits(1).says("nowhere");
}

fn standard_input_is_a_source() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.sh("a60c - -o p <p.alg && ./p").prints("42 ");
    sandbox.sh("echo 'begin x := 1 end' | a60c check -").exits(1).says("<stdin>:1:7");
}

fn warnings_can_be_hidden_or_fatal() {
    let sandbox = Sandbox::with(&[("p.alg", "begin integer unused; outinteger(1, 1) end")]);
    sandbox.sh("a60c -Werror p.alg").exits(1).says("unused").says("-Werror");
    sandbox.holds(&["p.alg"]);
    sandbox.sh("a60c p.alg").exits(0).says("unused");
    sandbox.sh("a60c -Werror -Wno-error p.alg").exits(0).says("unused");
    sandbox.sh("a60c -w p.alg").is_silent();
    sandbox.sh("a60c -w -Werror p.alg").is_silent();
}

fn the_usual_cflags_are_accepted() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    let flags = "-Wall -Wextra -pipe -fPIC -O -O3 -g -g3 -std=revised -s -Xlinker -Map=map";
    sandbox.sh(&format!("a60c {flags} p.alg -op && ./p && test -s map")).prints("42 ");
    // As with cc, the last of two flags wins.
    sandbox.sh("a60c -c -O2 -O0 p.alg -o a.o && a60c -c -O 0 p.alg && cmp a.o p.o").is_silent();
}

fn the_linker_can_be_chosen() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    for name in ["first", "second"] {
        sandbox.write_script(name, &format!("echo {name} >>log; exec cc \"$@\""));
    }
    sandbox.sh("A60C_LINKER=./first a60c p.alg").is_silent();
    sandbox.sh("A60C_LINKER=./first a60c --linker ./second p.alg").is_silent();
    sandbox.sh("a60c --linker 'env ./first' p.alg").is_silent();
    sandbox.sh("cat log && ./a.out").prints("first\nsecond\nfirst\n42 ");
}

fn a_missing_linker_says_how_to_get_it() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.sh("a60c --linker no-such-cc p.alg").exits(2).says("no-such-cc").says("apt-get");
    sandbox.sh("a60c --linker false p.alg").exits(1).says("linking with `false` failed");
    sandbox.holds(&["p.alg"]);
}

fn executables_are_hardened() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    sandbox.sh("a60c p.alg -Wl,--fatal-warnings && a60c -c p.alg").is_silent();
    sandbox.sh("readelf -h a.out").shows("DYN (Position-Independent");
    sandbox.sh("readelf -lW a.out | grep GNU_STACK").shows(" RW ");
    sandbox.sh("readelf -dSW a.out").exits(0).never_mentions("TEXTREL").never_mentions("headings");
    sandbox.sh("readelf -SW p.o").shows(".note.GNU-stack");
}

fn static_executables_need_no_loader() {
    let sandbox = Sandbox::with(&[("p.alg", "begin outreal(1, exp(1)); outreal(1, ln(0)) end")]);
    sandbox.sh("a60c -w -static p.alg").is_silent();
    sandbox.sh("./a.out").exits(1).shows("2.71828182846 ").says("p.alg:1:38: fault:");
    let headers = sandbox.sh("readelf -hld a.out");
    headers.shows("DYN").never_mentions("INTERP").never_mentions("NEEDED");
}

fn native_code_runs_here() {
    Sandbox::with(&[("p.alg", ANSWER)]).sh("a60c run --target-cpu=native p.alg").prints("42 ");
}

fn paths_may_hold_blanks_and_begin_with_dashes() {
    let sandbox = Sandbox::with(&[("-sum.alg", SUM), ("a b/o ne.alg", ONE), ("@two.c", TWO)]);
    sandbox.sh("a60c -c 'a b/o ne.alg' -o -one.o && mkdir 't m p'").is_silent();
    for call in [
        "a60c -o '-s um' -- -sum.alg -one.o @two.c",
        "a60c -sum.alg -one.o @two.c -o '-s um'",
        "TMPDIR=absent a60c -sum.alg -one.o @two.c -o '-s um'",
        "TMPDIR='t m p' a60c ./-sum.alg -I 'a b' @two.c -o '-s um'",
    ] {
        sandbox.sh(&format!("{call} && './-s um' && rm './-s um'")).prints("3 ");
    }
}
