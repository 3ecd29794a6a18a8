//! Subprograms, and the blocks and inlined calls inside them.

use std::cmp::Reverse;
use std::ops::Range;

use gimli::write::{AttributeValue, Expression, UnitEntryId};
use rustc_hash::FxHashMap;

use super::{DECLARED_AT, Described, Writer};
use crate::codegen::frames::LINK_OFFSET;
use crate::codegen::places::Placed;
use crate::ir::{FunctionId, Purpose, Site, Symbol, Text};
use crate::source::Span;

/// A part of a function that has an entry: a block, or an inlined call.
struct Scope {
    entry: UnitEntryId,
    /// The position of the scope around it, unless that is the function.
    outer: Option<usize>,
    code: Vec<Range<u32>>,
}

/// The scopes of one function.
struct Scopes {
    subprogram: UnitEntryId,
    all: Vec<Scope>,
    /// The text of each, if they are blocks. They are then in the order of their beginnings.
    texts: Vec<Span>,
}

impl Scopes {
    fn entry(&self, scope: Option<usize>) -> UnitEntryId {
        scope.map_or(self.subprogram, |position| self.all[position].entry)
    }

    fn push(&mut self, entry: UnitEntryId, outer: Option<usize>) -> usize {
        self.all.push(Scope { entry, outer, code: Vec::new() });
        self.all.len() - 1
    }

    /// The innermost block whose text holds `span`.
    fn block_around(&self, span: Span) -> Option<usize> {
        let latest = self.texts.partition_point(|text| text.start <= span.start).checked_sub(1);
        std::iter::successors(latest, |&position| self.all[position].outer)
            .find(|&position| span.end <= self.texts[position].end)
    }

    /// Counts some code as part of `scope` and of those around it.
    fn cover(&mut self, mut scope: Option<usize>, range: &Range<u32>) {
        while let Some(Scope { outer, code, .. }) = scope.map(|position| &mut self.all[position]) {
            match code.last_mut() {
                Some(last) if last.end == range.start => last.end = range.end,
                _ => code.push(range.clone()),
            }
            scope = *outer;
        }
    }
}

/// The code of each site. What has no site of its own, such as a spill, goes with what is before it.
fn pieces(code: &Placed) -> impl Iterator<Item = (Range<u32>, Site)> {
    let ends = code.stretches.iter().skip(1).map(|(range, _)| range.start).chain([code.size]);
    code.stretches.iter().zip(ends).map(|((range, mark), end)| (range.start..end, mark.site))
}

