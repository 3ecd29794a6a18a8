//! Checks that a function is well formed: types agree, definitions dominate their uses, and it
//! names only what it can see.

use cranelift_entity::SecondaryMap;

use super::cfg::Cfg;
use super::{Block, Function, FunctionId, Module, Op, Terminator, Type, Value};

impl Module {
    /// Panics, with the text of the function, if one is not well formed.
    pub(crate) fn verify(&self, after: &str) {
        for id in self.live_functions() {
            self.verify_function(id, after);
        }
    }

    pub(crate) fn verify_function(&self, id: FunctionId, after: &str) {
        let function = &self.functions[id];
        let mut verifier = Verifier {
            module: self,
            id,
            function,
            cfg: Cfg::new(function),
            places: SecondaryMap::new(),
        };
        if let Err(flaw) = verifier.run() {
            panic!("invalid IR after {after}: {flaw}\n{}", self.show(id));
        }
    }
}

struct Verifier<'a> {
    module: &'a Module,
    id: FunctionId,
    function: &'a Function,
    cfg: Cfg,
    /// The block of each value met so far.
    places: SecondaryMap<Value, Option<Block>>,
}

fn require(holds: bool, flaw: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(flaw()) }
}

impl Verifier<'_> {
    fn run(&mut self) -> Result<(), String> {
        let function = self.function;
        require(self.cfg.incoming(function.entry()).is_empty(), || "an edge to the entry".into())?;
        for block in self.cfg.order.clone() {
            let data = &function[block];
            for &value in data.parameters.iter().chain(&data.instructions) {
                for &argument in &function[value].arguments {
                    self.available(argument, block)?;
                    require(function[argument].op != Op::Caught, || {
                        format!("{value} uses caught")
                    })?;
                }
                require(self.well_typed(value), || format!("{value} is ill typed"))?;
                self.visible(value)?;
                let earlier = self.places[value].replace(block);
                require(earlier.is_none(), || format!("{value} is defined twice"))?;
            }
            self.terminator(block)?;
        }
        Ok(())
    }

    fn available(&self, value: Value, block: Block) -> Result<(), String> {
        if self.function[value].op.is_constant() {
            return self.visible(value);
        }
        let dominates = self.places[value].is_some_and(|home| self.cfg.dominates(home, block));
        require(dominates, || format!("{value} does not dominate its use in {block}"))
    }

    fn visible(&self, value: Value) -> Result<(), String> {
        let owner = match self.function[value].op {
            Op::Load(variable) | Op::Store(variable) | Op::Label(variable) => {
                self.module.variables[variable].owner
            }
            Op::Call(callee) => self.module.functions[callee].parent,
            Op::Closure(table) => self.module.table_owner(table),
            _ => None,
        };
        require(self.module.sees(self.id, owner), || format!("{value} names what it cannot see"))
    }

    fn well_typed(&self, value: Value) -> bool {
        use Type::{Boolean, Void, Word};
        let instruction = &self.function[value];
        let ty = instruction.ty;
        let types: Vec<_> = instruction.arguments.iter().map(|&a| self.function[a].ty).collect();
        match instruction.op {
            Op::Integer(..) => types == [ty, ty] && matches!(ty, Word | Type::Words),
            Op::Real(_) => types == [ty, ty] && ty.is_real(),
            Op::Logic(_) => types == [ty, ty],
            Op::Compare(_) | Op::Pair => types.len() == 2 && types[0] == types[1],
            Op::Select => types[1..] == [ty, ty],
            Op::Within => types == [Word; 3] && ty == Boolean,
            Op::Check(_) => types[0] == Boolean && types.len() <= 7,
            Op::Load(variable) => ty == self.module.variables[variable].ty,
            Op::Store(variable) => types == [self.module.variables[variable].ty],
            Op::LoadElement => types == [Word, Word] && ty != Void,
            Op::StoreElement => types.len() == 3 && types[..2] == [Word, Word],
            Op::Record(_) | Op::Field(_) | Op::Shape(_) | Op::CallEntry(_) => {
                ty == Word && types.iter().all(|&argument| argument == Word)
            }
            Op::Call(callee) => {
                let callee = &self.module.functions[callee];
                ty == callee.result && callee.parameters().iter().map(|&p| callee[p].ty).eq(types)
            }
            Op::CallExternal(external) => types == self.module.externals[external].parameters,
            op => !op.is_constant() && !types.contains(&Void),
        }
    }

    fn terminator(&self, block: Block) -> Result<(), String> {
        let function = self.function;
        let terminator = &function[block].terminator;
        terminator.uses().try_for_each(|value| self.available(value, block))?;
        let expected = match terminator {
            Terminator::Branch(..) => Type::Boolean,
            Terminator::Switch(..) | Terminator::Unwind(_) => Type::Word,
            Terminator::Return(_) => function.result,
            _ => Type::Void,
        };
        let operand = terminator.operand().map_or(Type::Void, |value| function[value].ty);
        require(operand == expected, || format!("the terminator of {block} is ill typed"))?;
        for (position, edge) in terminator.edges().iter().enumerate() {
            let types =
                |values: &[Value]| values.iter().map(|&v| function[v].ty).collect::<Vec<_>>();
            let agree = types(&edge.arguments) == types(&function[edge.target].parameters);
            require(agree, || format!("the edge from {block} to {} is ill typed", edge.target))?;
            let lands = matches!(terminator, Terminator::Catch(_)) && position == 1;
            let catches = edge.arguments.iter().any(|&a| function[a].op == Op::Caught);
            require(lands || !catches, || format!("{block} passes on caught"))?;
        }
        Ok(())
    }
}
