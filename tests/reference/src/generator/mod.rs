//! Random programs that are valid, that end, and that are rich in what is hard to compile.
//!
//! A program is written top down, as text, by productions that are chosen at random. Each program
//! has its own taste among them, so that features also occur densely and in isolation.
//!
//! Every program is run on several inputs. On the first it should reach its end: subscripts come
//! from `bounded`, and a statement that faults all the same is taken out. Each other input sets one
//! *slip*, a variable that pushes some loop limits and subscripts out of range, and that starts
//! a *finale* written to fault only just. That is where a check that was wrongly removed shows.

mod blocks;
mod bounded;
mod calls;
mod edges;
mod expressions;
mod idioms;
mod jumps;
mod kernels;
mod loops;
mod procedures;
mod pure;
mod scope;
mod statements;
mod text;

use std::hash::{DefaultHasher, Hash, Hasher};

use a60c::options::{Checks, Standard};

use crate::case::Case;
use crate::definition::{Ending, Program, Rules};
use crate::edits;
use bounded::Bounded;
use scope::{Entity, Frame, Type};

/// How many inputs set a slip.
const SLIPS: usize = 3;

/// How many statements are taken out of a program before its fault is left in.
const REPAIRS: usize = 6;

/// The case with this number. The interpreter has seen its first run end.
pub fn generate(seed: u64) -> Case {
    let mut rng = fastrand::Rng::with_seed(seed);
    loop {
        if let Some(case) = repair(Generator::new(rng.fork()).case()) {
            return case;
        }
    }
}

/// Takes out the statements at which the first run faults. Refuses a case that runs too long.
fn repair(mut case: Case) -> Option<Case> {
    for _ in 0..REPAIRS {
        let program = Program::translate(&case.source, case.rules).unwrap_or_else(|refusal| {
            panic!("{}was generated, but {}", case.source, refusal.explain(&case.source))
        });
        match Case::interpret(&program, &case.inputs[0]).ending {
            Ending::Normal => return Some(case),
            Ending::Fault(_, at) => {
                case.source = edits::without_statement_at(&program, &case.source, at)?
            }
            Ending::Unfinished => return None,
        }
    }
    None
}

/// One way to write a phrase, and its weight. It gives `None` where it does not apply.
type Production<'a, T = String> = (u32, &'a dyn Fn(&mut Generator) -> Option<T>);

/// What is known at the place in the program that is being written.
struct Generator {
    rng: fastrand::Rng,
    /// Decides which productions this program favours.
    taste: u64,
    rules: Rules,
    /// What may be named here, the innermost last.
    scope: Vec<Entity>,
    /// The blocks around this place.
    frames: Vec<Frame>,
    /// How many names have been made.
    names: u32,
    /// The outermost block's variables that keep one value, with the statements that set them.
    settings: Vec<(String, String)>,
    /// The numbers that those statements read.
    settings_read: Vec<i128>,
    /// Every array of `n` dimensions has at least the subscripts `cores[n - 1]` in each, so that
    /// any may be the actual of any formal.
    cores: Vec<(Bounded, Bounded)>,
    /// How often this place is reached for one activation of its procedure, roughly.
    rounds: u64,
    /// How many statements one activation of this procedure executes, roughly.
    cost: u64,
    /// How many more statements may hold others.
    room: i32,
    /// How many expressions are around this place.
    nesting: u32,
    /// Whether this place is in a finale.
    daring: bool,
    /// The number of the last finale that was begun.
    finale: usize,
}

impl Generator {
    fn new(mut rng: fastrand::Rng) -> Generator {
        let standards = [Standard::Modified, Standard::Revised];
        let standard = standards.get(rng.usize(..6)).copied().unwrap_or(Standard::Common);
        let checks = [Checks::All, Checks::None].get(rng.usize(..9)).copied().unwrap_or_default();
        Generator {
            taste: rng.u64(..),
            rng,
            rules: Rules { standard, checks },
            scope: Vec::new(),
            frames: vec![Frame::default()],
            names: 0,
            settings: Vec::new(),
            settings_read: Vec::new(),
            cores: Vec::new(),
            rounds: 1,
            cost: 0,
            room: 0,
            nesting: 0,
            daring: false,
            finale: 0,
        }
    }

    /// The outermost block reads the input. All else is in the one block inside it.
    fn case(mut self) -> Case {
        self.choose_cores();
        let data = [("u", Type::Integer), ("v", Type::Integer), ("w", Type::Real)];
        self.scope.extend(data.map(|(name, ty)| Entity::variable(name, ty)));
        let inner = self.main_block();

        let slips = (1..=SLIPS).map(|number| format!("slip{number}"));
        let read: Vec<String> = slips.chain(["u".into(), "v".into()]).collect();
        let (mut integers, mut statements): (Vec<_>, Vec<_>) =
            self.settings.iter().cloned().unzip();
        statements.extend(read.iter().map(|name| format!("ininteger(0, {name})")));
        statements.push("inreal(0, w)".into());
        integers.extend(read);
        integers.append(&mut self.frames[0].counters);
        let mut lines: Vec<_> = integers.iter().map(|name| format!("integer {name}")).collect();
        lines.push("real w".into());
        lines.extend(self.helpers(&inner));
        lines.extend(statements);
        lines.push(inner);
        let inputs = (0..=SLIPS).map(|run| self.input(run)).collect();
        Case { source: text::compound(&lines) + "\n", rules: self.rules, inputs }
    }

