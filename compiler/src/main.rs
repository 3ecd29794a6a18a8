//! The `a60c` command.

fn main() -> std::process::ExitCode {
    a60c::driver::main()
}
