//! Fills in the messages that the compiler wrote: see [`Call::message`](crate::abi::Call).

use crate::abi::{Table, class, flag, tag};
use crate::text::Str;
use crate::transput::decimal::Real;
use core::fmt::{self, Display, Formatter};

/// A template with its arguments.
pub struct Message<'a> {
    template: &'a str,
    arguments: [u64; 6],
}

impl<'a> Message<'a> {
    /// # Safety
    /// Each argument that the template shows as a string or a record must point to one.
    pub unsafe fn new(template: &'a str, arguments: [u64; 6]) -> Self {
        Self { template, arguments }
    }

    /// Shows one argument, unless the form or the number is unknown.
    fn show(&self, form: u8, number: u8, out: &mut Formatter) -> Option<fmt::Result> {
        let number = usize::from(number.checked_sub(b'0')?);
        let word = *self.arguments.get(number)?;
        Some(match form {
            b'i' => (word as i64).fmt(out),
            b'r' => Real(f64::from_bits(word)).fmt(out),
            // SAFETY: the promise made to `new`.
            b's' => unsafe { Str::new(word as *const u8) }?.fmt(out),
            b'u' => (word.wrapping_add(*self.arguments.get(number + 1)?).wrapping_sub(1) as i64)
                .fmt(out),
            b't' => match typed(word as i64) {
                Some(ty) if word as i64 != tag::LABEL => write!(out, "{ty} value"),
                ty => out.write_str(ty.unwrap_or("no value")),
            },
            // SAFETY: the promise made to `new`.
            b'k' => Kind(unsafe { *(word as *const &Table) }).fmt(out),
            _ => return None,
        })
    }
}

impl Display for Message<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let mut rest = self.template;
        while let Some((before, after)) = rest.split_once('{') {
            out.write_str(before)?;
            let shown = match *after.as_bytes() {
                [form, number, b'}', ..] => self.show(form, number, out),
                _ => None,
            };
            rest = if shown.is_some() { &after[3..] } else { after };
            shown.unwrap_or_else(|| out.write_str("{"))?;
        }
        out.write_str(rest)
    }
}

/// The name of a type, with its article.
fn typed(ty: i64) -> Option<&'static str> {
    match ty {
        tag::INTEGER => Some("an integer"),
        tag::REAL => Some("a real"),
        tag::BOOLEAN => Some("a Boolean"),
        tag::LABEL => Some("a label"),
        _ => None,
    }
}

/// Says what kind of actual has a table.
pub struct Kind<'a>(pub &'a Table);

impl Display for Kind<'_> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let Table { class, ty, arity, flags, .. } = *self.0;
        let plural = if arity == 1 { "" } else { "s" };
        let article = typed(ty).unwrap_or("a");
        match class {
            class::STRING => out.write_str("a string"),
            class::SWITCH => out.write_str("a switch"),
            class::ARRAY => write!(out, "{article} array with {arity} dimension{plural}"),
            class::PROCEDURE => write!(out, "{article} procedure with {arity} parameter{plural}"),
            _ if ty == tag::LABEL => out.write_str(article),
            _ if flags & flag::VARIABLE != 0 => write!(out, "{article} variable"),
            _ => write!(out, "{} expression", typed(ty).unwrap_or("an")),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn filled(template: &str, given: &[u64]) -> String {
        let mut arguments = [0; 6];
        arguments[..given.len()].copy_from_slice(given);
        // SAFETY: each test passes what its template shows.
        unsafe { Message::new(template, arguments) }.to_string()
    }

    #[test]
    fn numbers_and_strings_are_filled_in() {
        assert_eq!(
            filled("{i0} is outside {i1}:{u1}", &[11, -1_i64 as u64, 12]),
            "11 is outside -1:10"
        );
        assert_eq!(
            filled("{s0} {r1}", &[c"é {i0}".as_ptr() as u64, 0.25_f64.to_bits()]),
            "é {i0} 0.25"
        );
        assert_eq!(filled("{t0}, {t1}, {t2}", &[2, 4, 0]), "a real value, a label, no value");
    }

    #[test]
    fn other_braces_stand_for_themselves() {
        assert_eq!(filled("{x0} {i9} {é} {", &[]), "{x0} {i9} {é} {");
    }

    #[test]
    fn records_are_described() {
        let entries = [core::ptr::null(); 4];
        let table = Table {
            class: class::PROCEDURE,
            ty: tag::INTEGER,
            arity: 2,
            yields: 0,
            flags: 0,
            entries,
        };
        let record = &table;
        assert_eq!(
            filled("{k0}", &[&raw const record as u64]),
            "an integer procedure with 2 parameters"
        );
    }
}
