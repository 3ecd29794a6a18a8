//! Sends an import such as `algol_puts`, which no ALGOL object defines, on to C's `puts`.

use std::collections::BTreeSet;

use object::write::{Object as Writer, Relocation, StandardSection, Symbol, SymbolSection};
use object::{
    BinaryFormat, Endianness, RelocationFlags, SectionKind, SymbolFlags, SymbolKind, SymbolScope,
    elf,
};

use super::objects::{Object, defined_by};
use crate::driver::symbols::PREFIX;
use crate::driver::target::Target;

/// An object that defines each such symbol as one jump, if `linked` needs any.
pub fn object(linked: &[&Object], target: Target) -> Option<Vec<u8>> {
    let defined = defined_by(linked);
    let needed = linked.iter().flat_map(|object| &object.undefined);
    let names: BTreeSet<&str> = needed
        .filter(|symbol| !defined.contains(symbol.as_str()))
        .filter_map(|symbol| symbol.strip_prefix(PREFIX))
        .collect();
    if names.is_empty() {
        return None;
    }
    let (jump, operand_at, addend, r_type): (&[u8], _, _, _) = match target {
        Target::X86_64 => (&[0xE9, 0, 0, 0, 0], 1, -4, elf::R_X86_64_PLT32),
        Target::Aarch64 => (&[0, 0, 0, 0x14], 0, 0, elf::R_AARCH64_JUMP26),
    };
    let mut writer = Writer::new(BinaryFormat::Elf, target.architecture(), Endianness::Little);
    writer.add_section(Vec::new(), ".note.GNU-stack".into(), SectionKind::Other);
    for name in names {
        let section = writer.add_subsection(StandardSection::Text, name.as_bytes());
        let forwarder = writer.add_symbol(function(&format!("{PREFIX}{name}")));
        let offset = writer.add_symbol_data(forwarder, section, jump, 4) + operand_at;
        let symbol = writer.add_symbol(function(name));
        let flags = RelocationFlags::Elf { r_type };
        writer
            .add_relocation(section, Relocation { offset, symbol, addend, flags })
            .expect("ELF has this relocation");
    }
    Some(writer.write().expect("the object is well formed"))
}

fn function(name: &str) -> Symbol {
    Symbol {
        name: name.into(),
        value: 0,
        size: 0,
        kind: SymbolKind::Text,
        scope: SymbolScope::Dynamic,
        weak: false,
        section: SymbolSection::Undefined,
        flags: SymbolFlags::None,
    }
}
