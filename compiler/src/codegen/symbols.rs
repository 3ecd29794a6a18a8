//! The object's symbols and constant data, and its `main`.

use cranelift_codegen::Context;
use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, Signature, types};
use cranelift_entity::SecondaryMap;
use cranelift_frontend::{FunctionBuilder, FunctionBuilderContext};
use cranelift_module::{DataDescription, DataId, FuncId, FuncOrDataId, Linkage, Module as _};
use cranelift_object::{ObjectModule, ObjectProduct};
use rustc_hash::FxHashMap;

use super::Error;
use super::dwarf::UnwindTable;
use super::frames::Layout;
use crate::abi;
use crate::ir::{FunctionId, Module, Shape, TableId, Text};

/// In a table's data, the table follows a constant record that points to it.
pub(super) const TABLE_OFFSET: i64 = 8;

pub(super) struct Symbols {
    pub object: ObjectModule,
    /// The static frame.
    pub statics: DataId,
    functions: SecondaryMap<FunctionId, Option<FuncId>>,
    tables: FxHashMap<TableId, DataId>,
    strings: FxHashMap<Text, DataId>,
    unwind: UnwindTable,
}

impl Symbols {
    pub fn new(
        mut object: ObjectModule,
        module: &Module,
        layout: &Layout,
        live: &[FunctionId],
    ) -> Result<Self, Error> {
        let statics = object.declare_data("a60.statics", Linkage::Local, true, false)?;
        let mut data = DataDescription::new();
        data.define_zeroinit(layout.static_size.max(1) as usize);
        data.set_align(64);
        object.define_data(statics, &data)?;
        let (functions, tables, strings) = Default::default();
        let unwind = UnwindTable::new(object.isa());
        let mut symbols = Symbols { object, statics, functions, tables, strings, unwind };
        // Each use of a function brings its own signature, so the declared ones are all blank.
        let blank = symbols.object.make_signature();
        for &id in live {
            symbols.functions[id] = Some(match &module.functions[id].export {
                Some(symbol) => symbols.object.declare_function(symbol, Linkage::Export, &blank)?,
                None => symbols.object.declare_anonymous_function(&blank)?,
            });
        }
        layout.tables.iter().try_for_each(|&table| symbols.define_table(module, table))?;
        Ok(symbols)
    }

    pub fn function(&self, id: FunctionId) -> FuncId {
        self.functions[id].expect("a live function")
    }

    pub fn table(&self, id: TableId) -> DataId {
        self.tables[&id]
    }

    fn define_table(&mut self, module: &Module, id: TableId) -> Result<(), Error> {
        let table = &module.tables[id];
        let shapes = [Shape::Class, Shape::Type, Shape::Arity, Shape::Yields, Shape::Flags];
        let words = [0]
            .into_iter()
            .chain(shapes.map(|shape| table.get(shape)))
            .chain([0; abi::entry::COUNT]);
        let symbol = self.object.declare_anonymous_data(false, false)?;
        let mut data = described(words.flat_map(i64::to_le_bytes).collect(), 8);
        self.point(&mut data, 0, symbol, TABLE_OFFSET);
        let first = TABLE_OFFSET as usize + std::mem::offset_of!(abi::Table, entries);
        for (position, entry) in table.entries.iter().enumerate() {
            if let Some(entry) = *entry {
                self.point_to_function(&mut data, first + 8 * position, entry);
            }
        }
        self.object.define_data(symbol, &data)?;
        self.tables.insert(id, symbol);
        Ok(())
    }

    /// Makes the word at `offset` point `addend` bytes into `target`.
    pub fn point(&self, data: &mut DataDescription, offset: usize, target: DataId, addend: i64) {
        let target = self.object.declare_data_in_data(target, data);
        data.write_data_addr(offset as u32, target, addend);
    }

    pub fn point_to_function(&self, data: &mut DataDescription, offset: usize, target: FunctionId) {
        let target = self.object.declare_func_in_data(self.function(target), data);
        data.write_function_addr(offset as u32, target);
    }

    pub fn define(&mut self, data: &DataDescription) -> Result<DataId, Error> {
        let symbol = self.object.declare_anonymous_data(false, false)?;
        self.object.define_data(symbol, data)?;
        Ok(symbol)
    }

