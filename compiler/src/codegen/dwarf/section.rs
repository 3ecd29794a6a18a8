//! Carries what gimli writes into the object, with the relocations that it needs.

use gimli::write::{Address, EndianVec, RelocateWriter, Relocation, RelocationTarget};
use gimli::{DW_EH_PE_pcrel, LittleEndian};
use object::write::{Object, SectionId, SymbolId};
use object::{RelocationEncoding, RelocationFlags, RelocationKind};

/// The symbols that gimli's addresses refer to by position.
#[derive(Default)]
pub(super) struct Addresses(Vec<SymbolId>);

impl Addresses {
    /// The address of `symbol`, for as long as the object is not linked.
    pub fn of(&mut self, symbol: SymbolId) -> Address {
        self.0.push(symbol);
        Address::Symbol { symbol: self.0.len() - 1, addend: 0 }
    }
}

/// One section's contents.
#[derive(Clone)]
pub(super) struct Section {
    bytes: EndianVec<LittleEndian>,
    relocations: Vec<Relocation>,
}

impl Section {
    pub fn new() -> Self {
        Section { bytes: EndianVec::new(LittleEndian), relocations: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.bytes.slice().is_empty()
    }

    /// Fills the object's section `id`. `neighbour` finds the other sections that this refers to.
    pub fn copy_to(
        &self,
        object: &mut Object,
        id: SectionId,
        alignment: u64,
        addresses: &Addresses,
        neighbour: impl Fn(gimli::SectionId) -> SectionId,
    ) {
        object.append_section_data(id, self.bytes.slice(), alignment);
        for relocation in &self.relocations {
            // By way of its section, so that it means this code even if a linker rebinds the name.
            let (symbol, offset) = match relocation.target {
                RelocationTarget::Symbol(position) => object
                    .symbol_section_and_offset(addresses.0[position])
                    .expect("a symbol that the object defines"),
                RelocationTarget::Section(section) => {
                    (object.section_symbol(neighbour(section)), 0)
                }
            };
            let relative = relocation.eh_pe.is_some_and(|pe| pe.application() == DW_EH_PE_pcrel);
            let relocation = object::write::Relocation {
                offset: relocation.offset as u64,
                symbol,
                addend: relocation.addend + offset.cast_signed(),
                flags: RelocationFlags::Generic {
                    kind: if relative {
                        RelocationKind::Relative
                    } else {
                        RelocationKind::Absolute
                    },
                    encoding: RelocationEncoding::Generic,
                    size: relocation.size * 8,
                },
            };
            object.add_relocation(id, relocation).expect("both targets have this relocation");
        }
    }
}

impl RelocateWriter for Section {
    type Writer = EndianVec<LittleEndian>;

    fn writer(&self) -> &Self::Writer {
        &self.bytes
    }

    fn writer_mut(&mut self) -> &mut Self::Writer {
        &mut self.bytes
    }

    fn relocate(&mut self, relocation: Relocation) {
        self.relocations.push(relocation);
    }
}
