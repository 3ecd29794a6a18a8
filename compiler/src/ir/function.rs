//! Functions, their blocks, and how to add to them.

use std::ops::{Index, IndexMut};

use cranelift_entity::{EntityRef, PrimaryMap, entity_impl};
use rustc_hash::FxHashMap;

use super::{
    Arguments, FunctionId, Instruction, IntegerOp, Op, Site, Text, Type, Value, identifiers,
};

identifiers! {
    /// Stands for a [`BlockData`].
    Block "b";
}

/// How many additions of constants in a row are seen through.
const LONGEST_DISPLACEMENT: usize = 8;

#[derive(Clone, Debug)]
pub(crate) struct Function {
    pub name: Text,
    pub purpose: Purpose,
    /// The function around it.
    pub parent: Option<FunctionId>,
    /// The symbol by which other objects call it.
    pub export: Option<String>,
    pub result: Type,
    /// Its heading.
    pub site: Site,
    /// Also holds instructions that are no longer in any block.
    pub values: PrimaryMap<Value, Instruction>,
    /// The first is the entry: no edge leads to it, and its parameters are the function's.
    pub blocks: PrimaryMap<Block, BlockData>,
    constants: FxHashMap<(Op, Type), Value>,
}

/// What a function stands for in the source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Purpose {
    Program,
    Procedure,
    /// Evaluates, locates or assigns an actual.
    Thunk,
    /// Checks the actuals of a call through a formal, and calls the procedure.
    CheckingEntry,
    Switch,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct BlockData {
    pub parameters: Vec<Value>,
    pub instructions: Vec<Value>,
    pub terminator: Terminator,
    /// The statement that the terminator belongs to.
    pub site: Option<Site>,
    /// Whether it is expected not to run.
    pub cold: bool,
    /// Whether it is a loop that only does the few rounds that a wider one has left.
    pub is_remainder: bool,
}

/// A transfer of control, with values for the parameters of its target.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Edge {
    pub target: Block,
    pub arguments: Arguments,
}

impl Edge {
    pub fn new(target: Block, arguments: &[Value]) -> Self {
        Edge { target, arguments: Arguments::from_slice(arguments) }
    }
}

impl From<Block> for Edge {
    fn from(target: Block) -> Self {
        Edge::new(target, &[])
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) enum Terminator {
    #[default]
    Unreachable,
    Jump(Edge),
    /// The edges for true and for false.
    Branch(Value, [Edge; 2]),
    /// A jump table. The index counts from 0, and is in range.
    Switch(Value, Vec<Edge>),
    /// The block's last instruction is a call. The first edge is taken if it returns, and the
    /// second, the landing edge, if a `goto` leaves it.
    Catch([Edge; 2]),
    Return(Option<Value>),
    /// Leaves the function by a `goto` to a label value.
    Unwind(Value),
}

impl Terminator {
    pub fn edges(&self) -> &[Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_ref(edge),
            Self::Branch(_, edges) | Self::Catch(edges) => edges,
            Self::Switch(_, edges) => edges,
            Self::Unreachable | Self::Return(_) | Self::Unwind(_) => &[],
        }
    }

    pub fn edges_mut(&mut self) -> &mut [Edge] {
        match self {
            Self::Jump(edge) => std::slice::from_mut(edge),
            Self::Branch(_, edges) | Self::Catch(edges) => edges,
            Self::Switch(_, edges) => edges,
            Self::Unreachable | Self::Return(_) | Self::Unwind(_) => &mut [],
        }
    }

    /// The value that it tests or hands back.
    pub fn operand(&self) -> Option<Value> {
        match *self {
            Self::Branch(value, _) | Self::Switch(value, _) | Self::Unwind(value) => Some(value),
            Self::Return(value) => value,
            Self::Unreachable | Self::Jump(_) | Self::Catch(_) => None,
        }
    }