    pub fn string(&mut self, module: &Module, text: Text) -> Result<DataId, Error> {
        if let Some(&known) = self.strings.get(&text) {
            return Ok(known);
        }
        let mut bytes = Vec::new();
        append_string(&mut bytes, &module.texts[text]);
        let symbol = self.define(&described(bytes, 1))?;
        self.strings.insert(text, symbol);
        Ok(symbol)
    }

    pub fn import_function(&mut self, name: &str) -> Result<FuncId, Error> {
        if let Some(FuncOrDataId::Func(known)) = self.object.get_name(name) {
            return Ok(known);
        }
        let blank = self.object.make_signature();
        Ok(self.object.declare_function(name, Linkage::Import, &blank)?)
    }

    pub fn import_data(&mut self, name: &str) -> Result<DataId, Error> {
        Ok(self.object.declare_data(name, Linkage::Import, true, false)?)
    }

    /// Compiles the function in `context`.
    pub fn define_function(&mut self, id: FuncId, context: &mut Context) -> Result<(), Error> {
        self.object.define_function(id, context)?;
        self.unwind.add(self.object.isa(), id, context)
    }

    /// Defines `main`, which hands `program` to the runtime.
    pub fn define_main(
        &mut self,
        program: FunctionId,
        context: &mut Context,
        scratch: &mut FunctionBuilderContext,
    ) -> Result<(), Error> {
        let mut signature = self.object.make_signature();
        let main = self.object.declare_function("main", Linkage::Export, &signature)?;
        let start = self.import_function(abi::symbol::START)?;
        context.clear();
        signature.params = [types::I32, types::I64].map(AbiParam::new).into();
        context.func.signature = signature.clone();
        signature.params.push(AbiParam::new(types::I64));

        let mut builder = FunctionBuilder::new(&mut context.func, scratch);
        let block = builder.create_block();
        builder.append_block_params_for_function_params(block);
        builder.switch_to_block(block);
        let mut arguments = builder.block_params(block).to_vec();
        let program =
            function_in(builder.func, self.function(program), self.object.make_signature());
        arguments.push(builder.ins().func_addr(types::I64, program));
        let start = function_in(builder.func, start, signature);
        builder.ins().call(start, &arguments);
        builder.ins().trap(UNREACHABLE);
        builder.seal_all_blocks();
        builder.finalize(self.object.target_config());
        self.define_function(main, context)
    }

    /// Gives local functions their ALGOL names, for profilers. Such names need not be unique.
    pub fn finish(self, module: &Module, live: &[FunctionId]) -> ObjectProduct {
        let mut product = self.object.finish();
        self.unwind.write(&mut product);
        for &id in live {
            let function = &module.functions[id];
            if let (None, Some(declared)) = (&function.export, self.functions[id]) {
                let symbol = product.function_symbol(declared);
                product.object.symbol_mut(symbol).name = module.texts[function.name].clone().into();
            }
        }
        product
    }
}

pub(super) const UNREACHABLE: clif::TrapCode = clif::TrapCode::unwrap_user(1);

pub(super) fn described(bytes: Vec<u8>, alignment: u64) -> DataDescription {
    let mut data = DataDescription::new();
    data.define(bytes.into());
    data.set_align(alignment);
    data
}

/// Appends `text` as the runtime reads strings.
pub(super) fn append_string(bytes: &mut Vec<u8>, text: &str) {
    for byte in text.bytes() {
        if byte == 0 { bytes.extend(abi::NUL_IN_STRING) } else { bytes.push(byte) }
    }
    bytes.push(0);
}

fn name_in(function: &mut clif::Function, namespace: u32, index: u32) -> clif::ExternalName {
    let name = clif::UserExternalName { namespace, index };
    clif::ExternalName::user(function.declare_imported_user_function(name))
}

/// A reference for direct calls. The linker supplies a stub if the callee is in a shared library.
pub(super) fn function_in(
    function: &mut clif::Function,
    callee: FuncId,
    signature: Signature,
) -> clif::FuncRef {
    let (name, signature) =
        (name_in(function, 0, callee.as_u32()), function.import_signature(signature));
    function.import_function(clif::ExtFuncData {
        name,
        signature,
        colocated: true,
        patchable: false,
    })
}

/// A reference to data that is linked into the same executable.
pub(super) fn data_in(
    function: &mut clif::Function,
    data: DataId,
    offset: i64,
) -> clif::GlobalValue {
    let name = name_in(function, 1, data.as_u32());
    function.create_global_value(clif::GlobalValueData::Symbol {
        name,
        offset: offset.into(),
        colocated: true,
        tls: false,
    })
}
