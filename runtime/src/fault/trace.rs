//! From the machine's stack to places in the source, by the tables of every [`Unit`].

use crate::abi::{ABSENT, Call, Function, Site, Unit};
use crate::environment;
use crate::global::Global;
use crate::storage::region;
use crate::text::Str;
use core::cell::Cell;
use core::{fmt, ptr, slice};

/// Makes the linker define the ends of the section even if no object adds to it. The `Cell`
/// makes the section writable, as the others are for their relocations.
#[used]
#[unsafe(link_section = "a60_units")]
static NO_UNIT: Global<Cell<Unit>> = Global(Cell::new(Unit {
    functions: ptr::dangling(),
    function_count: 0,
    calls: ptr::null(),
    sites: ptr::null(),
    text: ptr::null(),
}));

fn units() -> &'static [Unit] {
    unsafe extern "C" {
        static __start_a60_units: [Unit; 0];
        static __stop_a60_units: [Unit; 0];
    }
    let (start, stop) = (&raw const __start_a60_units, &raw const __stop_a60_units);
    // SAFETY: the section holds nothing but units.
    unsafe { slice::from_raw_parts(start.cast(), (stop.addr() - start.addr()) / size_of::<Unit>()) }
}

/// The function whose code holds an address.
fn function_at(address: usize) -> Option<(&'static Unit, &'static Function)> {
    units().iter().filter(|unit| unit.function_count > 0).find_map(|unit| {
        // SAFETY: the compiler wrote that many.
        let functions =
            unsafe { slice::from_raw_parts(unit.functions, unit.function_count as usize) };
        let holds = |function: &&Function| {
            address.wrapping_sub(function.start.addr()) < function.size as usize
        };
        Some((unit, functions.iter().find(holds)?))
    })
}

/// The call that returns to an address.
fn call_before(address: usize) -> Option<(&'static Unit, &'static Call)> {
    // A call that never returns may be the last instruction of its function.
    let (unit, function) =
        function_at(address.wrapping_sub(1)).filter(|found| found.1.call_count > 0)?;
    // SAFETY: the compiler wrote the function's calls there.
    let calls = unsafe {
        slice::from_raw_parts(
            unit.calls.add(function.first_call as usize),
            function.call_count as usize,
        )
    };
    let offset = (address - function.start.addr()) as u32;
    Some((unit, &calls[calls.binary_search_by_key(&offset, |call| call.return_offset).ok()?]))
}

/// The place of that call.
#[inline(never)]
fn place_before(address: usize) -> Option<Place> {
    call_before(address).and_then(|(unit, call)| Place::new(unit, call.site))
}

fn text(unit: &Unit, offset: u32) -> Option<Str> {
    // SAFETY: any other offset in a unit's tables is that of a string.
    if offset == ABSENT { None } else { unsafe { Str::new(unit.text.add(offset as usize)) } }
}

/// A place in the source. It shows as `FILE:LINE:COLUMN`.
#[derive(Clone, Copy)]
pub struct Place {
    unit: &'static Unit,
    site: &'static Site,
}

impl Place {
    fn new(unit: &'static Unit, site: u32) -> Option<Self> {
        // SAFETY: any other index in a unit's tables is that of a site.
        (site != ABSENT).then(|| Self { unit, site: unsafe { &*unit.sites.add(site as usize) } })
    }

    /// The call that was inlined to make this place.
    fn caller(self) -> Option<Self> {
        Self::new(self.unit, self.site.caller)
    }

    /// The procedure whose text holds the place.
    pub fn procedure(self) -> Option<Str> {
        text(self.unit, self.site.procedure)
    }
}

impl fmt::Display for Place {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(file) = text(self.unit, self.site.file) {
            write!(out, "{file}:")?;
        }
        write!(out, "{}:{}", self.site.line, self.site.column)
    }
}

/// A place and the calls that were inlined around it, as far as users are shown them.
fn with_inlined_callers(place: Option<Place>) -> impl Iterator<Item = Place> {
    core::iter::successors(place, |place| place.caller()).filter(|place| place.site.line != 0)
}

/// The heading of the procedure whose code holds an address, if there is one.
pub fn heading(address: usize) -> Option<Place> {
    function_at(address).and_then(|(unit, function)| Place::new(unit, function.site))
}

