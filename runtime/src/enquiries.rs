//! The primitives by which the libraries ask about strings, actuals, the command line and time.

use crate::abi::{Table, class};
use crate::environment;
use crate::fault::fault;
use crate::system::{self, Clock};
use crate::text::Str;

#[unsafe(no_mangle)]
extern "C" fn a60_length(string: Str) -> i64 {
    string.chars().count() as i64
}

/// The code of the character at a position from 1, or -1 outside the string.
#[unsafe(no_mangle)]
extern "C" fn a60_charat(string: Str, position: i64) -> i64 {
    string.char_at(position).map_or(-1, |character| character as i64)
}

/// The first position in a string of the character with a code, or 0.
#[unsafe(no_mangle)]
extern "C" fn a60_position(string: Str, code: i64) -> i64 {
    let character = u32::try_from(code).ok().and_then(char::from_u32);
    character.and_then(|character| string.position(character)).unwrap_or(0)
}

/// The [`tag`](crate::abi::tag) of any actual.
#[unsafe(no_mangle)]
extern "C" fn a60_type(record: &&Table) -> i64 {
    record.ty
}

#[unsafe(no_mangle)]
extern "C" fn a60_isstring(record: &&Table) -> bool {
    record.class == class::STRING
}

#[unsafe(no_mangle)]
extern "C" fn a60_argumentcount() -> i64 {
    environment::arguments().len() as i64 - 1
}

/// The command-line argument with a number, where 0 is the name of the program.
pub fn argument(number: i64) -> Str {
    match usize::try_from(number).ok().and_then(|number| *environment::arguments().get(number)?) {
        Some(argument) => argument,
        None => {
            fault!("there is no argument {number}: the command line has {}", a60_argumentcount())
        }
    }
}

/// As [`a60_charat`], in a command-line argument.
#[unsafe(no_mangle)]
extern "C" fn a60_argumentchar(number: i64, position: i64) -> i64 {
    a60_charat(argument(number), position)
}

/// Seconds since 1970, or seconds of this process's processor time.
#[unsafe(no_mangle)]
extern "C" fn a60_clock(processor: bool) -> f64 {
    system::seconds(if processor { Clock::Processor } else { Clock::Calendar })
}
