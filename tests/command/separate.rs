//! Separate compilation: exports, imports, the comparison of headings, and `-I` libraries.

use crate::support::sandbox::{ANSWER, Sandbox};

tests![
    every_kind_of_parameter_crosses_files,
    faults_are_traced_across_objects,
    a_mismatch_shows_both_headings,
    headings_are_compared_in_archives,
    the_names_of_formals_may_differ,
    procedures_and_programs_are_defined_once,
    what_is_missing_is_named,
    sources_in_one_call_are_one_program,
    library_folders_give_only_what_is_used,
    objects_of_format_1_still_link,
    an_unknown_format_is_refused,
];

/// What `fixtures/kinds-main.alg` prints.
pub const KINDS: &str = "1.5 30 flipped 3 1 2.5 7 2.5 3 2 ";

const HALF: (&str, &str) = ("half.alg", "real procedure half(x); value x; real x; half := x / 2;");

/// A folder that holds the files of `fixtures/`.
pub fn with_fixtures() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.sh("cp \"$ROOT\"/tests/command/fixtures/* .").is_silent();
    sandbox
}

fn caller(heading: &str) -> String {
    format!("begin\n{heading}; code;\noutreal(1, half(5)) end")
}

fn every_kind_of_parameter_crosses_files() {
    let sandbox = with_fixtures();
    let flags = ["-O0", "-O2", "--check=all", "--check=none"];
    for (library, program) in flags.into_iter().flat_map(|a| flags.map(|b| (a, b))) {
        let compile = format!("a60c -c {library} kinds.alg && a60c -c {program} kinds-main.alg");
        sandbox.sh(&format!("{compile} && a60c run kinds-main.o kinds.o")).prints(KINDS);
    }
    sandbox.sh("a60c run kinds-main.alg kinds.alg").prints(KINDS);
}

fn faults_are_traced_across_objects() {
    let sandbox = with_fixtures();
    let program = "begin procedure fill(a, n); value n; integer array a; integer n; code;
        integer array a[1:2];\n fill(a, 3) end";
    sandbox.write("p.alg", program);
    let ran = sandbox.sh("a60c -c kinds.alg && a60c run p.alg kinds.o");
    ran.exits(1).says("kinds.alg:21:").says("subscript 3 is outside 1:2").says("p.alg:3:2");
}

fn a_mismatch_shows_both_headings() {
    let sandbox = Sandbox::with(&[HALF]);
    sandbox.sh("a60c -c half.alg").is_silent();
    for heading in [
        "integer procedure half(x); value x; real x",
        "real procedure half(x); real x",
        "real procedure half(x); value x; integer x",
        "real procedure half(x)",
    ] {
        sandbox.write("p.alg", caller(heading));
        for inputs in ["p.o half.o", "half.o p.alg", "p.o half.alg"] {
            let ran = sandbox.sh(&format!("a60c -c p.alg && a60c {inputs}"));
            ran.exits(1).says("p.alg:2:").says("half.alg:1:16").says(&format!("as: {heading}\n"));
            ran.says("as: real procedure half(x); value x; real x\n");
        }
        sandbox.sh("a60c p.alg half.alg").exits(1).says("p.alg:2:").says("half.alg:1:");
    }
    sandbox.holds(&["half.alg", "half.o", "p.alg", "p.o"]);
}

fn headings_are_compared_in_archives() {
    let sandbox = Sandbox::with(&[HALF, ("p.alg", &caller("real procedure half(x); real x"))]);
    sandbox.sh("a60c -c half.alg && ar rc libhalf.a half.o").is_silent();
    for library in ["libhalf.a", "-L. -lhalf"] {
        sandbox.sh(&format!("a60c p.alg {library}")).exits(1).says("libhalf.a(half.o)");
    }
    // A member that nothing needs is not linked, so it cannot disagree.
    sandbox.write("own.alg", "real procedure half(x); real x; half := 0.5 * x;");
    sandbox.sh("a60c -c own.alg && a60c run p.alg own.o libhalf.a").prints("2.5 ");
}

fn the_names_of_formals_may_differ() {
    let program = caller("real procedure half(y); value y; real y");
    let sandbox = Sandbox::with(&[HALF, ("p.alg", &program)]);
    sandbox.sh("a60c -c half.alg && a60c run p.alg half.o").prints("2.5 ");
}

fn procedures_and_programs_are_defined_once() {
    let sandbox = Sandbox::with(&[HALF, ("again.alg", HALF.1), ("p.alg", ANSWER)]);
    sandbox.sh("a60c -c half.alg again.alg p.alg && cp p.o q.o").is_silent();
    let twice = sandbox.sh("a60c p.o half.o again.o");
    twice.exits(1).says("again.alg:1:16: error:").says("defined twice").says("half.alg:1:16");
    sandbox.sh("a60c p.o q.o").exits(1).says("both p.o and q.o hold a program");
}

fn what_is_missing_is_named() {
    let sandbox = Sandbox::with(&[HALF, ("p.alg", &caller("real procedure half(x); real x"))]);
    sandbox.sh("a60c p.alg").exits(1).says("p.alg:2:16: error:").says("`half`");
    sandbox.sh("a60c half.alg").exits(1).says("no input holds a program");
    sandbox.holds(&["half.alg", "p.alg"]);
}

fn sources_in_one_call_are_one_program() {
    let program = caller("real procedure half(x); value x; real x");
    let sandbox = Sandbox::with(&[HALF, ("p.alg", &program)]);
    sandbox.sh("a60c -O0 p.alg half.alg && nm a.out").exits(0).shows(" half");
    sandbox.sh("a60c p.alg half.alg && ./a.out && nm a.out").shows("2.5 ").never_mentions(" half");
}

fn library_folders_give_only_what_is_used() {
    let shadowed = "real procedure half(x); value x; real x; half := 0;";
    let sandbox = Sandbox::with(&[
        ("first/anything.alg", &format!("{}\nprocedure unwanted; ;", HALF.1)),
        ("first/broken.alg", "procedure broken; begin x := end"),
        ("second/half.alg", shadowed),
        ("undeclared.alg", "begin outreal(1, half(5)) end"),
        ("code.alg", &caller("real procedure half(x); value x; real x")),
    ]);
    for program in ["undeclared.alg", "code.alg"] {
        sandbox.sh(&format!("a60c run -I absent -I first -I second {program}")).prints("2.5 ");
    }
    let symbols = sandbox.sh("a60c -O0 -c -I first code.alg && nm code.o");
    symbols.shows(" half").never_mentions("unwanted");
    sandbox.sh("a60c -c -I first code.alg && nm code.o").exits(0).never_mentions(" half");
}

/// `fixtures/format-1-PROCESSOR.o` is `kinds.alg`, as the first a60c with this format compiled it.
fn objects_of_format_1_still_link() {
    let object = format!("format-1-{}.o", std::env::consts::ARCH);
    with_fixtures().sh(&format!("a60c run kinds-main.alg {object}")).prints(KINDS);
}

fn an_unknown_format_is_refused() {
    let sandbox = Sandbox::with(&[("p.alg", ANSWER)]);
    let with_section = |text: &str| {
        sandbox.write("section", text);
        sandbox
            .sh("a60c -c p.alg && objcopy --update-section .a60.headings=section p.o && a60c p.o")
    };
    with_section("a60c-object 99\nanything").exits(1).says("p.o").says("format 99").says("help:");
    with_section("a60c-object 1\nexport\n").exits(1).says("p.o").says("damaged");
}
