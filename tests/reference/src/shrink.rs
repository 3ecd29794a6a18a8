//! Making a failing case small.

use a60c::source::Sources;
use a60c::syntax::tree::StatementKind;

use crate::case::Case;
use crate::definition::{Program, Rules};
use crate::edits::{Edit, Phrases};

/// The cases that are one step simpler than a case, the most promising first.
type Neighbours = fn(&Case, &Phrases) -> Vec<Case>;

/// A case that still `fails`, and of which no simpler neighbour does. `case` has one input.
///
/// `fails` is asked only about valid programs. Call this under [`crate::definition::with_stack`].
pub fn shrink(mut case: Case, mut fails: impl FnMut(&Case) -> bool) -> Case {
    let passes: [Neighbours; 5] =
        [with_less, with_less, with_plain_rules, with_fewer_reads, with_simpler_phrases];
    loop {
        let before = case.clone();
        for pass in passes {
            // After a success the list is made anew, and the search goes on from the same position.
            let mut position = 0;
            while let Ok(program) = Program::translate(&case.source, case.rules)
                && let Some((index, smaller)) = (pass(&case, &Phrases::of(&program))
                    .into_iter()
                    .enumerate())
                .skip(position)
                .filter(|(_, it)| size(it) < size(&case))
                .find(|(_, it)| Program::translate(&it.source, it.rules).is_ok() && fails(it))
            {
                (position, case) = (index, smaller);
            }
        }
        if case == before {
            break;
        }
    }
    laid_out(&case).filter(|it| fails(it)).unwrap_or(case)
}

fn laid_out(case: &Case) -> Option<Case> {
    let mut sources = Sources::default();
    let file = sources.add("program", case.source.clone());
    Some(Case { source: a60c::syntax::format(&sources, file, None, None).ok()?, ..case.clone() })
}

/// What every step must reduce, so that shrinking ends.
fn size(case: &Case) -> (usize, usize, bool) {
    (case.inputs[0].split_whitespace().count(), case.source.len(), case.rules != Rules::default())
}

fn edited(case: &Case, edits: &[Edit]) -> Vec<Case> {
    edits.iter().map(|edit| Case { source: edit.apply(&case.source), ..case.clone() }).collect()
}

fn with_less(case: &Case, phrases: &Phrases) -> Vec<Case> {
    edited(case, &phrases.removals(&case.source))
}

fn with_simpler_phrases(case: &Case, phrases: &Phrases) -> Vec<Case> {
    edited(case, &phrases.simplifications(&case.source))
}

fn with_plain_rules(case: &Case, _: &Phrases) -> Vec<Case> {
    vec![Case { rules: Rules::default(), ..case.clone() }]
}

/// Takes the nth read out together with the nth number of the input, or makes it an assignment.
/// That keeps the meaning where the reads come first in the program, as generated ones do.
fn with_fewer_reads(case: &Case, phrases: &Phrases) -> Vec<Case> {
    let reads = phrases.statements.iter().filter_map(|statement| match &statement.kind {
        StatementKind::Call(name, actuals)
            if matches!(name.text.as_str(), "ininteger" | "inreal") =>
        {
            Some((statement.span, actuals[1].span))
        }
        _ => None,
    });
    let words: Vec<&str> = case.inputs[0].split_whitespace().collect();
    let input = |words: &[&str]| vec![words.join(" ") + "\n"];
    let mut cases = Vec::new();
    for (index, (statement, variable)) in reads.take(words.len()).enumerate() {
        let variable = &case.source[variable.start as usize..variable.end as usize];
        for replacement in [String::new(), format!("{variable} := {}", words[index])] {
            let source = Edit::replace(statement, &replacement).apply(&case.source);
            let inputs = input(&[&words[..index], &words[index + 1..]].concat());
            cases.push(Case { source, inputs, rules: case.rules });
        }
    }
    let needed = cases.len() / 2;
    cases.push(Case { inputs: input(&words[..needed]), ..case.clone() });
    cases
}
