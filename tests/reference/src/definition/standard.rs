//! 6.1.3 Standard functions and transput: the procedures of the fictitious outer block.

use a60c::source::Span;

use super::Fault;
use super::arithmetic::{entier, test, to_integer, to_real};
use super::domains::Value::{self, Int, Real};
use super::domains::{Abnormal, Binding, Den, Env, ProcDen, State, Tr};
use super::phrases::{Formal, INT, Id, REAL, Specifier, Type};

/// The heading of a standard procedure.
pub struct StandardProc {
    pub name: &'static str,
    pub result: Option<Type>,
    pub formals: &'static [Formal],
}

const fn heading(
    result: Option<Type>,
    name: &'static str,
    formals: &'static [Formal],
) -> StandardProc {
    StandardProc { name, result, formals }
}

const GIVES_INT: Option<Type> = Some(Type::Integer);
const GIVES_REAL: Option<Type> = Some(Type::Real);
const VALUE_INT: Formal = Formal { specifier: INT, by_value: true };
const VALUE_REAL: Formal = Formal { specifier: REAL, by_value: true };
const NAME_INT: Formal = Formal { specifier: INT, by_value: false };
const NAME_REAL: Formal = Formal { specifier: REAL, by_value: false };
const STRING: Formal = Formal { specifier: Specifier::String, by_value: false };

/// `Standard-proc-names` (6.1.1). The `Id` of each is its position.
pub static PROCEDURES: [StandardProc; 25] = [
    heading(GIVES_REAL, "abs", &[VALUE_REAL]),
    heading(GIVES_REAL, "sqrt", &[VALUE_REAL]),
    heading(GIVES_REAL, "ln", &[VALUE_REAL]),
    heading(GIVES_REAL, "exp", &[VALUE_REAL]),
    heading(GIVES_REAL, "sin", &[VALUE_REAL]),
    heading(GIVES_REAL, "cos", &[VALUE_REAL]),
    heading(GIVES_REAL, "arctan", &[VALUE_REAL]),
    heading(GIVES_REAL, "maxreal", &[]),
    heading(GIVES_REAL, "minreal", &[]),
    heading(GIVES_REAL, "epsilon", &[]),
    heading(GIVES_INT, "iabs", &[VALUE_INT]),
    heading(GIVES_INT, "sign", &[VALUE_REAL]),
    heading(GIVES_INT, "entier", &[VALUE_REAL]),
    heading(GIVES_INT, "length", &[STRING]),
    heading(GIVES_INT, "maxint", &[]),
    heading(None, "inchar", &[VALUE_INT, STRING, NAME_INT]),
    heading(None, "outchar", &[VALUE_INT, STRING, VALUE_INT]),
    heading(None, "outstring", &[VALUE_INT, STRING]),
    heading(None, "stop", &[]),
    heading(None, "fault", &[STRING, VALUE_REAL]),
    heading(None, "inreal", &[VALUE_INT, NAME_REAL]),
    heading(None, "outreal", &[VALUE_INT, VALUE_REAL]),
    heading(None, "ininteger", &[VALUE_INT, NAME_INT]),
    heading(None, "outinteger", &[VALUE_INT, VALUE_INT]),
    heading(None, "outterminator", &[VALUE_INT]),
];

/// The environment in which a program starts.
pub fn environment<'p>() -> Env<'p> {
    let binding = |(index, it)| (Id(index), Binding::Den(Den::Proc(ProcDen::Standard(it))));
    Env::default().overwrite(PROCEDURES.iter().enumerate().map(binding).collect())
}

/// The value parameters of a call in order, and its string.
#[derive(Default)]
struct Given<'p> {
    values: Vec<Value>,
    string: &'p str,
}

