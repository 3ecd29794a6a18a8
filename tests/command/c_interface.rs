//! Calling C from ALGOL and ALGOL from C, and keeping their names apart.

use std::fmt::Write;

use crate::separate::{KINDS, with_fixtures};
use crate::support::sandbox::Sandbox;

tests![
    the_c_library_just_works,
    the_header_is_strict_c_and_cpp,
    c_takes_every_kind_of_parameter,
    c_gives_every_kind_of_parameter,
    misuse_in_c_is_a_fault,
    a_c_main_needs_no_start_up,
    names_of_the_c_library_link_across_files,
    c_calls_such_a_procedure_with_a_prefix,
    no_name_of_the_c_library_breaks_a_program,
];

const STRICT: &str = "-std=c99 -pedantic -Wall -Wextra -Wconversion -Wshadow -Werror";

fn the_c_library_just_works() {
    let program = r#"begin
        real procedure hypot(x, y); value x, y; real x, y; code;
        real procedure pow(x, y); value x, y; real x, y; code;
        integer procedure labs(n); value n; integer n; code;
        integer procedure strlen(s); string s; code;
        procedure puts(s); string s; code;
        procedure exit(n); value n; integer n; code;
        outreal(1, hypot(3, 4) + pow(2, 3)); outinteger(1, labs(-7) + strlen("abc"));
        puts("from C"); outstring(1, "end"); exit(0); outstring(1, "too far")
    end"#;
    let sandbox = Sandbox::with(&[("p.alg", program)]);
    for flags in ["-lm", "-O0", "-static"] {
        sandbox.sh(&format!("a60c run {flags} p.alg")).prints("13 10 from C\nend");
    }
}

fn the_header_is_strict_c_and_cpp() {
    let sandbox = with_fixtures();
    let header = sandbox.sh("a60c --emit=header kinds.alg | tee kinds.h");
    header.exits(0).shows("\ndouble mix(int64_t i, double x, bool b);\n");
    header.shows("\nvoid greet(const char *s);\n").shows("\nint64_t counter(void);\n");
    let awkward = "procedure double(int, errno); value int, errno; integer int, errno; ;";
    sandbox.write("awkward.alg", awkward);
    sandbox.write("use.c", "#include <errno.h>\n#include \"kinds.h\"\n#include \"awkward.h\"\n");
    sandbox.sh("a60c -w --emit=header awkward.alg -o awkward.h").is_silent();
    sandbox.sh(&format!("cc {STRICT} -O2 -c use.c kinds.c kinds-main.c")).is_silent();
    sandbox.sh("! command -v c++ >/dev/null || c++ -Wall -Werror -xc++ -c use.c").is_silent();
}

fn with_header(main: &str) -> Sandbox {
    let sandbox = with_fixtures();
    sandbox.write("main.c", format!("#include <stdio.h>\n#include \"kinds.h\"\n{main}"));
    sandbox.sh("a60c --emit=header kinds.alg -o kinds.h").is_silent();
    sandbox
}

fn c_takes_every_kind_of_parameter() {
    let sandbox = with_header("");
    for flags in ["-O0", "-O2", "--check=all"] {
        sandbox.sh(&format!("a60c run {flags} kinds-main.alg kinds.c")).prints(KINDS);
    }
}

fn c_gives_every_kind_of_parameter() {
    let sandbox = with_header("");
    for flags in ["-O0", "-O2", "--check=all"] {
        let compile = format!("cc -c kinds-main.c && a60c {flags} -c kinds.alg");
        sandbox.sh(&format!("{compile} && a60c kinds-main.o kinds.o && ./a.out")).prints(KINDS);
    }
}

fn misuse_in_c_is_a_fault() {
    let sandbox = with_header("");
    for (statement, complaint) in [
        ("procedure flip(b); Boolean b; code; flip(1 < 2)", "not a variable"),
        ("real procedure spoil(m); value m; array m; code; array a[1:2]; spoil(a)", "subscripts"),
        ("procedure show(anything); code; show(true)", "another type"),
    ] {
        sandbox.write("p.alg", format!("begin {statement} end"));
        sandbox.sh("a60c run -w p.alg kinds.c").exits(1).says("fault: ").says(complaint);
    }
}

