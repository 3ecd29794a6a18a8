//! The IR as text.

use std::fmt::{self, Display, Formatter};

use super::{
    Edge, Function, FunctionId, Module, Op, Overflow, TableId, Terminator, Type, Value, VariableId,
    cfg,
};
use crate::abi;

impl Display for Module {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        for id in self.live_functions() {
            writeln!(out, "{}", self.show(id))?;
        }
        Ok(())
    }
}

impl Module {
    /// One function as text.
    pub(crate) fn show(&self, id: FunctionId) -> impl Display {
        Printer { module: self, function: &self.functions[id], id }
    }
}

struct Printer<'a> {
    module: &'a Module,
    function: &'a Function,
    id: FunctionId,
}

impl Display for Printer<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let function = self.function;
        write!(out, "{} {}", word(function.purpose), self.function_name(self.id))?;
        if function.result != Type::Void {
            write!(out, " -> {}", word(function.result))?;
        }
        if let Some(parent) = function.parent {
            write!(out, " in {}", self.function_name(parent))?;
        }
        if let Some(symbol) = &function.export {
            write!(out, " export {symbol:?}")?;
        }
        writeln!(out)?;
        for block in cfg::reverse_postorder(function) {
            let data = &function[block];
            let parameters =
                data.parameters.iter().map(|&p| format!("{p}: {}", word(function[p].ty)));
            let cold = if data.cold { " cold" } else { "" };
            writeln!(out, "{block}{}:{cold}", bracketed(parameters))?;
            for &value in &data.instructions {
                writeln!(out, "    {}", self.instruction(value))?;
            }
            writeln!(out, "    {}", self.terminator(&data.terminator))?;
        }
        Ok(())
    }
}

impl Printer<'_> {
    fn instruction(&self, value: Value) -> String {
        let instruction = &self.function[value];
        let result = match instruction.ty {
            Type::Void => String::new(),
            ty => format!("{value}: {} = ", word(ty)),
        };
        let arguments: Vec<_> = instruction.arguments.iter().map(|&a| self.value(a)).collect();
        format!("{result}{} {}", self.op(instruction.op), arguments.join(", ")).trim_end().into()
    }

    fn op(&self, op: Op) -> String {
        let module = self.module;
        match op {
            Op::Integer(op, Overflow::Faults) => format!("{}.checked", word(op)),
            Op::Integer(op, Overflow::Impossible) => format!("{}.exact", word(op)),
            Op::Integer(op, Overflow::Wraps) => word(op),
            Op::Real(op) => word(op),
            Op::Logic(op) => word(op),
            Op::Unary(op) => word(op),
            Op::Compare(op) => word(op),
            Op::Length(_) => "length".into(),
            Op::Check(message) => format!("check {:?}", module.texts[message]),
            Op::Load(variable) => format!("load {}", self.variable(variable)),
            Op::Store(variable) => format!("store {}", self.variable(variable)),
            Op::Record(table) => format!("record {}", self.table(table)),
            Op::Shape(shape) => format!("shape.{}", word(shape)),
            Op::Call(callee) => format!("call {}", self.function_name(callee)),
            Op::CallEntry(entry) => {
                format!("call.{}", ["evaluate", "locate", "assign", "label"][usize::from(entry)])
            }
            Op::CallExternal(external) => format!("call {:?}", module.externals[external].symbol),
            other => word(other),
        }
    }

    fn value(&self, value: Value) -> String {
        match (self.function[value].op, self.function[value].ty) {
            (Op::Number(bits), Type::Real) => format!("{:?}", f64::from_bits(bits.cast_unsigned())),
            (Op::Number(truth), Type::Boolean) => (truth != 0).to_string(),
            (Op::Number(number), _) => number.to_string(),
            (Op::String(text), _) => format!("{:?}", self.module.texts[text]),
            (Op::Label(label), _) => format!("&{}", self.variable(label)),
            (Op::Closure(table), _) => self.table(table),
            (Op::Caught, _) => "caught".into(),
            _ => value.to_string(),
        }
    }

    fn terminator(&self, terminator: &Terminator) -> String {
        let name = match terminator {
            Terminator::Unreachable => "unreachable",
            Terminator::Jump(_) => "jump",
            Terminator::Branch(..) => "branch",
            Terminator::Switch(..) => "switch",
            Terminator::Catch(_) => "catch",
            Terminator::Return(_) => "return",
            Terminator::Unwind(_) => "unwind",
        };
        let operand = terminator.operand().map(|value| self.value(value));
        let edges = terminator.edges().iter().map(|edge| self.edge(edge));
        let parts: Vec<_> = operand.into_iter().chain(edges).collect();
        format!("{name} {}", parts.join(", ")).trim_end().into()
    }

    fn edge(&self, edge: &Edge) -> String {
        format!("{}{}", edge.target, bracketed(edge.arguments.iter().map(|&a| self.value(a))))
    }

    fn table(&self, id: TableId) -> String {
        let table = &self.module.tables[id];
        let entries: Vec<_> = table.functions().map(|entry| self.function_name(entry)).collect();
        match table.class {
            abi::class::ARRAY => format!("{{array of rank {}}}", table.arity),
            abi::class::STRING => "{string}".into(),
            _ => format!("{{{}}}", entries.join(" ")),
        }
    }

    fn function_name(&self, id: FunctionId) -> String {
        format!("{}#{}", self.module.texts[self.module.functions[id].name], id.as_u32())
    }

    fn variable(&self, id: VariableId) -> String {
        format!("{}#{}", self.module.texts[self.module.variables[id].name], id.as_u32())
    }
}

/// The name of a variant, as `snake_case`.
fn word(variant: impl fmt::Debug) -> String {
    let mut word = String::new();
    for character in format!("{variant:?}").chars() {
        if character.is_ascii_uppercase() && !word.is_empty() {
            word.push('_');
        }
        word.push(character.to_ascii_lowercase());
    }
    word
}

fn bracketed(items: impl Iterator<Item = String>) -> String {
    let items: Vec<_> = items.collect();
    if items.is_empty() { String::new() } else { format!("({})", items.join(", ")) }
}
