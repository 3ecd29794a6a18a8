//! From machine code back to the source: the tables of an `abi::Unit`.

use std::mem::offset_of;
use std::ops::Range;

use cranelift_codegen::CompiledCode;
use cranelift_codegen::ir::{SourceLoc, StackSlot};
use rustc_hash::FxHashMap;

use super::Error;
use super::symbols::{Symbols, append_string, described};
use crate::abi::{self, ABSENT};
use crate::ir::{FunctionId, Module, Site, Text};
use crate::source::Sources;

/// What an instruction stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Mark {
    pub site: Site,
    /// The message, if the instruction is part of reporting a fault.
    pub fault: Option<Text>,
}

/// Numbers marks, so that Cranelift can carry them as source locations.
#[derive(Default)]
pub(super) struct Marks(Vec<Mark>);

impl Marks {
    pub fn location(&mut self, mark: Mark) -> SourceLoc {
        if self.0.last() != Some(&mark) {
            self.0.push(mark);
        }
        SourceLoc::new(self.0.len() as u32 - 1)
    }
}

/// What is known of one function's machine code.
pub(super) struct Placed {
    pub id: FunctionId,
    pub size: u32,
    /// In order of address.
    pub stretches: Vec<(Range<u32>, Mark)>,
    /// The return address of each call.
    pub returns: Vec<u32>,
    /// Where the frame of `frames::Frame` starts, from the frame pointer.
    pub frame_offset: Option<i64>,
}

impl Placed {
    pub fn new(
        id: FunctionId,
        code: &CompiledCode,
        frame: Option<StackSlot>,
        marks: &Marks,
    ) -> Self {
        let buffer = &code.buffer;
        let located =
            buffer.get_srclocs_sorted().iter().filter(|stretch| !stretch.loc.is_default());
        let stretches = located.map(|s| (s.start..s.end, marks.0[s.loc.bits() as usize])).collect();
        let frame_offset = frame.zip(buffer.frame_layout()).map(|(slot, layout)| {
            i64::from(layout.stackslots[slot].offset) - i64::from(layout.frame_to_fp_offset)
        });
        let returns = buffer.call_sites().map(|call| call.ret_addr).collect();
        Placed { id, size: buffer.total_size(), stretches, returns, frame_offset }
    }

    fn mark_before(&self, address: u32) -> Option<Mark> {
        let after = self.stretches.partition_point(|(range, _)| range.start < address);
        self.stretches[..after].last().map(|&(_, mark)| mark)
    }
}

pub(super) fn define_unit(
    symbols: &mut Symbols,
    module: &Module,
    sources: &Sources,
    placed: &[Placed],
) -> Result<(), Error> {
    let mut tables = Tables {
        module,
        sources,
        sites: Vec::new(),
        numbers: FxHashMap::default(),
        text: vec![0],
        offsets: FxHashMap::default(),
    };
    let (mut functions, mut calls) = (Vec::new(), Vec::new());
    for code in placed {
        let heading = Mark { site: module.functions[code.id].site, fault: None };
        let first_call = (calls.len() * 4 / size_of::<abi::Call>()) as u32;
        functions.extend([
            0,
            0,
            code.size,
            tables.site(heading.site),
            first_call,
            code.returns.len() as u32,
        ]);
        for &address in &code.returns {
            let mark = code.mark_before(address).unwrap_or(heading);
            calls.extend([address, tables.site(mark.site), tables.optional_text(mark.fault)]);
        }
    }
    let words =
        |words: &[u32]| described(words.iter().flat_map(|word| word.to_le_bytes()).collect(), 8);
    let mut functions = words(&functions);
    for (position, code) in placed.iter().enumerate() {
        symbols.point_to_function(&mut functions, position * size_of::<abi::Function>(), code.id);
    }
    let mut header = vec![0; size_of::<abi::Unit>()];
    header[offset_of!(abi::Unit, function_count)..][..8]
        .copy_from_slice(&(placed.len() as u64).to_le_bytes());
    let mut unit = described(header, 8);
    for (offset, data) in [
        (offset_of!(abi::Unit, functions), functions),
        (offset_of!(abi::Unit, calls), words(&calls)),
        (offset_of!(abi::Unit, sites), words(&tables.sites)),
        (offset_of!(abi::Unit, text), described(tables.text, 1)),
    ] {
        let part = symbols.define(&data)?;
        symbols.point(&mut unit, offset, part, 0);
    }
    unit.set_custom_section(abi::UNIT_SECTION);
    unit.set_used(true);
    symbols.define(&unit).map(drop)
}

/// The sites and the text that a unit's functions and calls refer to.
struct Tables<'a> {
    module: &'a Module,
    sources: &'a Sources,
    /// The fields of each `abi::Site`.
    sites: Vec<u32>,
    numbers: FxHashMap<Site, u32>,
    text: Vec<u8>,
    offsets: FxHashMap<&'a str, u32>,
}

impl<'a> Tables<'a> {
    fn site(&mut self, site: Site) -> u32 {
        if let Some(&known) = self.numbers.get(&site) {
            return known;
        }
        let data = self.module.sites[site];
        let caller = data.caller.map_or(ABSENT, |caller| self.site(caller));
        let place = if data.hidden {
            [ABSENT, 0, 0]
        } else {
            let location = self.sources.location(data.span);
            [self.text(&self.sources.file(data.span.file).name), location.line, location.column]
        };
        let (number, procedure) = (self.numbers.len() as u32, self.optional_text(data.procedure));
        self.sites.extend(place.into_iter().chain([procedure, caller]));
        self.numbers.insert(site, number);
        number
    }

    fn optional_text(&mut self, text: Option<Text>) -> u32 {
        text.map_or(ABSENT, |text| self.text(&self.module.texts[text]))
    }

    fn text(&mut self, text: &'a str) -> u32 {
        *self.offsets.entry(text).or_insert_with(|| {
            let offset = self.text.len() as u32;
            append_string(&mut self.text, text);
            offset
        })
    }
}