impl State {
    /// The body of the standard procedure `name`. Ruling: an error in it is placed at its call.
    pub fn standard_body(&mut self, name: &str, parameters: &[Den], at: Span) -> Tr<Option<Value>> {
        let mut given = Given::default();
        for parameter in parameters {
            match parameter {
                Den::Type(_) => given.values.push(self.value_of(parameter, at)?),
                Den::String(string) => given.string = string,
                _ => {}
            }
        }
        let here = |fault: Fault| fault.at(at);
        match name {
            "stop" => return Err(Abnormal::Stop),
            "fault" => return Err(here(Fault::Requested)),
            "inchar" | "ininteger" | "inreal" => {
                let value = self.input(name, &given).map_err(here)?;
                let destination = self.location_of(&parameters[parameters.len() - 1], at)?;
                self.assign(value, &destination, at)?;
            }
            _ if name.starts_with("out") => self.output(name, &given).map_err(here)?,
            _ => return function(name, &given).map(Some).map_err(here),
        }
        Ok(None)
    }

    fn input(&mut self, name: &str, given: &Given) -> Result<Value, Fault> {
        let channel = to_integer(given.values[0])?;
        Ok(match name {
            "ininteger" => Int(self.channels.read_integer(channel)?),
            "inreal" => Real(self.channels.read_real(channel)?),
            _ => {
                let read = self.channels.read_character(channel)?;
                // Ruling: outside `modified`, every string is searched as if a NUL followed it.
                let nul =
                    (self.rules.standard != a60c::options::Standard::Modified).then_some('\0');
                let position = given.string.chars().chain(nul).position(|it| it == read);
                Int(position.map_or(0, |index| index as i64 + 1))
            }
        })
    }

    fn output(&mut self, name: &str, given: &Given) -> Result<(), Fault> {
        let text = match (name, &given.values[1..]) {
            ("outinteger", &[Int(i)]) => format!("{i} "),
            ("outreal", &[Real(x)]) if x.is_finite() => format!("{} ", twelve_digits(x)),
            ("outchar", &[Int(position @ 1..)]) => {
                given.string.chars().nth(position as usize - 1).ok_or(Fault::Transput)?.into()
            }
            ("outstring", []) => given.string.to_owned(),
            ("outterminator", []) => " ".to_owned(),
            _ => return Err(Fault::Transput),
        };
        self.channels.write(to_integer(given.values[0])?, &text)
    }
}

fn function(name: &str, given: &Given) -> Result<Value, Fault> {
    let x = given.values.first().map_or(Ok(0.0), |&value| to_real(value))?;
    Ok(match name {
        "sqrt" if x < 0.0 => return Err(Fault::Domain),
        "ln" if x <= 0.0 => return Err(Fault::Domain),
        "exp" if x > f64::MAX.ln() => return Err(Fault::Domain),
        "abs" => Real(x.abs()),
        "sqrt" => Real(x.sqrt()),
        "ln" => Real(x.ln()),
        "exp" => Real(x.exp()),
        "sin" => Real(x.sin()),
        "cos" => Real(x.cos()),
        "arctan" => Real(x.atan()),
        "maxreal" => Real(f64::MAX),
        "minreal" => Real(f64::MIN_POSITIVE),
        "epsilon" => Real(f64::EPSILON),
        "iabs" => Int(test(i128::from(to_integer(given.values[0])?).abs())?),
        "sign" => Int(i64::from(x > 0.0) - i64::from(x < 0.0)),
        "entier" => Int(entier(x)?),
        "length" => Int(given.string.chars().count() as i64),
        "maxint" => Int(i64::MAX),
        _ => unreachable!("{name} is no standard function"),
    })
}

/// C's `%.12g`.
fn twelve_digits(x: f64) -> String {
    let trimmed = |digits: &str| match digits.contains('.') {
        true => digits.trim_end_matches('0').trim_end_matches('.').to_owned(),
        false => digits.to_owned(),
    };
    let scientific = format!("{x:.11e}");
    let (digits, exponent) = scientific.split_once('e').expect("the format has an exponent");
    match exponent.parse::<i32>().expect("the exponent is an integer") {
        exponent @ -4..12 => trimmed(&format!("{x:.*}", (11 - exponent) as usize)),
        exponent => format!("{}e{exponent:+03}", trimmed(digits)),
    }
}