    /// Its operand and the arguments of its edges.
    pub fn uses(&self) -> impl Iterator<Item = Value> {
        let arguments = self.edges().iter().flat_map(|edge| edge.arguments.iter().copied());
        self.operand().into_iter().chain(arguments)
    }

    pub fn map_uses(&mut self, mut map: impl FnMut(Value) -> Value) {
        if let Self::Branch(value, _)
        | Self::Switch(value, _)
        | Self::Unwind(value)
        | Self::Return(Some(value)) = self
        {
            *value = map(*value);
        }
        for argument in self.edges_mut().iter_mut().flat_map(|edge| &mut edge.arguments) {
            *argument = map(*argument);
        }
    }
}

impl Function {
    /// A function with an empty entry block.
    pub fn new(
        name: Text,
        purpose: Purpose,
        parent: Option<FunctionId>,
        result: Type,
        site: Site,
    ) -> Self {
        let mut blocks = PrimaryMap::new();
        blocks.push(BlockData::default());
        let (values, constants) = Default::default();
        Function { name, purpose, parent, export: None, result, site, values, blocks, constants }
    }

    /// The same heading, with an empty entry block.
    pub fn emptied(&self) -> Self {
        let blank = Self::new(self.name, self.purpose, self.parent, self.result, self.site);
        Function { export: self.export.clone(), ..blank }
    }

    pub fn entry(&self) -> Block {
        Block::new(0)
    }

    pub fn parameters(&self) -> &[Value] {
        &self[self.entry()].parameters
    }

    pub fn add_block(&mut self) -> Block {
        self.blocks.push(BlockData::default())
    }

    pub fn add_parameter(&mut self, block: Block, ty: Type) -> Value {
        let parameter = self.make(Op::Parameter, &[], ty, self.site);
        self[block].parameters.push(parameter);
        parameter
    }

    /// Adds a parameter for each of `values`, of its type.
    pub fn add_parameters_like(&mut self, block: Block, values: &[Value]) -> Vec<Value> {
        values.iter().map(|&value| self.add_parameter(block, self[value].ty)).collect()
    }

    /// An instruction that is not yet in a block.
    pub fn make(&mut self, op: Op, arguments: &[Value], ty: Type, site: Site) -> Value {
        self.values.push(Instruction { op, arguments: Arguments::from_slice(arguments), ty, site })
    }

    pub fn append(
        &mut self,
        block: Block,
        op: Op,
        arguments: &[Value],
        ty: Type,
        site: Site,
    ) -> Value {
        let value = self.make(op, arguments, ty, site);
        self[block].instructions.push(value);
        value
    }

    pub fn constant(&mut self, op: Op, ty: Type) -> Value {
        if let Some(&known) = self.constants.get(&(op, ty)) {
            return known;
        }
        let value = self.make(op, &[], ty, self.site);
        self.constants.insert((op, ty), value);
        value
    }

    pub fn word(&mut self, number: i64) -> Value {
        self.constant(Op::Number(number), Type::Word)
    }

    pub fn real(&mut self, number: f64) -> Value {
        self.constant(Op::Number(number.to_bits().cast_signed()), Type::Real)
    }

    pub fn boolean(&mut self, truth: bool) -> Value {
        self.constant(Op::Number(truth.into()), Type::Boolean)
    }

    pub fn zero(&mut self, ty: Type) -> Value {
        self.constant(Op::Number(0), ty)
    }

    /// The bits of `value`, if it is a constant number.
    pub fn number(&self, value: Value) -> Option<i64> {
        match self[value].op {
            Op::Number(number) => Some(number),
            _ => None,
        }
    }