    fn choose_cores(&mut self) {
        let first = match self.rng.u32(..40) {
            0 => i128::from(i64::MAX) - 45,
            1 => i128::from(i64::MIN) + 5,
            2 => self.pick(&[1 << 31, -1 << 31, 1 << 32, 1 << 52, -1 << 52]) - 3,
            3..9 => self.rng.i128(-9..9),
            9..17 => 0,
            _ => 1,
        };
        let low = if self.one_in(5) { self.setting(first) } else { Bounded::constant(first) };
        // The fastest versions of a loop run only if it has a dozen rounds, or some dozens.
        let vectors = self.pick(&[0..8, 12..24, 16..24, 16..28, 34..41]);
        for spans in [vectors, self.pick(&[0..4, 3..8, 3..8, 4..8, 12..16]), 0..3] {
            let last = first + self.rng.i128(spans);
            let high = if self.one_in(4) { Bounded::constant(last) } else { self.setting(last) };
            self.cores.push((low.clone(), high));
        }
    }

    /// A variable that always holds `value`, most often without the compiler's knowing.
    fn setting(&mut self, value: i128) -> Bounded {
        let name = self.name("n");
        let statement = if self.one_in(5) {
            format!("{name} := {}", text::bare(&text::integer(value)))
        } else {
            self.settings_read.push(value);
            format!("ininteger(0, {name})")
        };
        self.settings.push((name.clone(), statement));
        Bounded { text: name, low: value, high: value }
    }

    /// The settings, the slips, and data that differ from run to run.
    fn input(&mut self, run: usize) -> String {
        let mut words: Vec<String> = self.settings_read.iter().map(i128::to_string).collect();
        for number in 1..=SLIPS {
            let far = [1 << 26, 1 << 31, 1 << 32, 1 << 52, -1 << 52, 1 << 62, i64::MAX, i64::MIN];
            let slip = match self.one_in(4) {
                _ if number != run => 0,
                true => self.pick(&far),
                false => self.pick(&[1, 1, 1, 1, -1, -1, 2]),
            };
            words.push(slip.to_string());
        }
        words.extend([self.rng.i32(-20..60).to_string(), self.rng.i32(-9..9).to_string()]);
        words.push((f64::from(self.rng.i32(-300..900)) / 100.0).to_string());
        words.extend((0..8).map(|_| self.rng.i32(-99..99).to_string()));
        words.join(" ") + "\n"
    }

    /// The declarations of `mod` and `show`, if `text` calls them.
    fn helpers(&self, text: &str) -> Vec<String> {
        // Splitting a real in two shows its last bits, in which C libraries may differ.
        let shown = match self.uses_the_c_library() {
            true => "outreal(1, x)",
            false => {
                "begin real c; c := x * 134217729; outreal(1, x); outreal(1, x - (c - (c - x))) end"
            }
        };
        let modulo =
            "integer procedure mod(a, b); value a, b; integer a, b;\n  mod := a - a % b * b";
        let show = format!(
            "procedure show(x); value x; real x;\n  if abs(x) < 1#290 then {shown} else outstring(1, \"huge \")"
        );
        let helpers = [("mod(", modulo.to_owned()), ("show(", show)];
        helpers.into_iter().filter(|(call, _)| text.contains(call)).map(|(_, it)| it).collect()
    }

    fn uses_the_c_library(&self) -> bool {
        self.taste.is_multiple_of(6)
    }

    /// Whether the program is mostly loops over real arrays that are alike. Only a program that
    /// is dense in those is likely to meet all that a vectoriser has to watch for.
    fn is_numerical(&self) -> bool {
        self.taste % 5 == 1
    }

    /// Whether the standard has what the Modified Report left out.
    fn is_extended(&self) -> bool {
        self.rules.standard != Standard::Modified
    }

    /// A new identifier.
    fn name(&mut self, prefix: &str) -> String {
        self.names += 1;
        format!("{prefix}{}", self.names)
    }

    fn one_in(&mut self, n: u32) -> bool {
        self.rng.u32(..n) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }

    /// By how much this program multiplies the weight of `feature`: 0, 1 or 4.
    fn liking(&self, feature: impl Hash) -> u32 {
        let mut hasher = DefaultHasher::new();
        (self.taste, feature).hash(&mut hasher);
        [0, 1, 1, 1, 4][(hasher.finish() % 5) as usize]
    }

    /// True about once in `n` times, in a program that has an average liking for `feature`.
    fn fancies(&mut self, feature: &str, n: u32) -> bool {
        self.rng.u32(..n) < self.liking(feature)
    }

    /// Tries the productions for a `phrase` in random order, by weight and taste.
    fn choose<T>(&mut self, phrase: &str, productions: &[Production<T>]) -> Option<T> {
        let weight = |(index, it): (usize, &Production<T>)| it.0 * self.liking((phrase, index));
        let mut weights: Vec<u32> = productions.iter().enumerate().map(weight).collect();
        while let total @ 1.. = weights.iter().sum::<u32>() {
            let mut ticket = i64::from(self.rng.u32(..total));
            let index = weights.iter().position(|&weight| {
                ticket -= i64::from(weight);
                ticket < 0
            })?;
            if let Some(result) = productions[index].1(self) {
                return Some(result);
            }
            weights[index] = 0;
        }
        None
    }
}