fn a_c_main_needs_no_start_up() {
    let sandbox = with_header(
        r#"int64_t depth(int64_t);
        int main(int count, char **words) {
            int64_t a[2];
            printf("one "); greet("two "); printf("%d %s ", (int)depth(3000000), words[1]);
            if (count > 2) fill(a60_array_of(A60_INTEGER, a, 1, 2), 3);
            greet("last");
            return 3;
        }"#,
    );
    let depth = "integer procedure depth(n); value n; integer n;
        begin integer array a[0:n - n]; a[0] := 1; depth := if n = 0 then 0 else depth(n - 1) + a[0] end";
    sandbox.write("depth.alg", depth);
    sandbox.sh("a60c main.c kinds.alg depth.alg").is_silent();
    sandbox.sh("./a.out x").exits(3).shows("one two 3000000 x last");
    sandbox.sh("./a.out x y").exits(1).shows("3000000 x ").says("kinds.alg:21:");
}

fn names_of_the_c_library_link_across_files() {
    let names = ["read", "write", "exit", "main", "malloc", "memset", "sin", "pow", "stdout"];
    let (mut library, mut headings, mut calls) = (String::new(), String::new(), String::new());
    for (number, name) in names.iter().enumerate() {
        let heading = format!("integer procedure {name}(n); value n; integer n;");
        writeln!(library, "{heading} {name} := n + {number};").unwrap();
        writeln!(headings, "{heading} code;").unwrap();
        writeln!(calls, "outinteger(1, {name}(n));").unwrap();
    }
    let program = format!(
        "begin integer n; ininteger(0, n); outreal(1, sin(n - n) + n ^ 2.0);
         begin {headings} array a[1:n]; {calls} outreal(1, a[n]) end end"
    );
    let sandbox = Sandbox::with(&[("lib.alg", &library), ("p.alg", &program)]);
    sandbox.sh("a60c -w -c lib.alg p.alg && ar rc libnames.a lib.o").is_silent();
    for inputs in ["p.o lib.o", "-static p.o lib.o", "p.o -L. -lnames", "-O0 p.alg lib.alg"] {
        let script = format!("a60c -w {inputs} && echo 10 | ./a.out");
        sandbox.sh(&script).prints("100 10 11 12 13 14 15 16 17 18 0 ");
    }
}

fn c_calls_such_a_procedure_with_a_prefix() {
    let library = "procedure exit(n); value n; integer n; outinteger(1, n);
        integer procedure main; main := 5;";
    let main = "#include <stdlib.h>\n#include \"lib.h\"
        int main(void) { algol_exit(algol_main()); exit(4); }";
    let sandbox = Sandbox::with(&[("lib.alg", library), ("main.c", main)]);
    sandbox
        .sh("a60c --emit=header lib.alg -o lib.h && a60c run main.c lib.alg")
        .exits(4)
        .shows("5 ");
}

/// Exports a procedure that faults under every name that the C library defines and ALGOL can spell.
fn no_name_of_the_c_library_breaks_a_program() {
    let program = r#"begin real x; array a[1:1000];
        inreal(0, x); outreal(3, sin(x) + cos(x) + arctan(x) + ln(x) + exp(x) + x ^ x + entier(x));
        inreal(3, a[1]); outreal(1, a[1]); outstring(4, "nowhere") end"#;
    let sandbox = Sandbox::with(&[("p.alg", program)]);
    let list = "for library in libc.so.6 libm.so.6; do nm -D --defined-only $(cc -print-file-name=$library); done |
        sed 's/.* //; s/@.*//' | grep -x '[a-zA-Z][a-zA-Z0-9]*' | sort -u";
    let names = sandbox.sh(list);
    names.shows("\nmalloc\n").shows("\nhypot\n");
    let declare = |name| format!("'PROCEDURE' {name}; fault(\"called {name}\", 0);\n");
    sandbox.write("all.alg", names.out.lines().map(declare).collect::<String>());
    sandbox.sh("a60c -w -O0 -c all.alg").is_silent();
    for flags in ["", "-static"] {
        sandbox.sh(&format!("a60c {flags} p.alg all.o")).is_silent();
        let ran = sandbox.sh("echo 1 | FILE_3=three FILE_4=no/four ./a.out");
        ran.exits(1).shows("6.88545328253 ").says("No such file").never_mentions("called");
    }
}
