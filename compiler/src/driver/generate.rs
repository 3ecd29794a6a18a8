//! `a60c generate`: the files that are installed beside the command.

use std::fmt::Write;
use std::io;

use clap::CommandFactory;
use clap_complete::Shell;
use clap_mangen::Man;

use super::cli::{Cli, Document};
use super::failure::Outcome;
use super::output;

/// Prints a document.
pub fn generate(what: Document) -> Outcome {
    output::print(&match what {
        Document::Man => man_page(),
        Document::Bash => completions(Shell::Bash),
        Document::Zsh => completions(Shell::Zsh),
        Document::Fish => completions(Shell::Fish),
        Document::Make => include_bytes!("../../../make/a60c.mk").to_vec(),
    })
}

fn completions(shell: Shell) -> Vec<u8> {
    let mut text = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "a60c", &mut text);
    text
}

/// One page for the command and its subcommands, which share most of their flags.
fn man_page() -> Vec<u8> {
    let mut command = Cli::command();
    command.build();
    let page = Man::new(command.clone());
    let format = Man::new(command.find_subcommand("fmt").expect("it is defined").clone());
    let (mut synopsis, mut commands) = ("a60c [OPTIONS] <FILE>...\n".to_owned(), String::new());
    for subcommand in command.get_subcommands_mut() {
        let usage = subcommand.render_usage().to_string();
        let _ = writeln!(synopsis, ".br\n{}", usage.trim_start_matches("Usage: "));
        let about = subcommand.get_about().unwrap_or_default();
        let _ = writeln!(commands, ".TP\n.B {}\n{about}", subcommand.get_name());
    }
    [
        rendered(|text| page.render_title(text)),
        rendered(|text| page.render_name_section(text)),
        format!(".SH SYNOPSIS\n{synopsis}.SH COMMANDS\n{commands}"),
        rendered(|text| page.render_options_section(text)),
        rendered(|text| format.render_options_section(text)).replace("OPTIONS", "OPTIONS OF FMT"),
        rendered(|text| page.render_extra_section(text)).replace("EXTRA", "NOTES"),
    ]
    .concat()
    .into()
}

fn rendered(section: impl FnOnce(&mut Vec<u8>) -> io::Result<()>) -> String {
    let mut text = Vec::new();
    section(&mut text).expect("memory takes every write");
    String::from_utf8_lossy(&text).into_owned()
}
