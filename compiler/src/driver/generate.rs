//! `a60c generate`: the files that are installed beside the command.

use clap::CommandFactory;
use clap_complete::Shell;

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

fn man_page() -> Vec<u8> {
    let mut text = Vec::new();
    clap_mangen::Man::new(Cli::command()).render(&mut text).expect("memory takes every write");
    text
}
