//! Calls. Every function has the C calling convention.

use cranelift_codegen::ir::{self as clif, AbiParam, InstBuilder, Signature, types};
use cranelift_module::{FuncId, Module as _};

use super::symbols::function_in;
use super::translate::{Translator, machine_type};
use crate::abi;
use crate::ir::{FunctionId, Op, Type, Value};

impl Translator<'_, '_> {
    fn signature(&self, parameters: impl Iterator<Item = clif::Type>, result: Type) -> Signature {
        let widened =
            |ty| if ty == types::I8 { AbiParam::new(ty).uext() } else { AbiParam::new(ty) };
        let mut signature = self.unit.symbols.object.make_signature();
        signature.params.extend(parameters.map(widened));
        signature.returns.extend((result != Type::Void).then(|| widened(machine_type(result))));
        signature
    }

    pub fn signature_of(&self, id: FunctionId) -> Signature {
        let function = &self.unit.module.functions[id];
        let context = self.unit.layout.has_context(id).then_some(types::I64);
        let parameters = function.parameters().iter().map(|&p| machine_type(function[p].ty));
        self.signature(context.into_iter().chain(parameters), function.result)
    }

    fn signature_for(&self, arguments: &[clif::Value], result: Type) -> Signature {
        self.signature(arguments.iter().map(|&a| self.builder.func.dfg.value_type(a)), result)
    }

    pub fn call(&mut self, op: Op, arguments: &[Value], result: Type) -> Option<clif::Value> {
        let mut values = self.all(arguments);
        self.statics = None;
        match op {
            Op::Call(callee) => {
                values.insert_many(0, self.context_for(callee));
                self.call_direct(self.unit.symbols.function(callee), &values, result)
            }
            Op::CallExternal(id) => {
                self.call_runtime(&self.unit.module.externals[id].symbol, &values, result)
            }
            Op::CallEntry(entry) => {
                let table = self.load(Type::Word, (values[0], 0));
                let offset =
                    std::mem::offset_of!(abi::Table, entries) as i32 + 8 * i32::from(entry);
                let code = self.load(Type::Word, (table, offset));
                let signature = self.builder.import_signature(self.signature_for(&values, result));
                let call = self.builder.ins().call_indirect(signature, code, &values);
                self.builder.inst_results(call).first().copied()
            }
            _ => unreachable!("{op:?} is no call"),
        }
    }

    /// Calls a function of the runtime, of the C library or of another object.
    pub fn call_runtime(
        &mut self,
        name: &str,
        arguments: &[clif::Value],
        result: Type,
    ) -> Option<clif::Value> {
        let callee = self.unit.symbols.import_function(name);
        let callee = self.declared(callee, self.unit.symbols.function(self.id));
        self.call_direct(callee, arguments, result)
    }

    fn call_direct(
        &mut self,
        callee: FuncId,
        arguments: &[clif::Value],
        result: Type,
    ) -> Option<clif::Value> {
        let key = (callee, self.signature_for(arguments, result));
        let reference = self.callees.entry(key);
        let reference = *reference
            .or_insert_with_key(|key| function_in(self.builder.func, callee, key.1.clone()));
        let call = self.builder.ins().call(reference, arguments);
        self.builder.inst_results(call).first().copied()
    }
}
