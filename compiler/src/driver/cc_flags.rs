//! Rewrites the habits of `cc`, such as long flags with one dash, into the form that clap reads.

use std::ffi::{OsStr, OsString};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use clap::CommandFactory;

use super::cli::Cli;
use super::inputs::Kind;

/// Whole flags, and what each stands for.
const SYNONYMS: &[(&str, &str)] = &[
    ("-static", "--static"),
    ("-Werror", "--Werror"),
    ("-Wno-error", "--Wno-error"),
    ("-MD", "--MD"),
    ("-MMD", "--MD"),
    ("-MP", "--MP"),
    ("-MF", "--MF"),
    ("-MT", "--MT"),
    ("-Og", "-O1"),
    ("-Os", "-O1"),
    ("-O3", "-O2"),
    ("-g1", "-g"),
    ("-g2", "-g"),
    ("-g3", "-g"),
    ("-ggdb", "-g"),
    ("-march=native", "--target-cpu=native"),
    ("-s", "--link-arg=-s"),
    ("-no-pie", "--link-arg=-no-pie"),
    ("-pthread", "--link-arg=-pthread"),
    ("-rdynamic", "--link-arg=-rdynamic"),
    ("-Xlinker", "--link-arg=-Xlinker"),
];

/// Beginnings of flags that carry a value, and what each stands for.
const PREFIXES: &[(&str, &str)] = &[
    ("-MF", "--MF="),
    ("-MT", "--MT="),
    ("-std=", "--std="),
    ("-Wl,", "--link-arg=-Wl,"),
    ("-fuse-ld=", "--link-arg=-fuse-ld="),
];

/// Flags that ask for what a60c always does.
const ALREADY_SO: &[&str] =
    &["-Wall", "-Wextra", "-fPIC", "-fpic", "-fPIE", "-fpie", "-pie", "-pipe"];

/// Rewrites a command line whose first word is the command's own name.
pub fn normalise(words: impl IntoIterator<Item = OsString>) -> Vec<OsString> {
    let definition = Cli::command();
    let mut words = words.into_iter().peekable();
    let mut result: Vec<OsString> = words.next().into_iter().collect();
    let mut operand_seen = false;
    while let Some(word) = words.next() {
        if word == "--" {
            result.push(word);
            result.extend(words);
            break;
        } else if is_file_with_dash(&word) {
            result.push(Path::new(".").join(word).into());
            operand_seen = true;
        } else if word == "-" || !word.as_bytes().starts_with(b"-") {
            // Flags may stand before a subcommand, as they do in `$(A60C) run`.
            let leads = !operand_seen && definition.find_subcommand(&word).is_some();
            result.insert(if leads { 1 } else { result.len() }, word);
            operand_seen = true;
        } else if word == "-O" {
            // Alone it means `-O1`, but the help shows it with a level after it.
            let level = words.next_if(|next| ["0", "1", "2"].iter().any(|level| next == level));
            result.push(joined("-O", &level.unwrap_or("1".into())));
        } else if !ALREADY_SO.iter().any(|flag| word == *flag) {
            let flag = respell(&word);
            let value = takes_next_word(&definition, &flag).then(|| words.next()).flatten();
            result.push(flag);
            if word == "-Xlinker" {
                result.extend(words.next().map(|next| joined("--link-arg=", &next)));
            }
            result.extend(value);
        }
    }
    result
}

fn is_file_with_dash(word: &OsStr) -> bool {
    let path = Path::new(word);
    word.as_bytes().starts_with(b"-") && Kind::by_suffix(path).is_some() && path.is_file()
}

fn respell(flag: &OsStr) -> OsString {
    if let Some((_, meaning)) = SYNONYMS.iter().find(|(spelling, _)| flag == *spelling) {
        return meaning.into();
    }
    let with_value = |(prefix, meaning): &(&str, &str)| {
        let value = flag.as_bytes().strip_prefix(prefix.as_bytes())?;
        Some(joined(meaning, OsStr::from_bytes(value)))
    };
    PREFIXES.iter().find_map(with_value).unwrap_or_else(|| flag.to_owned())
}

fn joined(flag: &str, value: &OsStr) -> OsString {
    OsString::from_iter([flag.as_ref(), value])
}

/// Whether the word after `flag` is its value, which must not be taken for a flag or a subcommand.
fn takes_next_word(definition: &clap::Command, flag: &OsStr) -> bool {
    let Some(flag) = flag.to_str() else { return false };
    definition.get_arguments().any(|argument| {
        let long = argument.get_long().is_some_and(|long| flag.strip_prefix("--") == Some(long));
        let short = argument.get_short().is_some_and(|short| flag == format!("-{short}"));
        (long || short) && argument.get_action().takes_values()
    })
}
