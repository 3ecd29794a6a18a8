//! What `-g` lets gdb do, and what profilers see.

use crate::separate::with_fixtures;
use crate::support::sandbox::{Ran, Sandbox};

tests![
    next_goes_line_by_line,
    step_enters_only_what_the_user_wrote,
    the_backtrace_shows_value_parameters,
    variables_and_arrays_print,
    inner_procedures_see_the_right_activation,
    inner_blocks_hide_outer_names,
    formal_arrays_print_with_their_bounds,
    variables_can_be_set_and_tested,
    a_line_with_actuals_stops_once,
    a_fault_can_be_examined,
    lines_and_names_survive_optimisation,
    objects_and_c_are_debugged_together,
    symbols_and_unwind_tables_need_no_flag,
    the_recorded_folder_can_be_chosen,
];

fn gdb(sandbox: &Sandbox, commands: &[&str]) -> Ran {
    sandbox.write("commands", commands.join("\n") + "\n");
    sandbox.write("input", "2\n");
    let ran = sandbox.sh("gdb -q -batch -nx -iex 'set debuginfod enabled off' -x commands a.out");
    ran.exits(0);
    ran
}

/// Runs `fixtures/debuggee.alg` to a breakpoint at `place`, and then gives more commands.
fn stopped_at(level: &str, place: &str, commands: &[&str]) -> Ran {
    let sandbox = with_fixtures();
    sandbox.sh(&format!("a60c -g {level} debuggee.alg")).is_silent();
    let start = [&format!("break {place}"), "run <input"];
    gdb(&sandbox, &[&start, commands].concat())
}

/// The numbers of the source lines that gdb has listed.
fn lines(ran: &Ran) -> Vec<u32> {
    ran.out.lines().filter_map(|line| line.split_once('\t')?.0.parse().ok()).collect()
}

/// What each `print` has given.
fn values(ran: &Ran) -> Vec<&str> {
    let printed = ran.out.lines().filter(|line| line.starts_with('$'));
    printed.filter_map(|line| Some(line.split_once(" = ")?.1)).collect()
}

/// Each frame of a backtrace that has a line, without its number and its address.
fn frames(ran: &Ran) -> Vec<&str> {
    let frames = ran.out.lines().filter(|line| line.starts_with('#') && line.contains(") at "));
    frames.filter_map(|line| Some(line.split_once(" in ").or(line.split_once("  "))?.1)).collect()
}

fn next_goes_line_by_line() {
    let ran = stopped_at("-O0", "debuggee.alg:39", &["next"; 14]);
    assert_eq!(lines(&ran), [39, 40, 41, 42, 41, 42, 41, 42, 41, 42, 41, 43, 44, 46, 47]);
}

fn step_enters_only_what_the_user_wrote() {
    assert_eq!(lines(&stopped_at("-O0", "debuggee.alg:38", &["step"])), [38, 39]);
    let ran = stopped_at("-O0", "debuggee.alg:43", &["step", "next", "finish"]);
    assert_eq!(lines(&ran)[..3], [43, 19, 20]);
    ran.shows("Value returned is $1 = 8.5");
}

fn the_backtrace_shows_value_parameters() {
    let ran = stopped_at("-O0", "bump", &["bt"]);
    let mut frames = frames(&ran);
    assert!(frames.remove(1).starts_with("again (p=0x"));
    let expected = [
        "bump (by=1) at debuggee.alg:13",
        "scaled (k=1, factor=2.5) at debuggee.alg:20",
        "scaled (k=2, factor=2.5) at debuggee.alg:20",
        "program () at debuggee.alg:43",
    ];
    assert_eq!(frames, expected);
}

fn variables_and_arrays_print() {
    let commands = ["print n", "print x", "print done", "print a", "print a[3]", "print a[n] * x"];
    let ran = stopped_at("-O0", "debuggee.alg:43", &commands);
    assert_eq!(values(&ran), ["2", "2.5", "true", "{1, 4, 9, 16}", "9", "10"]);
}

