//! From the typed tree to the IR.
//!
//! Lowering is literal: every variable is a cell, every actual called by name a thunk, and every
//! check is there. Making that fast is left to `opt`.

mod actual;
mod arithmetic;
mod array;
mod block;
mod call;
mod element;
mod emit;
mod exit;
mod expression;
mod for_statement;
mod primitive;
mod procedure;
mod statement;
mod survey;
mod switch;
mod thunk;
mod value;
mod variable;

use cranelift_entity::SecondaryMap;
use rustc_hash::FxHashMap;

use crate::ir::{self, ExternalId, FunctionId, Module, Purpose, TableId, Terminator, VariableId};
use crate::options::{Checks, Standard};
use crate::typing::tree::{self, Entity, EntityId, Program};
use emit::Cursor;
use survey::Survey;

/// Translates a program, with the run-time checks that `checks` asks for.
pub fn lower(program: &Program, checks: Checks) -> Module {
    let mut lowering = Lowering {
        program,
        checks,
        survey: Survey::new(program),
        module: Module::new(),
        bindings: SecondaryMap::new(),
        cursors: Vec::new(),
        externals: FxHashMap::default(),
        plain_tables: FxHashMap::default(),
        statics: FxHashMap::default(),
    };
    program.procedures.iter().for_each(|procedure| lowering.declare_procedure(procedure));
    program.procedures.iter().for_each(|procedure| lowering.define_procedure(procedure));
    if let Some(block) = &program.main {
        lowering.main(block);
    }
    lowering.module
}

struct Lowering<'a> {
    program: &'a Program,
    checks: Checks,
    survey: Survey,
    module: Module,
    bindings: SecondaryMap<EntityId, Binding<'a>>,
    /// One for each function being written, the innermost last.
    cursors: Vec<Cursor>,
    externals: FxHashMap<ir::External, ExternalId>,
    /// The tables without entries, which are shared.
    plain_tables: FxHashMap<ir::Table, TableId>,
    /// The variables that the compiler itself keeps outside any function.
    statics: FxHashMap<&'static str, VariableId>,
}

/// What an entity has become.
#[derive(Clone, Default)]
enum Binding<'a> {
    /// Its block has not been entered.
    #[default]
    Unbound,
    /// A simple variable, or a simple formal called by value.
    Cell(variable::Cell),
    /// A declared array.
    Array(array::Declared),
    /// Any other formal: the variable that holds its record, its string or its label value.
    Formal(VariableId),
    Procedure(procedure::Declared<'a>),
    Switch(switch::Declared<'a>),
    Label(exit::Label),
}

impl<'a> Lowering<'a> {
    fn entity(&self, id: EntityId) -> &'a Entity {
        &self.program.entities[id]
    }

    /// The rules for the text being lowered.
    fn standard(&self) -> Standard {
        if self.cursor().origin.standard { Standard::Common } else { self.program.standard }
    }

    fn main(&mut self, block: &'a tree::Block) {
        let heading =
            emit::Heading { name: "program", purpose: Purpose::Program, span: block.span };
        let id = self.declare_function(heading, emit::Origin::default(), &[], ir::Type::Void);
        self.module.main = Some(id);
        self.inside(id, emit::Origin::default(), |this, _| {
            this.block(block);
            this.at_end(block.span);
            this.terminate(Terminator::Return(None));
        });
    }

    /// The function being written, if there is one.
    fn enclosing(&self) -> Option<FunctionId> {
        self.cursors.last().map(|cursor| cursor.function)
    }
}