impl Writer<'_> {
    pub(super) fn subprograms(&mut self, functions: &[Described]) {
        let module = self.subject.module;
        let mut symbols: FxHashMap<FunctionId, Vec<&Symbol>> = FxHashMap::default();
        for symbol in &module.symbols {
            symbols.entry(symbol.function).or_default().push(symbol);
        }
        let mut outermost_first = functions.to_vec();
        outermost_first.sort_by_cached_key(|each| module.ancestry(each.code.id).count());

        let mut nests: FxHashMap<FunctionId, Scopes> = FxHashMap::default();
        for described @ Described { code, start } in outermost_first {
            let function = &module.functions[code.id];
            let around = function.parent.and_then(|parent| nests.get(&parent));
            let heading = module.sites[function.site].span;
            let parent = around.map(|scopes| scopes.entry(scopes.block_around(heading)));
            let subprogram = self.subprogram(parent.unwrap_or(self.dwarf.unit.root()), described);

            let mut scopes = Scopes { subprogram, all: Vec::new(), texts: Vec::new() };
            if self.subject.unoptimised {
                self.frame(subprogram, code);
                self.blocks(&mut scopes, code, symbols.remove(&code.id).unwrap_or_default());
            } else {
                self.inlined_calls(&mut scopes, code);
            }
            for scope in scopes.all.iter().filter(|scope| !scope.code.is_empty()) {
                self.set_ranges(scope.entry, scope.code.iter().map(|range| (start, range.clone())));
            }
            if self.subject.unoptimised {
                nests.insert(code.id, scopes);
            }
        }
    }

    fn subprogram(&mut self, parent: UnitEntryId, described: Described) -> UnitEntryId {
        let module = self.subject.module;
        let function = &module.functions[described.code.id];
        let entry = self.add(parent, gimli::DW_TAG_subprogram);
        self.set_text(entry, gimli::DW_AT_name, &module.texts[function.name]);
        self.set_place(entry, DECLARED_AT, module.sites[function.site].span);
        self.set(entry, gimli::DW_AT_low_pc, AttributeValue::Address(described.start));
        self.set(entry, gimli::DW_AT_high_pc, AttributeValue::Udata(described.code.size.into()));
        self.set(entry, gimli::DW_AT_prototyped, AttributeValue::FlagPresent);
        match function.purpose {
            Purpose::Program => {
                self.set(entry, gimli::DW_AT_main_subprogram, AttributeValue::FlagPresent);
            }
            Purpose::Procedure => self.set_result_type(entry, function.result),
            _ => {}
        }
        if function.export.is_some() {
            self.set(entry, gimli::DW_AT_external, AttributeValue::FlagPresent);
        }
        entry
    }

    /// A debugger finds an outer activation as the one whose frame base equals the static link.
    fn frame(&mut self, subprogram: UnitEntryId, code: &Placed) {
        let mut address = Expression::new();
        address.op_breg(self.frame_pointer, code.frame_offset.unwrap_or(0));
        self.set(subprogram, gimli::DW_AT_frame_base, AttributeValue::Exprloc(address.clone()));
        if self.subject.layout.frames[code.id].keeps_link {
            address.op_plus_uconst(LINK_OFFSET as u64);
            address.op_deref();
            self.set(subprogram, gimli::DW_AT_static_link, AttributeValue::Exprloc(address));
        }
    }

    fn blocks(&mut self, scopes: &mut Scopes, code: &Placed, mut symbols: Vec<&Symbol>) {
        symbols.sort_by_key(|symbol| (symbol.scope.start, Reverse(symbol.scope.end)));
        for symbol in symbols {
            if symbol.is_parameter {
                self.variable(scopes.subprogram, symbol);
                continue;
            }
            if scopes.texts.last() != Some(&symbol.scope) {
                let outer = scopes.block_around(symbol.scope);
                let entry = self.add(scopes.entry(outer), gimli::DW_TAG_lexical_block);
                scopes.push(entry, outer);
                scopes.texts.push(symbol.scope);
            }
            self.variable(scopes.entry(scopes.all.len().checked_sub(1)), symbol);
        }
        for (range, site) in pieces(code) {
            scopes.cover(scopes.block_around(self.subject.module.sites[site].span), &range);
        }
    }

    fn inlined_calls(&mut self, scopes: &mut Scopes, code: &Placed) {
        let mut by_call = FxHashMap::default();
        for (range, site) in pieces(code) {
            let scope = self.inlined_call(scopes, &mut by_call, site);
            scopes.cover(scope, &range);
        }
    }

    /// The innermost inlined call of a user's procedure that `site` is part of.
    fn inlined_call(
        &mut self,
        scopes: &mut Scopes,
        by_call: &mut FxHashMap<Site, usize>,
        site: Site,
    ) -> Option<usize> {
        let module = self.subject.module;
        let data = module.sites[site];
        let call = data.caller?;
        if data.hidden {
            return self.inlined_call(scopes, by_call, call);
        }
        if let Some(&known) = by_call.get(&call) {
            return Some(known);
        }
        let outer = self.inlined_call(scopes, by_call, call);
        let entry = self.add(scopes.entry(outer), gimli::DW_TAG_inlined_subroutine);
        let origin = self.origin(data.procedure);
        self.set(entry, gimli::DW_AT_abstract_origin, AttributeValue::UnitRef(origin));
        if let Some(span) = module.visible_span(call) {
            self.set_place(entry, [gimli::DW_AT_call_file, gimli::DW_AT_call_line], span);
        }
        let scope = scopes.push(entry, outer);
        by_call.insert(call, scope);
        Some(scope)
    }

    /// With no procedure, what was inlined is an actual in the text of the program.
    fn origin(&mut self, procedure: Option<Text>) -> UnitEntryId {
        if let Some(&known) = self.origins.get(&procedure) {
            return known;
        }
        let name = procedure.map_or("program.actual", |name| &self.subject.module.texts[name]);
        let entry = self.add(self.dwarf.unit.root(), gimli::DW_TAG_subprogram);
        self.set_text(entry, gimli::DW_AT_name, name);
        self.set(entry, gimli::DW_AT_inline, AttributeValue::Inline(gimli::DW_INL_inlined));
        self.origins.insert(procedure, entry);
        entry
    }
}