fn inner_procedures_see_the_right_activation() {
    let commands = ["print k", "print product", "print a[n]", "up 4", "print k", "print product"];
    assert_eq!(values(&stopped_at("-O0", "bump", &commands)), ["1", "2.5", "4", "2", "5"]);
}

fn inner_blocks_hide_outer_names() {
    let ran = stopped_at("-O0", "debuggee.alg:47", &["print i", "next", "print i"]);
    assert_eq!(values(&ran), ["0.5", "5"]);
}

fn formal_arrays_print_with_their_bounds() {
    let names = ["local", "grid", "grid[0][4]", "m[-1][2]", "whole", "calls", "title[0] + 0"];
    let commands = names.map(|name| format!("print {name}"));
    let ran = stopped_at("-O0", "debuggee.alg:31", &commands.each_ref().map(String::as_str));
    let grid = "{{0, 0, 0}, {0, 0, 7.5}}";
    assert_eq!(values(&ran), ["{0, 0, 5}", grid, "7.5", "0", "{0, 0, 0, 0, 0, 7.5}", "1", "116"]);
}

fn variables_can_be_set_and_tested() {
    let commands = ["print a", "set var n = 1", "until 43", "set var a[4] = 77", "continue"];
    let ran = stopped_at("-O0", "debuggee.alg:42 if i == 3", &commands);
    assert_eq!(values(&ran), ["{1, 4, 0, 0}"]);
    ran.shows("title77 ");
}

fn a_line_with_actuals_stops_once() {
    assert_eq!(lines(&stopped_at("-O0", "debuggee.alg:49", &["continue"])), [49]);
}

fn a_fault_can_be_examined() {
    let ran = stopped_at("-O0", "a60_fault", &["up", "print n + 3"]);
    assert_eq!(frames(&ran), ["program () at debuggee.alg:50"]);
    assert_eq!(values(&ran), ["5"]);
}

fn lines_and_names_survive_optimisation() {
    for level in ["-O1", "-O2"] {
        let ran = stopped_at(level, "debuggee.alg:31", &["bt"]);
        let expected = [
            "deeper () at debuggee.alg:31",
            "inspect () at debuggee.alg:35",
            "program () at debuggee.alg:49",
        ];
        assert_eq!(frames(&ran), expected, "at {level}");
        stopped_at(level, "scaled", &["bt"]).shows("scaled () at debuggee.alg:");
    }
}

fn objects_and_c_are_debugged_together() {
    let sandbox = with_fixtures();
    let build =
        "a60c --emit=header kinds.alg -o kinds.h && a60c -g -O0 -c kinds.alg kinds-main.c &&
        a60c kinds-main.o kinds.o";
    sandbox.sh(build).is_silent();
    let ran = gdb(&sandbox, &["break kinds.alg:21", "run", "bt", "next", "print a"]);
    assert_eq!(values(&ran), ["{1, 4, 9, 16}"]);
    assert_eq!(frames(&ran), ["fill (a=..., n=4) at kinds.alg:21", "main () at kinds-main.c:33"]);
}

/// They are what a profiler uses.
fn symbols_and_unwind_tables_need_no_flag() {
    let sandbox = with_fixtures();
    sandbox.sh("a60c -O0 debuggee.alg").is_silent();
    sandbox.sh("readelf -S a.out").shows(".eh_frame").never_mentions(".debug_");
    let ran = gdb(&sandbox, &["break *bump", "run <input", "bt"]);
    for caller in ["again", "scaled", "program", "main"] {
        ran.shows(&format!(" in {caller} ()"));
    }
    sandbox.sh("a60c -O2 debuggee.alg && nm -S a.out").shows(" t scaled");
}

fn the_recorded_folder_can_be_chosen() {
    let sandbox = with_fixtures();
    let compile = "a60c -g -c debuggee.alg";
    let elsewhere = format!("{compile} && a60c debuggee.o && mkdir b && cd b");
    sandbox.sh(&format!("{elsewhere} && gdb -batch -nx -ex 'list 39,39' ../a.out")).shows("2.5;");
    let here = format!("{compile} --debug-folder .");
    sandbox
        .sh(&format!("{here} && cp *.alg b && cd b && {here} && cmp *.o ../debuggee.o"))
        .is_silent();
}