/// The upper end of the stack that holds an address, unless it is that of a thread made by C.
fn stack_end(address: usize) -> Option<usize> {
    const NEAR: usize = 64 << 20;
    // The kernel puts the command line above the first frame of the process's own stack.
    let first = environment::arguments().as_ptr().addr();
    if (region::guard().start..region::stack().end).contains(&address) {
        Some(region::stack().end)
    } else {
        (first.wrapping_sub(address) < NEAR).then_some(first)
    }
}

/// The return addresses along a chain of frame pointers, from the innermost.
#[derive(Clone)]
pub struct Frames {
    frame: usize,
    /// The next frame lies within these. C need not keep the chain, so it may hold anything.
    lowest: usize,
    end: usize,
}

impl From<usize> for Frames {
    /// Starts at a frame of the runtime itself.
    fn from(frame: usize) -> Self {
        // On an unknown stack, this much is taken to be readable above a running function.
        const UNKNOWN: usize = 4096;
        Self { frame, lowest: frame, end: stack_end(frame).unwrap_or(frame + UNKNOWN) }
    }
}

impl Iterator for Frames {
    type Item = usize;

    fn next(&mut self) -> Option<usize> {
        if self.frame % 8 != 0 || !(self.lowest..=self.end.checked_sub(16)?).contains(&self.frame) {
            return None;
        }
        // SAFETY: both words are within the stack.
        let [outer, return_address] = unsafe { *(self.frame as *const [usize; 2]) };
        (self.lowest, self.frame) = (self.frame + 16, outer);
        Some(return_address)
    }
}

impl Frames {
    /// Starts where a signal interrupted the program.
    pub fn interrupted(stack: usize, frame: usize) -> Self {
        let lowest = if region::guard().contains(&stack) { region::guard().end } else { stack };
        Self { frame, lowest, end: stack_end(stack).unwrap_or(0) }
    }

    /// The places from the call by which ALGOL code entered C, which is found by searching the
    /// words of the stack. For C that keeps no frame pointer this is the best there is.
    pub fn places_outside_c(mut self) -> Places {
        const SEARCHED: usize = 64 << 10;
        let start = self.lowest.next_multiple_of(8);
        for address in (start..self.end.min(start + SEARCHED)).step_by(8) {
            // SAFETY: the word is within the stack.
            if let Some(call) = place_before(unsafe { *(address as *const usize) }) {
                while self.frame < address && self.next().is_some() {}
                return self.places(Some(call));
            }
        }
        self.places(None)
    }

    /// The template of the innermost ALGOL call's message.
    pub fn message(mut self) -> &'static str {
        let template = self.find_map(call_before).and_then(|(unit, call)| text(unit, call.message));
        template
            .and_then(|template| template.as_c_str().to_str().ok())
            .unwrap_or("an unknown fault")
    }

    /// The places of the ALGOL calls, after one that may be known already.
    pub fn places(self, first: Option<Place>) -> Places {
        Places { next: first, frames: self }
    }
}

/// The chain of calls as users are shown it, from the innermost.
pub struct Places {
    next: Option<Place>,
    frames: Frames,
}

impl Iterator for Places {
    type Item = Place;

    fn next(&mut self) -> Option<Place> {
        loop {
            if let Some(place) = with_inlined_callers(self.next).next() {
                self.next = place.caller();
                return Some(place);
            }
            self.next = place_before(self.frames.next()?);
        }
    }
}

impl Places {
    /// Passes over the calls that are far from the end of the stack, and counts them. A runaway
    /// recursion has a hundred million frames, but only a few return addresses.
    pub fn skip_to_outermost(&mut self) -> usize {
        const NEAR: usize = 1 << 20;
        let mut frames = self.frames.clone();
        let stop = frames.end.saturating_sub(NEAR);
        let mut known = [(0, 0); 1024];
        let mut count = 0;
        while frames.frame < stop {
            let Some(address) = frames.next() else { break };
            let entry = &mut known[address % 1024];
            if entry.0 != address {
                *entry = (address, with_inlined_callers(place_before(address)).count());
            }
            count += entry.1;
        }
        if count > 0 {
            count += with_inlined_callers(self.next.take()).count();
        }
        self.frames = frames;
        count
    }
}
