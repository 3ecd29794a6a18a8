//! DWARF: how to unwind the machine code, and what it means in terms of the source.
//!
//! | Source | Entry |
//! |---|---|
//! | the program, a procedure, a thunk or a switch | subprogram |
//! | an inlined call | inlined subroutine |
//! | a block, at `-O0` | lexical block, around its variables and the subprograms in its text |
//!
//! Standard procedures and code that the compiler made up get no entries and no lines, so a
//! debugger steps over them. DWARF has no code for ALGOL 60; the unit claims to be C, so that gdb
//! reads `a[i]` and prints numbers as users expect.

mod lines;
mod scopes;
mod section;
mod unwind;
mod variables;

use cranelift_object::ObjectProduct;
use gimli::write::{Address, AttributeValue, DwarfUnit, Range, RangeList, Sections, UnitEntryId};
use gimli::{DwAt, DwTag, Encoding, Format, Register};
use object::{Architecture, SectionKind};
use rustc_hash::FxHashMap;

use super::frames::Layout;
use super::places::Placed;
use crate::ir::{Module, Text};
use crate::source::{FileId, Sources, Span};
use section::{Addresses, Section};
pub(super) use unwind::UnwindTable;

const ENCODING: Encoding = Encoding { address_size: 8, format: Format::Dwarf32, version: 4 };

/// One object's code, and what it was made from.
pub(super) struct Subject<'a> {
    pub module: &'a Module,
    pub sources: &'a Sources,
    pub layout: &'a Layout,
    /// Each function, with its symbol.
    pub functions: Vec<(&'a Placed, object::write::SymbolId)>,
    /// The symbol of the static frame.
    pub statics: object::write::SymbolId,
    /// The folder that the names of the sources start from.
    pub folder: &'a str,
    /// Whether every variable is in its frame, and every frame keeps its static link.
    pub unoptimised: bool,
}

/// A function that users wrote, and where its code starts.
#[derive(Clone, Copy)]
struct Described<'a> {
    code: &'a Placed,
    start: Address,
}

/// The compilation unit being written.
struct Writer<'a> {
    subject: &'a Subject<'a>,
    dwarf: DwarfUnit,
    statics: Address,
    frame_pointer: Register,
    files: FxHashMap<FileId, gimli::write::FileId>,
    types: FxHashMap<variables::Simple, UnitEntryId>,
    /// The entry that the inlined copies of each procedure refer to.
    origins: FxHashMap<Option<Text>, UnitEntryId>,
}

/// Adds the sections that debuggers and profilers read.
pub(super) fn describe(subject: &Subject, product: &mut ObjectProduct) {
    let module = subject.module;
    let heading = |code: &Placed| module.sites[module.functions[code.id].site];
    let mut addresses = Addresses::default();
    let visible = subject.functions.iter().filter(|(code, _)| !heading(code).hidden);
    let functions: Vec<Described> =
        visible.map(|&(code, symbol)| Described { code, start: addresses.of(symbol) }).collect();
    let Some(last) = functions.last() else { return };
    let primary = heading(last.code).span.file;

    let mut writer = Writer {
        subject,
        dwarf: DwarfUnit::new(ENCODING),
        statics: addresses.of(subject.statics),
        frame_pointer: match product.object.architecture() {
            Architecture::Aarch64 => gimli::AArch64::X29,
            _ => gimli::X86_64::RBP,
        },
        files: FxHashMap::default(),
        types: FxHashMap::default(),
        origins: FxHashMap::default(),
    };
    let name = &subject.sources.file(primary).name;
    writer.unit(name, &functions);
    writer.lines(name, &functions);
    writer.subprograms(&functions);
    writer.finish(&mut product.object, &addresses);
}

impl Writer<'_> {
    fn unit(&mut self, name: &str, functions: &[Described]) {
        let root = self.dwarf.unit.root();
        let producer = concat!("a60c ", env!("CARGO_PKG_VERSION"));
        self.set_text(root, gimli::DW_AT_producer, producer);
        self.set(root, gimli::DW_AT_language, AttributeValue::Language(gimli::DW_LANG_C99));
        self.set_text(root, gimli::DW_AT_name, name);
        self.set_text(root, gimli::DW_AT_comp_dir, self.subject.folder);
        self.set(root, gimli::DW_AT_low_pc, AttributeValue::Address(Address::Constant(0)));
        self.set_ranges(root, functions.iter().map(|each| (each.start, 0..each.code.size)));
    }

    fn finish(mut self, object: &mut object::write::Object, addresses: &Addresses) {
        let mut sections = Sections::new(Section::new());
        self.dwarf.write(&mut sections).expect("the entries are well formed");
        let mut filled = Vec::new();
        let Ok(()) = sections.for_each(|kind, section| {
            if !section.is_empty() {
                let id = object.add_section(Vec::new(), kind.name().into(), SectionKind::Debug);
                filled.push((kind, id, section));
            }
            Ok::<_, std::convert::Infallible>(())
        });
        let ids: FxHashMap<_, _> = filled.iter().map(|&(kind, id, _)| (kind, id)).collect();
        for (_, id, section) in filled {
            section.copy_to(object, id, 1, addresses, |kind| ids[&kind]);
        }
    }

    fn add(&mut self, parent: UnitEntryId, tag: DwTag) -> UnitEntryId {
        self.dwarf.unit.add(parent, tag)
    }

    fn set(&mut self, entry: UnitEntryId, attribute: DwAt, value: AttributeValue) {
        self.dwarf.unit.get_mut(entry).set(attribute, value);
    }

    fn set_text(&mut self, entry: UnitEntryId, attribute: DwAt, text: &str) {
        self.set(entry, attribute, AttributeValue::String(text.into()));
    }

    /// Gives an entry the file and the line of `span`, as the two `attributes`.
    fn set_place(&mut self, entry: UnitEntryId, [file, line]: [DwAt; 2], span: Span) {
        let (index, at) = (self.file(span.file), self.subject.sources.location(span));
        self.set(entry, file, AttributeValue::FileIndex(Some(index)));
        self.set(entry, line, AttributeValue::Udata(at.line.into()));
    }

    /// Gives an entry its code: some offsets from the start of each of some functions.
    fn set_ranges(
        &mut self,
        entry: UnitEntryId,
        ranges: impl Iterator<Item = (Address, std::ops::Range<u32>)>,
    ) {
        let range = |(start, offsets): (Address, std::ops::Range<u32>)| Range::StartLength {
            begin: displaced(start, offsets.start.into()),
            length: offsets.len() as u64,
        };
        let list = self.dwarf.unit.ranges.add(RangeList(ranges.map(range).collect()));
        self.set(entry, gimli::DW_AT_ranges, AttributeValue::RangeListRef(list));
    }
}

const DECLARED_AT: [DwAt; 2] = [gimli::DW_AT_decl_file, gimli::DW_AT_decl_line];

fn displaced(address: Address, offset: i64) -> Address {
    match address {
        Address::Symbol { symbol, addend } => Address::Symbol { symbol, addend: addend + offset },
        Address::Constant(number) => Address::Constant(number.wrapping_add_signed(offset)),
    }
}
