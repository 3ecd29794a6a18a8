//! Does two rounds of a counted loop at once, in the lanes of 128-bit vectors.
//!
//! Whatever one round hands to the next, such as a sum, and whatever may fault, is still done one
//! round at a time and in order, so results and faults are those of the loop as written.

mod plan;
mod write;

use super::counted::{Counted, innermost};
use crate::ir::Function;
use crate::opt::Context;
use crate::opt::rewrite::duplicate::Duplicator;
use plan::Plan;

/// A short loop's elements have often just been stored one by one, and loading two of them as a
/// vector then stalls the processor.
const FEWEST_ROUNDS: i64 = 12;

pub(crate) fn run(function: &mut Function, context: &mut Context) -> bool {
    let mut duplicator = Duplicator::default();
    for found in innermost(function) {
        let header = found.as_ref().map_or_else(|&header| header, |simple| simple.body);
        let site = function[header].site.unwrap_or(function.site);
        let counted = found.map_err(|_| "its body branches").and_then(|simple| {
            Counted::new(function, simple).ok_or("its rounds cannot be counted before it starts")
        });
        let planned =
            counted.and_then(|counted| Ok((Plan::new(function, context, &counted)?, counted)));
        match planned {
            Ok((plan, counted)) => {
                context.remark(site, |_| "vectorised the loop".into());
                counted.widen(
                    function,
                    &mut duplicator,
                    FEWEST_ROUNDS,
                    &mut write::Writer::new(&plan, &counted),
                );
            }
            Err(reason) => context.missed("not-vectorised", site, |_| {
                format!("the loop is not vectorised: {reason}")
            }),
        }
    }
    duplicator.finish(function)
}
