//! Checks that the objects of a link agree about their procedures, and says in ALGOL's terms what
//! the linker would say in its own.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::objects::Object;
use crate::diagnostics::printable;
use crate::driver::failure::{Failure, Outcome, say};
use crate::driver::headings::Heading;

type Placed<'a> = (&'a Object, &'a Heading);

/// Reports every procedure that two objects define, or whose headings differ.
pub fn check(objects: &[&Object]) -> Outcome {
    let programs = objects.iter().filter(|object| object.holds_main());
    if let [first, second, ..] = programs.map(|object| name(object)).collect::<Vec<_>>()[..] {
        return Err(Failure::Build(format!("both {first} and {second} hold a program")));
    }
    let (exports, imports): (Vec<Placed>, Vec<Placed>) =
        headings(objects).partition(|(_, heading)| heading.exported);
    let mut first_seen: FxHashMap<&str, Placed> = FxHashMap::default();
    let mut outcome = Ok(());
    for this @ (_, heading) in exports.into_iter().chain(imports) {
        let other = match first_seen.entry(&heading.name) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                entry.insert(this);
                continue;
            }
        };
        let Heading { name, place, signature, .. } = other.1;
        let complaint = if heading.exported {
            format!("the procedure `{name}` is defined twice: here and at {place}")
        } else if heading.signature != *signature {
            format!("the heading of `{name}` does not match the one at {place}")
        } else {
            continue;
        };
        error(heading, &complaint);
        note(this);
        note(other);
        outcome = Err(Failure::Reported);
    }
    outcome
}

/// Reports the failure of a link, if the linker's `messages` tell of nothing but a missing program
/// and `code` procedures that nothing defines.
pub fn explain_undefined(objects: &[&Object], messages: &str) -> Outcome {
    let complaints = messages.lines().filter_map(|line| line.split_once("undefined reference"));
    let mut missing: Vec<&str> =
        complaints.filter_map(|(_, rest)| rest.split(['`', '\'']).nth(1)).collect();
    missing.sort_unstable();
    missing.dedup();
    if missing.contains(&"main") {
        return Err(Failure::Build(
            "no input holds a program, or a C function `main`\n\
             help: -c compiles a file of procedures to an object"
                .to_owned(),
        ));
    }
    let import = |name: &&str| headings(objects).find(|(_, heading)| heading.name == *name);
    match missing.iter().map(import).collect::<Option<Vec<Placed>>>() {
        Some(imports) if !imports.is_empty() => {
            for (_, heading) in imports {
                let name = &heading.name;
                error(heading, &format!("undefined reference to the `code` procedure `{name}`"));
            }
            say("help: name the source, object or -l library that defines it, or its -I folder");
            Err(Failure::Reported)
        }
        _ => Ok(()),
    }
}

fn headings<'a>(objects: &[&'a Object]) -> impl Iterator<Item = Placed<'a>> {
    objects.iter().flat_map(|&object| object.headings.iter().map(move |heading| (object, heading)))
}

fn name(object: &Object) -> &str {
    object.name.as_deref().unwrap_or("a source")
}

fn error(heading: &Heading, message: &str) {
    say(printable(&format!("{}: error: {message}", heading.place)));
}

fn note((object, heading): Placed) {
    let verb = if heading.exported { "defined" } else { "imported" };
    let within = object.name.as_ref().map(|name| format!(" in {name}")).unwrap_or_default();
    say(printable(&format!("{}: note: {verb}{within} as: {}", heading.place, heading.text)));
}
