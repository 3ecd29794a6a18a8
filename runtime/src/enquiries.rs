//! The primitives by which the libraries ask about strings, actuals, the command line and time.

use crate::abi::{Array, Bounds, Table};
use crate::environment;
use crate::fault::fault;
use crate::storage::arrays;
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

/// The [`class`](crate::abi::class) of any actual.
#[unsafe(no_mangle)]
extern "C" fn a60_class(record: &&Table) -> i64 {
    record.class
}

/// The [`tag`](crate::abi::tag) of any actual.
#[unsafe(no_mangle)]
extern "C" fn a60_type(record: &&Table) -> i64 {
    record.ty
}

/// The number of an array's dimensions, or of a procedure's parameters.
#[unsafe(no_mangle)]
extern "C" fn a60_arity(record: &&Table) -> i64 {
    record.arity
}

/// # Safety
/// `array` must point to a record, though it need not be an array's.
unsafe fn dimension(array: *const Array, number: i64) -> Bounds {
    // SAFETY: the caller's promise.
    let bounds = unsafe { arrays::checked_bounds(array) };
    match usize::try_from(number).ok().and_then(|number| bounds.get(number.checked_sub(1)?)) {
        Some(&bounds) => bounds,
        None => fault!("dimension {number} is outside 1:{}", bounds.len()),
    }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn a60_lowerbound(array: *const Array, number: i64) -> i64 {
    // SAFETY: compiled code passes a record.
    unsafe { dimension(array, number) }.lower
}

#[unsafe(no_mangle)]
unsafe extern "C" fn a60_upperbound(array: *const Array, number: i64) -> i64 {
    // SAFETY: compiled code passes a record.
    let bounds = unsafe { dimension(array, number) };
    bounds.lower.wrapping_add(bounds.length - 1)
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