    /// `value` as another value, if it is no constant, plus a constant, modulo 2⁶⁴.
    pub fn displaced(&self, value: Value) -> (Option<Value>, i64) {
        let (mut base, mut offset) = (value, 0i64);
        for _ in 0..LONGEST_DISPLACEMENT {
            let constant = || self.number(self[base].arguments[1]);
            let step = match self[base].op {
                Op::Number(number) => return (None, offset.wrapping_add(number)),
                Op::Integer(IntegerOp::Add, _) => constant(),
                Op::Integer(IntegerOp::Subtract, _) => constant().map(i64::wrapping_neg),
                _ => None,
            };
            let Some(step) = step else { break };
            (base, offset) = (self[base].arguments[0], offset.wrapping_add(step));
        }
        (Some(base), offset)
    }

    /// The arguments of `value`, which has at least `N`.
    pub fn arguments<const N: usize>(&self, value: Value) -> [Value; N] {
        std::array::from_fn(|position| self[value].arguments[position])
    }

    pub fn successors(&self, block: Block) -> impl DoubleEndedIterator<Item = Block> {
        self[block].terminator.edges().iter().map(|edge| edge.target)
    }

    /// The instructions that are in a block.
    pub fn instructions(&self) -> impl Iterator<Item = Value> {
        self.blocks.values().flat_map(|block| block.instructions.iter().copied())
    }

    /// Every value that `block` uses, as often as it does.
    pub fn uses(&self, block: Block) -> impl Iterator<Item = Value> {
        let data = &self[block];
        let arguments = data.instructions.iter().flat_map(|&value| &self[value].arguments);
        arguments.copied().chain(data.terminator.uses())
    }

    pub fn map_uses(&mut self, block: Block, mut map: impl FnMut(Value) -> Value) {
        let data = &mut self.blocks[block];
        for &value in &data.instructions {
            for argument in &mut self.values[value].arguments {
                *argument = map(*argument);
            }
        }
        data.terminator.map_uses(map);
    }

    /// Visits the operation of each instruction in a block, and of each use of a constant.
    pub fn for_each_op(&self, mut visit: impl FnMut(Op)) {
        for (block, data) in &self.blocks {
            data.instructions.iter().for_each(|&value| visit(self[value].op));
            self.uses(block)
                .map(|used| self[used].op)
                .filter(|op| op.is_constant())
                .for_each(&mut visit);
        }
    }

    /// Drops the instructions that `keep` refuses.
    pub fn retain(&mut self, mut keep: impl FnMut(&Instruction) -> bool) {
        for block in self.blocks.values_mut() {
            block.instructions.retain(|&value| keep(&self.values[value]));
        }
    }

    /// Changes every operation. Different constants must stay different.
    pub fn rename(&mut self, mut rename: impl FnMut(Op) -> Op) {
        self.constants.clear();
        for (value, instruction) in &mut self.values {
            instruction.op = rename(instruction.op);
            if instruction.op.is_constant() {
                self.constants.insert((instruction.op, instruction.ty), value);
            }
        }
    }

    /// Puts a new block on the edge at `position` of `block`, and returns it.
    pub fn split_edge(&mut self, block: Block, position: usize) -> Block {
        let middle = self.add_block();
        let edge = &mut self[block].terminator.edges_mut()[position];
        let mut onward = std::mem::replace(edge, middle.into());
        // The caught label exists only on the landing edge itself.
        for argument in &mut onward.arguments {
            if self[*argument].op == Op::Caught {
                self[block].terminator.edges_mut()[position].arguments.push(*argument);
                *argument = self.add_parameter(middle, Type::Word);
            }
        }
        self[middle].cold = self[block].cold || self[onward.target].cold;
        self[middle].terminator = Terminator::Jump(onward);
        middle
    }
}

macro_rules! index_by {
    ($key:ty, $field:ident, $output:ty) => {
        impl Index<$key> for Function {
            type Output = $output;

            #[inline(always)]
            fn index(&self, key: $key) -> &$output {
                &self.$field[key]
            }
        }

        impl IndexMut<$key> for Function {
            #[inline(always)]
            fn index_mut(&mut self, key: $key) -> &mut $output {
                &mut self.$field[key]
            }
        }
    };
}

index_by!(Value, values, Instruction);
index_by!(Block, blocks, BlockData);
