//! Which procedure of `stdlib/` a call means, where several have its name.
//!
//! Historical compilers had built-in procedures that no ALGOL heading describes. A file of
//! `stdlib/` imitates them by two conventions:
//!
//! - It may declare a name several times. A call means the heading that suits its actuals best.
//! - A last formal called `each` takes any number of actuals, by one call for each. A string
//!   `eachname` before it is given the actual's identifier, if it is one. After the last call
//!   comes one of `private<name>end`, if the file has that procedure.

use super::{Place, Shelf};
use crate::syntax::tree::Procedure;
use crate::typing::actual::fit;
use crate::typing::tree::Specifier;

/// What a use of an identifier shows of the procedure that it needs.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(in crate::typing) struct Shape {
    pub name: String,
    /// The kinds of the actuals, or nothing if the identifier is itself an actual.
    pub actuals: Option<Vec<Specifier>>,
    pub needs_value: bool,
    /// The only library in which the call makes sense, if its text shows that.
    pub origin: Option<&'static str>,
}

/// The procedures that answer a call.
pub(in crate::typing) enum Selection {
    One(Place),
    /// One for each actual after the `leading` ones, and perhaps one to finish.
    Each {
        leading: usize,
        places: Vec<Place>,
        end: Option<Place>,
    },
}

/// The specifications of the formals that a caller supplies.
fn specifiers(heading: &Procedure) -> Vec<Specifier> {
    let supplied = heading.formals.iter().filter(|formal| formal.text != "eachname");
    supplied
        .map(|formal| {
            let mut parts = heading.specifications.iter();
            let part = parts.find(|part| part.names.iter().any(|name| name.text == formal.text));
            part.map_or(Specifier::Unspecified, |part| part.specifier.into())
        })
        .collect()
}

fn is_variadic(heading: &Procedure) -> bool {
    heading.formals.last().is_some_and(|formal| formal.text == "each")
}

/// How far some actuals are from suiting a heading exactly, if they suit it at all.
fn distance(heading: &Procedure, actuals: &[Specifier]) -> Option<usize> {
    let formals = specifiers(heading);
    if formals.len() != actuals.len() {
        return None;
    }
    formals.into_iter().zip(actuals).map(|(f, &a)| fit(f, a).map(|fit| fit as usize)).sum()
}

impl Shelf<'_> {
    /// The first of some procedures that has this many formals.
    pub fn with_formals(&self, places: &[Place], count: usize) -> Option<Place> {
        places.iter().copied().find(|&place| self.procedure(place).formals.len() == count)
    }

    /// Chooses among procedures of one name. The first file that can answer the call does.
    pub fn select_overload(&mut self, places: &[Place], shape: &Shape) -> Option<Selection> {
        let Some(actuals) = &shape.actuals else {
            return places.first().copied().map(Selection::One);
        };
        places.chunk_by(|first, second| first.volume == second.volume).find_map(|places| {
            let usable = |place: &Place| !shape.needs_value || self.procedure(*place).ty.is_some();
            let (variadic, fixed): (Vec<_>, Vec<_>) = (places.iter().copied().filter(usable))
                .partition(|&place| is_variadic(self.procedure(place)));
            match self.closest(&fixed, &shape.name, actuals) {
                Some(place) => Some(Selection::One(place)),
                None => self.select_each(&variadic, &shape.name, actuals),
            }
        })
    }

    fn closest(&self, places: &[Place], name: &str, actuals: &[Specifier]) -> Option<Place> {
        let rank = |&place: &Place| {
            let heading = self.procedure(place);
            Some(((heading.name.text != name, distance(heading, actuals)?), place))
        };
        places.iter().filter_map(rank).min_by_key(|&(rank, _)| rank).map(|(_, place)| place)
    }

    fn select_each(
        &mut self,
        places: &[Place],
        name: &str,
        actuals: &[Specifier],
    ) -> Option<Selection> {
        let first = *places.first()?;
        let leading = specifiers(self.procedure(first)).len() - 1;
        let (fixed, rest) =
            actuals.split_at_checked(leading).filter(|(_, rest)| !rest.is_empty())?;
        let choose = |&actual| self.closest(places, name, &[fixed, &[actual]].concat());
        let places = rest.iter().map(choose).collect::<Option<_>>()?;
        let end = self.find(&[first.volume], &format!("private{name}end")).pop();
        Some(Selection::Each { leading, places, end })
    }
}
