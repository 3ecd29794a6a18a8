//! Faults: the output so far, then a message with its place, then the chain of calls.

pub mod message;
pub mod signal;
mod trace;

use crate::global::Global;
use crate::system::{self, stream::Stream};
use crate::text::{Str, Text};
use crate::{environment, process};
use core::cell::Cell;
use core::fmt::Arguments;
use trace::{Frames, Place, Places};

/// Ends the program with a fault at the ALGOL call that is being served.
macro_rules! fault {
    ($($message:tt)*) => { $crate::fault::raise(format_args!($($message)*)) };
}
pub(crate) use fault;

/// How many of the innermost and of the outermost calls a long chain shows.
const INNERMOST: usize = 10;
const OUTERMOST: usize = 5;

static PROGRAM: Global<Cell<usize>> = Global(Cell::new(0));

/// Notes the code of the program, whose heading is the place of a fault that has no other.
pub fn set_program(address: usize) {
    PROGRAM.set(address);
}

/// See [`fault!`].
#[cold]
#[inline(never)]
pub fn raise(message: Arguments) -> ! {
    report(message, Frames::from(system::frame_pointer()).places(None))
}

#[unsafe(export_name = "a60_shown")]
static SHOWN: Global<Cell<[u64; 6]>> = Global(Cell::new([0; 6]));

#[unsafe(no_mangle)]
extern "C" fn a60_fault() -> ! {
    let template = Frames::from(system::frame_pointer()).message();
    // SAFETY: the compiler wrote the template for the arguments of this call.
    fault!("{}", unsafe { message::Message::new(template, SHOWN.get()) })
}

/// A fault raised by C, through the helpers in a generated header.
#[unsafe(no_mangle)]
extern "C" fn a60_fail(message: Str) -> ! {
    report(format_args!("{message}"), Frames::from(system::frame_pointer()).places_outside_c())
}

#[cfg(not(test))]
#[panic_handler]
fn panic(info: &core::panic::PanicInfo) -> ! {
    fault!("a bug in the runtime of a60c, which please report: {}", info.message())
}

fn report(message: Arguments, mut places: Places) -> ! {
    process::begin_ending();
    Stream::flush_every();
    let first = places.next();
    match (first.or_else(|| trace::heading(PROGRAM.get())), environment::arguments()) {
        (Some(place), _) => say(format_args!("{place}: fault: {message}")),
        (None, [Some(command), ..]) => say(format_args!("{command}: fault: {message}")),
        (None, _) => say(format_args!("fault: {message}")),
    }
    let second = places.next();
    // A fault in the program itself has no calls to show.
    if second.is_some() || first.is_some_and(|place| place.procedure().is_some()) {
        let innermost = [first, second].into_iter().flatten().chain(&mut places);
        innermost.take(INNERMOST).for_each(say_place);
        say_outermost(places);
    }
    system::exit(1)
}

fn say_place(place: Place) {
    match place.procedure() {
        Some(name) => say(format_args!("  in {name}, at {place}")),
        None => say(format_args!("  in the program, at {place}")),
    }
}

fn say_outermost(mut places: Places) {
    let skipped = places.skip_to_outermost();
    let mut last = [None; OUTERMOST];
    let mut count = 0;
    for place in places {
        last[count % OUTERMOST] = Some(place);
        count += 1;
    }
    match skipped + count.saturating_sub(OUTERMOST) {
        0 => {}
        1 => say(format_args!("  ... 1 more call ...")),
        omitted => say(format_args!("  ... {omitted} more calls ...")),
    }
    (count..count + OUTERMOST).filter_map(|index| last[index % OUTERMOST]).for_each(say_place);
}

/// Writes one line on standard error, in one piece.
fn say(line: Arguments) {
    let mut text = Text::<8192>::format(line);
    let end: &[u8] = if text.push(b"\n") { b"" } else { b"\n" };
    if let Some(errors) = Stream::standard(2) {
        // There is nowhere left to report a failure.
        let _ = errors.write(text.bytes()).and(errors.write(end)).and(errors.flush());
    }
}
