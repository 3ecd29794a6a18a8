//! Compiled programs under strain: little memory, failing devices, and crashes.

use crate::support::sandbox::Sandbox;

tests![
    a_full_disk_is_a_fault,
    a_file_size_limit_is_a_fault,
    a_closed_pipe_ends_the_program_quietly,
    a_fault_is_reported_although_the_pipe_is_closed,
    a_question_is_written_before_its_answer_is_awaited,
    channels_1_and_2_keep_their_order,
    a_small_address_space_serves_arrays_or_stack,
    ulimit_s_does_not_limit_recursion,
    a_long_chain_of_calls_is_abridged,
    a_wrong_size_is_refused,
    a_crash_in_c_names_the_algol_call,
];

/// A folder that holds the executable `p`.
fn built(program: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("p.alg", program)]);
    sandbox.sh("a60c -w p.alg -o p").is_silent();
    sandbox
}

/// Writes the numbers up to the one that it reads, on the channel that it reads next.
const COUNTER: &str = "begin integer i, n, channel; ininteger(0, n); ininteger(0, channel);
  for i := 1 step 1 until n do outinteger(channel, i)
end";

/// Declares an array of the size that it reads, and then recurses as deep as it reads next.
const HUNGRY: &str = "begin integer size, depth; ininteger(0, size); ininteger(0, depth);
  begin integer array a[0:size];
    procedure down(n); value n; integer n; if n > 0 then begin down(n - 1); a[0] := a[0] + 1 end;
    a[size] := 0; down(depth); outinteger(1, a[0] + a[size % 2 + 1])
  end
end";

fn a_full_disk_is_a_fault() {
    let sandbox = built(COUNTER);
    let full = "fault: cannot write channel 1 (standard output): No space left on device";
    sandbox.sh("echo 100000 1 | ./p >/dev/full").exits(1).says("p.alg:2:32: ").says(full);
    sandbox.sh("echo 1 1 | ./p >/dev/full").exits(1).says("p.alg:").says(full);
    sandbox.sh("echo 1 3 | FILE_3=/dev/full ./p").exits(1).says("channel 3 (/dev/full)");
    sandbox.sh("echo 1 1 | ./p >&-").exits(1).says("cannot write channel 1");
}

fn a_file_size_limit_is_a_fault() {
    let script = "ulimit -f 8; echo 100000 1 | ./p >numbers";
    built(COUNTER).sh(script).exits(1).says("fault: cannot write").says("File too large");
}

fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = built(COUNTER);
    let pipeline =
        "{ echo 1000000000000 1 | ./p; echo status $? >status; } | head -c 4; cat status";
    sandbox.sh(pipeline).prints("1 2 status 0\n");
    sandbox.sh(&format!("trap '' PIPE; {pipeline}")).prints("1 2 status 0\n");
}

fn a_fault_is_reported_although_the_pipe_is_closed() {
    let sandbox = built("begin outinteger(1, 1); fault(\"too bad\", 7) end");
    let script = "mkfifo pipe && exec 3<>pipe 4>pipe 3<&- && ./p >&4";
    sandbox.sh(script).exits(1).says("fault: too bad 7");
}

fn a_question_is_written_before_its_answer_is_awaited() {
    let sandbox =
        built("begin integer n; outstring(1, \"?\\n\"); ininteger(0, n); outinteger(1, n) end");
    let script = "mkfifo answers &&
        { timeout 60 ./p <answers | { read -r _ && echo 7 >&3; cat; }; } 3<>answers";
    sandbox.sh(script).prints("7 ");
}

fn channels_1_and_2_keep_their_order() {
    let sandbox = built("begin outinteger(1, 1); outinteger(2, 2); outinteger(1, 3) end");
    sandbox.sh("./p 2>&1").prints("1 2 3 ");
    sandbox.sh("./p 2>/dev/null").prints("1 3 ");
}

fn a_small_address_space_serves_arrays_or_stack() {
    let sandbox = built(HUNGRY);
    let run = |input: &str| sandbox.sh(&format!("ulimit -v 262144; echo {input} | ./p"));
    run("20000000 1000").prints("1000 ");
    run("10 1000000").prints("1000000 ");
    run("40000000 1").exits(1).says("p.alg:2:").says("fault: memory exhausted");
    run("20000000 1000000000").exits(1).says("p.alg:3:").says("fault: stack exhausted");
}

fn ulimit_s_does_not_limit_recursion() {
    built(HUNGRY).sh("ulimit -s 128; echo 10 2000000 | ./p").prints("2000000 ");
}

fn a_long_chain_of_calls_is_abridged() {
    let sandbox = built(HUNGRY);
    let ran = sandbox.sh("echo 10 1000000000 | A60_STACK=32M ./p");
    ran.exits(1).says("needs more than 32 MiB").says(" more calls ...");
    assert_eq!(ran.err.lines().count(), 17);
    assert!(ran.err.ends_with("  in the program, at p.alg:4:19\n"), "{}", ran.err);
}

fn a_wrong_size_is_refused() {
    built(COUNTER).sh("A60_STACK=plenty ./p").exits(1).says("A60_STACK is \"plenty\"");
}

fn a_crash_in_c_names_the_algol_call() {
    let program = "begin procedure crash(n); value n; integer n; code;
  procedure go; begin outinteger(1, 1); crash(8); outinteger(1, 2) end;
  go
end";
    let c = "void crash(long address) { *(volatile char *)address = 0; }";
    let sandbox = Sandbox::with(&[("p.alg", program), ("crash.c", c)]);
    let ran = sandbox.sh("cc -O2 -c crash.c && a60c p.alg crash.o -o p && ./p");
    ran.exits(1)
        .says("p.alg:2:41: fault: invalid memory access")
        .says("in the program, at p.alg:3:3");
    assert_eq!(ran.out, "1 ");
}
