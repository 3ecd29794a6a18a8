//! Instructions, and the types of their values.

use cranelift_entity::entity_impl;
use smallvec::SmallVec;

use super::{ExternalId, FunctionId, Site, TableId, Text, VariableId, identifiers};

identifiers! {
    /// Stands for an [`Instruction`], and for its result.
    Value "v";
}

pub(crate) type Arguments = SmallVec<[Value; 3]>;

/// The type of a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Type {
    /// The instruction has no result.
    Void,
    Boolean,
    /// An integer or an address.
    Word,
    Real,
    /// Two words. A comparison of vectors gives all ones or all zeros in each.
    Words,
    /// Two reals.
    Reals,
}

impl Type {
    /// The size of an array element; for a vector, of one lane.
    pub fn element_size(self) -> i64 {
        if self == Type::Boolean { 1 } else { 8 }
    }

    pub fn is_real(self) -> bool {
        matches!(self, Type::Real | Type::Reals)
    }

    pub fn is_vector(self) -> bool {
        matches!(self, Type::Words | Type::Reals)
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Instruction {
    pub op: Op,
    pub arguments: Arguments,
    pub ty: Type,
    pub site: Site,
}

/// What an instruction does. Its arguments are shown in brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Op {
    /// A parameter of a block.
    Parameter,

    // The constants. They are in no block, and each function has at most one of each.
    /// An integer, a truth value or the bits of a real.
    Number(i64),
    /// The address of a string.
    String(Text),
    /// A label value.
    Label(VariableId),
    /// The address of a closure's record.
    Closure(TableId),
    /// The label value that a call left by. It is only ever an argument of a landing edge.
    Caught,

    /// `[a, b]`
    Integer(IntegerOp, Overflow),
    /// `[a, b]`
    Real(RealOp),
    /// `[a, b]`, truth values or words.
    Logic(Logic),
    /// `[a]`
    Unary(Unary),
    /// `[a, b]`, of one type.
    Compare(Comparison),
    /// `[condition, a, b]`
    Select,
    /// `[x, lower, length]`: whether `lower ≤ x < lower + length`. That sum less one is a word.
    Within,
    /// `[x, limit, step]`: whether `(x - limit) × sign(step) ≤ 0`, without overflow. The step may
    /// be of the other arithmetic type.
    Continues,
    /// `[lower, upper]`: how many integers lie from one to the other. If that is more than
    /// `MAX_ELEMENTS`, it faults with the message, which may show both arguments.
    Length(Text),
    /// `[condition, shown…]`: faults with the message unless the condition holds.
    Check(Text),

    /// Reads a variable.
    Load(VariableId),
    /// `[value]`
    Store(VariableId),
    /// `[data, index]`
    LoadElement,
    /// `[data, index, value]`
    StoreElement,
    /// `[bytes]`: cleared storage on the array stack.
    Allocate,
    /// So many cleared bytes in the frame.
    Reserve(u32),
    /// The top of the array stack.
    Mark,
    /// `[mark]`: frees what was allocated since.
    Release,

    /// `[field…]`: the address of a record, which lasts until the instruction runs again.
    Record(TableId),
    /// `[record]`: a word after its table, from 0.
    Field(u32),
    /// `[record]`: a word of its table.
    Shape(Shape),

    /// `[argument…]`
    Call(FunctionId),
    /// `[record, word…]`: calls an entry of a closure.
    CallEntry(u8),
    /// `[argument…]`
    CallExternal(ExternalId),

    /// `[a, b]`: the vector of both.
    Pair,
    /// `[vector]`
    Lane(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum IntegerOp {
    Add,
    Subtract,
    Multiply,
    /// Truncates. The divisor is not zero, and the quotient is a word.
    Divide,
    /// What `Divide` leaves.
    Remainder,
    /// `Divide`, for operands known not to be negative.
    DivideNatural,
    /// `Remainder`, for operands known not to be negative.
    RemainderNatural,
}

/// What happens when the result of an [`IntegerOp`] is too large for a word.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Overflow {
    Faults,
    /// It cannot happen where the instruction stands. Moving the instruction up forfeits this.
    Impossible,
    Wraps,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum RealOp {
    Add,
    Subtract,
    Multiply,
    Divide,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Logic {
    And,
    Or,
    Xor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Unary {
    /// Of a truth value.
    Not,
    /// Of a real, like the next three.
    Negate,
    Abs,
    Sqrt,
    Floor,
    /// The nearest real to a word.
    ToReal,
    /// The word equal to a whole real; any word if there is none.
    ToWord,
    /// A real as a word, or the reverse.
    Bits,
    /// A truth value as 0 or 1.
    Widen,
}

/// A relation. Only `NotEqual` holds of a NaN.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Comparison {
    Less,
    NotGreater,
    Equal,
    NotEqual,
    NotLess,
    Greater,
}

impl Comparison {
    /// The relation that holds with the operands exchanged.
    pub fn swapped(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::NotGreater => Self::NotLess,
            Self::NotLess => Self::NotGreater,
            Self::Greater => Self::Less,
            Self::Equal | Self::NotEqual => self,
        }
    }

    /// The relation that holds of integers when this one does not.
    pub fn negated(self) -> Self {
        match self {
            Self::Less => Self::NotLess,
            Self::NotGreater => Self::Greater,
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::NotLess => Self::Less,
            Self::Greater => Self::NotGreater,
        }
    }

    pub fn holds<T: PartialOrd>(self, a: T, b: T) -> bool {
        match self {
            Self::Less => a < b,
            Self::NotGreater => a <= b,
            Self::Equal => a == b,
            Self::NotEqual => a != b,
            Self::NotLess => a >= b,
            Self::Greater => a > b,
        }
    }
}

/// The words of an `abi::Table` before its entries, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Class,
    Type,
    Arity,
    Yields,
    Flags,
}

impl Op {
    pub fn is_constant(self) -> bool {
        matches!(self, Op::Number(_) | Op::String(_) | Op::Label(_) | Op::Closure(_) | Op::Caught)
    }

    pub fn is_call(self) -> bool {
        matches!(self, Op::Call(_) | Op::CallEntry(_) | Op::CallExternal(_))
    }

    /// Whether the instruction may fault, though it is no call.
    pub fn is_check(self) -> bool {
        matches!(self, Op::Check(_) | Op::Length(_) | Op::Integer(_, Overflow::Faults))
    }

    /// Whether the result depends on the arguments alone, and nothing else happens.
    pub fn is_pure(self) -> bool {
        match self {
            Op::Integer(_, overflow) => overflow != Overflow::Faults,
            Op::Real(_) | Op::Logic(_) | Op::Unary(_) | Op::Compare(_) | Op::Select => true,
            Op::Within | Op::Continues | Op::Record(_) | Op::Field(_) | Op::Shape(_) => true,
            Op::Pair | Op::Lane(_) => true,
            _ => false,
        }
    }

    /// The operation of a sum, difference or product whose result is the mathematical one.
    pub fn exact(self) -> Option<IntegerOp> {
        match self {
            Op::Integer(op, Overflow::Faults | Overflow::Impossible) => Some(op),
            _ => None,
        }
    }
}
