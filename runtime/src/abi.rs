//! The layouts and symbols that compiled code and the runtime share.
//!
//! The compiler and the runtime both include this file, so it may use nothing but `core`.
//! Stored objects depend on every item here: a change needs a new object format version.

/// What an actual parameter is: the value of [`Table::class`].
pub mod class {
    /// An expression or a variable.
    pub const EXPRESSION: i64 = 1;
    /// A procedure, with or without a result.
    pub const PROCEDURE: i64 = 2;
    /// An array. The record is an [`Array`](super::Array).
    pub const ARRAY: i64 = 3;
    /// A switch.
    pub const SWITCH: i64 = 4;
    /// A string. The record's second word points to its text.
    pub const STRING: i64 = 5;
}

/// The type of a value: the values of [`Table::ty`] and [`Table::yields`].
pub mod tag {
    /// No value.
    pub const NONE: i64 = 0;
    /// An `i64`.
    pub const INTEGER: i64 = 1;
    /// An `f64`; in a word, its bits.
    pub const REAL: i64 = 2;
    /// 0 or 1; in an array, one byte.
    pub const BOOLEAN: i64 = 3;
    /// A label value: an address in the activation that owns the label.
    pub const LABEL: i64 = 4;
    /// Known only at each evaluation, which leaves the tag in [`TAG`](super::symbol::TAG).
    pub const DYNAMIC: i64 = 5;
}

/// The bits of [`Table::flags`].
pub mod flag {
    /// The actual is a variable, so its table has the entries `LOCATE` and `ASSIGN`.
    pub const VARIABLE: i64 = 1;
    /// The actual is a number that also names a label, so its table has the entry `LABEL`.
    pub const ALSO_LABEL: i64 = 2;
    /// The array records which elements have a value: the byte at `data - 1 - n` is 1 once
    /// element `n` has one.
    pub const TRACKED: i64 = 4;
}

/// Positions in [`Table::entries`]. Every entry is a C function whose first parameter is the
/// record; its other parameters and its result are 64-bit words.
pub mod entry {
    /// Evaluates an expression, calls a procedure with one record for each actual, or evaluates
    /// the element of a switch for an integer subscript.
    pub const EVALUATE: usize = 0;
    /// Evaluates a variable's subscripts, and returns a word that stands for its location.
    pub const LOCATE: usize = 1;
    /// Takes a location and a value, and stores the value.
    pub const ASSIGN: usize = 2;
    /// Evaluates a number as a label.
    pub const LABEL: usize = 3;
    /// How many entries a table has.
    pub const COUNT: usize = 4;
}

/// The constant part of an actual parameter.
///
/// Everything passed by name is the address of a *record*, whose first word points to a table.
/// A closure's record has no more than that word: it lies in the frame that the closure uses.
#[repr(C)]
#[derive(Debug)]
pub struct Table {
    /// One of [`class`].
    pub class: i64,
    /// The [`tag`] of the expression, the procedure's result or the array's elements.
    pub ty: i64,
    /// How many parameters a procedure has, or how many dimensions an array.
    pub arity: i64,
    /// The [`tag`] of what `EVALUATE` gives when called with no parameters: `ty` for an
    /// expression or a procedure without parameters, otherwise `NONE`.
    pub yields: i64,
    /// Any of [`flag`].
    pub flags: i64,
    /// The code, by [`entry`]; null where there is none.
    pub entries: [*const u8; entry::COUNT],
}

/// The record of an array. Elements lie in row-major order.
#[repr(C)]
#[derive(Debug)]
pub struct Array {
    /// The type of the elements and the number of dimensions.
    pub table: *const Table,
    /// The first element. Two arrays are the same or do not overlap.
    pub data: *mut u8,
    /// One for each dimension.
    pub bounds: [Bounds; 0],
}

/// The subscripts of one dimension.
#[repr(C)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bounds {
    /// The lower bound.
    pub lower: i64,
    /// How many subscripts there are: from 0 to [`MAX_ELEMENTS`].
    pub length: i64,
}

/// No array, and no dimension of one, has more elements than this.
pub const MAX_ELEMENTS: i64 = 1 << 44;

/// Array storage is handed out in multiples of this many bytes, and aligned to it.
pub const ARRAY_ALIGNMENT: i64 = 16;

/// How a string spells U+0000. Strings are otherwise UTF-8, and end with a zero byte.
pub const NUL_IN_STRING: [u8; 2] = [0xC0, 0x80];

/// The section that holds one [`Unit`] for each object.
pub const UNIT_SECTION: &str = "a60_units";

/// Stands for no index and no text in the tables of a [`Unit`].
pub const ABSENT: u32 = u32::MAX;

/// What a fault needs to know about one object, to turn return addresses into places.
///
/// Compiled code always keeps the chain of frame pointers.
#[repr(C)]
#[derive(Debug)]
pub struct Unit {
    /// The object's functions.
    pub functions: *const Function,
    /// How many there are.
    pub function_count: u64,
    /// Every call in them.
    pub calls: *const Call,
    /// The places that functions and calls refer to.
    pub sites: *const Site,
    /// Strings that end with a zero byte, which the other tables name by offset.
    pub text: *const u8,
}

/// One function's machine code.
#[repr(C)]
#[derive(Debug)]
pub struct Function {
    /// Its first instruction.
    pub start: *const u8,
    /// Its length in bytes.
    pub size: u32,
    /// The site of its heading, which is the place of a stack overflow inside it.
    pub site: u32,
    /// The index of its first call. Its calls are in order of address.
    pub first_call: u32,
    /// How many calls it has.
    pub call_count: u32,
}

/// One call instruction.
#[repr(C)]
#[derive(Debug)]
pub struct Call {
    /// The return address, from the start of the function.
    pub return_offset: u32,
    /// Where the call stands in the source.
    pub site: u32,
    /// For a call of [`FAULT`](symbol::FAULT), the text of its message; otherwise [`ABSENT`].
    ///
    /// A `{`, a letter, a digit and a `}` stand for the argument with that number, from 0:
    ///
    /// | Form | Shows |
    /// |---|---|
    /// | `{i0}` | an integer |
    /// | `{r0}` | a real, from its bits |
    /// | `{s0}` | a string |
    /// | `{u0}` | an upper bound: this argument plus the next, less one |
    /// | `{t0}` | a [`tag`], as in "a real value" |
    /// | `{k0}` | what a record is, as in "an integer array" or "a procedure with 2 parameters" |
    pub message: u32,
}

/// A place in the source, within one inlined copy of its procedure.
#[repr(C)]
#[derive(Debug)]
pub struct Site {
    /// The name of the file.
    pub file: u32,
    /// From 1. It is 0 for a place that users are not shown: one in a standard procedure, or in
    /// code that the compiler made up.
    pub line: u32,
    /// From 1, in characters.
    pub column: u32,
    /// The name of the procedure whose text holds the place, or [`ABSENT`] in the program itself.
    pub procedure: u32,
    /// The site of the call that was inlined, or [`ABSENT`].
    pub caller: u32,
}

/// The runtime's symbols that the compiler refers to by itself. Those behind the `code`
/// procedures of `stdlib/` are named there.
pub mod symbol {
    /// `fn(argc: i32, argv: *const *const u8, program: extern "C" fn()) -> !`. Runs the program
    /// on a large stack, flushes its output and exits. A program's `main` calls it.
    pub const START: &str = "a60_start";
    /// `fn() -> !`. Reports the fault that the [`Call`](super::Call) for its return address
    /// describes, with the values in [`SHOWN`].
    pub const FAULT: &str = "a60_fault";
    /// Six words: the arguments of a fault's message. Passing them in registers would tie the
    /// register allocator's hands on the paths that do not fault.
    pub const SHOWN: &str = "a60_shown";
    /// A word: the label value of a `goto` that is leaving activations, or else 0. A function
    /// that such a `goto` leaves sets it and returns, and its caller looks at it.
    pub const JUMP: &str = "a60_jump";
    /// A word: the tag of the value that a `DYNAMIC` actual last gave, or is about to be assigned.
    pub const TAG: &str = "a60_tag";
    /// Two words, `top` and `limit`. Array storage is one stack that grows upwards. A block reads
    /// `top` on entry and stores it back on exit. Compiled code may itself take, and clear, the
    /// bytes from `top` up to at most `limit`. `top` is valid before any ALGOL code runs.
    pub const ARRAYS: &str = "a60_arrays";
    /// `fn(bytes: u64) -> *mut u8`. Takes that many cleared bytes from the array stack, or
    /// faults. `bytes` is a multiple of [`ARRAY_ALIGNMENT`](super::ARRAY_ALIGNMENT), and may be 0.
    pub const ALLOCATE: &str = "a60_allocate";
    /// `fn(array: *const Array) -> i64`. The number of elements.
    pub const ELEMENT_COUNT: &str = "a60_element_count";
    /// `fn(array: *const Array, ty: i64, tracked: i64) -> *const Array`. Copies an array and its
    /// record onto the array stack, as a value parameter, converting the elements to the tag
    /// `ty` (a real too large for an integer is a fault). If `tracked` is not 0 the copy is
    /// `TRACKED`: it lacks the values that the original is known to lack.
    pub const COPY_ARRAY: &str = "a60_copy_array";
    /// `fn(array: *const Array)`. Marks every element of a `TRACKED` array as having a value,
    /// before it goes to code that may not keep track. Does nothing to another array.
    pub const FORGET_UNSET: &str = "a60_forget_unset";
    /// `fn(old: *const Array, new: *const Array, in_use: i64) -> *mut u8`. The storage, outside
    /// the array stack, for an `own` array that is entered with the bounds of `new`. `old.data`
    /// is null the first time. With the same bounds it returns `old.data`. Otherwise the result
    /// is cleared but for the elements within both bounds, and `old.data` is freed unless
    /// `in_use` is not 0. The size of `new` is known to be at most
    /// [`MAX_ELEMENTS`](super::MAX_ELEMENTS).
    pub const RESIZE_OWN: &str = "a60_resize_own";
    /// `fn(base: i64, exponent: i64) -> i64`, for an exponent that is not negative, and not both
    /// zero. Faults on overflow.
    pub const INTEGER_POWER: &str = "a60_integer_power";
    /// The same, but wraps on overflow.
    pub const WRAPPING_POWER: &str = "a60_wrapping_power";
    /// `fn(base: f64, exponent: i64) -> f64`, which never faults. With `n` the exponent's
    /// magnitude: `r = 1; loop { if n is odd { r *= base }; n /= 2; if n == 0 { break };
    /// base *= base }`, and the result is `r`, or `1 / r` for a negative exponent.
    pub const REAL_POWER: &str = "a60_real_power";
}
