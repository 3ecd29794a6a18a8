//! `M` for procedures (6.2.2) and their calls (6.4.8).

use std::rc::Rc;

use a60c::options::Standard;
use a60c::source::Span;

use super::Fault;
use super::arithmetic::convert;
use super::domains::{Binding, Den, Env, ProcDen, State, Tr, Value};
use super::phrases::{Actparm, Designator, Expr, Formal, Proc, Specifier, Type};

/// What `is-parmmatch` knows of an actual.
#[derive(Clone, Copy)]
pub enum Offer {
    /// An expression of this type, and whether it is designational.
    Expression(Specifier, bool),
    /// The name of anything else, and whether it is known to need parameters.
    Name(Specifier, bool),
}

impl Offer {
    pub fn of_expression(expression: &Expr) -> Offer {
        Offer::Expression(expression.ty, expression.is_designational())
    }

    pub fn of_name(specifier: Specifier, formals: Option<&[Formal]>) -> Offer {
        Offer::Name(specifier, formals.is_some_and(|formals| !formals.is_empty()))
    }

    fn of(den: &Den) -> Offer {
        match den {
            Den::ByName(expression, _) => Offer::of_expression(expression),
            Den::Proc(it) => Offer::of_name(den.specifier(), Some(it.heading().1)),
            _ => Offer::of_name(den.specifier(), None),
        }
    }

    /// `len denl = len fpl ∧ (∀i)(is-parmmatch(denl[i], spm(fpl[i]), fpl[i] ∈ vids))`
    pub fn all_match(offers: &[Offer], formals: &[Formal], standard: Standard) -> bool {
        offers.len() == formals.len()
            && offers.iter().zip(formals).all(|(offer, &formal)| offer.matches(formal, standard))
    }

    /// `is-parmmatch`. Ruling: only `modified` wants the types of a name parameter to be equal.
    fn matches(self, formal: Formal, standard: Standard) -> bool {
        use Specifier::*;
        let converts = formal.by_value || standard != Standard::Modified;
        let suits = |actual: Specifier, wanted| {
            actual == Type(wanted) || converts && actual.is_compatible(Type(wanted))
        };
        match (self, formal.specifier) {
            (Offer::Name(Unspecified, _), _) | (_, Unspecified) => true,
            (Offer::Expression(actual, _), Type(wanted)) => suits(actual, wanted),
            (Offer::Expression(_, designational), wanted) => designational && wanted == Label,
            (Offer::Name(Typeproc(actual), false), Type(wanted))
            | (Offer::Name(Typearray(actual), _), Typearray(wanted)) => suits(Type(actual), wanted),
            (Offer::Name(Typeproc(actual), _), Typeproc(wanted)) => {
                Type(actual).is_compatible(Type(wanted))
            }
            (Offer::Name(Typeproc(_), _), Proc) => true,
            (Offer::Name(actual, _), wanted) => actual == wanted,
        }
    }
}

/// `ACTPARMDEN`, and the place of the actual.
type Actparmden<'p> = (Den<'p>, Span);

/// `M[mk-Actparm(v, tp)]`
fn actual<'p>(actual: &'p Actparm, env: &Env<'p>) -> Actparmden<'p> {
    match actual {
        Actparm::Expr(expression) => (Den::ByName(expression, env.clone()), expression.span),
        Actparm::String(string, span) => (Den::String(string), *span),
        Actparm::Name(id, span) => match env.get(*id) {
            Den::Activated(_, function) => (Den::Proc(function), *span),
            // `env(id)` is the array or procedure itself: a formal's type is not passed on with it.
            Den::Converted(_, original, _) => ((*original).clone(), *span),
            den => (den, *span),
        },
    }
}

impl State {
    /// `M[mk-Procdes(id, apl)]`. Ruling: a result that is not `wanted` need have no value.
    pub fn designator<'p>(
        &mut self,
        call: &'p Designator,
        env: &Env<'p>,
        wanted: bool,
    ) -> Tr<Option<Value>> {
        let actuals: Vec<_> = call.actuals.iter().map(|it| actual(it, env)).collect();
        self.apply(&env.get(call.id), &actuals, wanted, call.span)
    }

    /// `f(denl, cas)`, for a call at `at`. It gives a value exactly if one is `wanted`.
    pub fn apply<'p>(
        &mut self,
        den: &Den<'p>,
        actuals: &[Actparmden<'p>],
        wanted: bool,
        at: Span,
    ) -> Tr<Option<Value>> {
        let procedure = match den {
            Den::Proc(procedure) | Den::Activated(_, procedure) => procedure,
            Den::Converted(ty, function, _) => {
                let result = self.apply(function, actuals, wanted, at)?;
                return result.map(|it| convert(it, *ty)).transpose().map_err(|it| it.at(at));
            }
            _ => return Err(Fault::Parameter.at(at)),
        };
        let (result, formals) = procedure.heading();
        let standard = match procedure {
            ProcDen::Declared(..) => self.rules.standard,
            ProcDen::Standard(_) => Standard::Common,
        };
        let offers: Vec<_> = actuals.iter().map(|(den, _)| Offer::of(den)).collect();
        if !Offer::all_match(&offers, formals, standard) || wanted && result.is_none() {
            return Err(Fault::Parameter.at(at));
        }
        let value = self.with_epilogue(|state| {
            let bound = formals.iter().zip(actuals).map(|(&formal, it)| state.bind(formal, it));
            let parameters = bound.collect::<Tr<Vec<_>>>()?;
            match procedure {
                ProcDen::Declared(declared, env) => state.body(declared, env, parameters),
                ProcDen::Standard(it) => state.standard_body(it.name, &parameters, at),
            }
        })?;
        result.filter(|_| wanted).map(|ty| self.defined(value, ty, at)).transpose()
    }

    /// The part of `M[mk-Proc(..)]` from `nenv` on. It gives `STR(rloc)`.
    fn body<'p>(
        &mut self,
        procedure: &'p Proc,
        env: &Env<'p>,
        parameters: Vec<Den<'p>>,
    ) -> Tr<Option<Value>> {
        let ids = procedure.formal_ids.iter().copied();
        let mut bindings: Vec<_> = ids.zip(parameters.into_iter().map(Binding::Den)).collect();
        let result = procedure.result.map(|ty| self.store.generate(ty, false));
        if let Some(loc) = result {
            let activated = Den::Activated(loc, ProcDen::Declared(procedure, env.clone()));
            bindings.push((procedure.id, Binding::Den(activated)));
        }
        self.block(&procedure.body, &env.overwrite(bindings))?;
        Ok(result.and_then(|loc| *self.store.at(loc)))
    }

    /// What a formal denotes: `M: Specifier → (DEN × AID-set) ⇒ DEN` by value, `s-v` by name.
    fn bind<'p>(&mut self, formal: Formal, (den, at): &Actparmden<'p>) -> Tr<Den<'p>> {
        use Specifier::{Label, Typearray, Typeproc};
        Ok(match (formal.specifier, formal.by_value) {
            (Specifier::Type(ty), true) => {
                let value = convert(self.value_of(den, *at)?, ty).map_err(|it| it.at(*at))?;
                let loc = self.store.generate(ty, false);
                *self.store.at(loc) = Some(value);
                Den::Type(loc)
            }
            (Typearray(ty), true) => self.copy_array(den, ty, *at)?,
            (Label, true) => Den::Label(self.label_of(den, *at)?),
            (specifier @ (Specifier::Type(ty) | Typearray(ty) | Typeproc(ty)), false)
                if specifier != den.specifier() =>
            {
                Den::Converted(ty, Rc::new(den.clone()), *at)
            }
            _ => den.clone(),
        })
    }

    /// `M[mk-Typearray(tp)](den, cas)`. Ruling: an element with no value is copied as such.
    fn copy_array<'p>(&mut self, den: &Den<'p>, ty: Type, at: Span) -> Tr<Den<'p>> {
        let bounds = self.array_of(den, at)?.0.bounds.clone();
        let copy = self.array(ty, &bounds, |state, subscripts| {
            let original = state.element(den, subscripts, at)?;
            let loc = state.store.generate(ty, false);
            if state.store.at(original.loc).is_some() {
                let value = convert(state.contents(&original, at)?, ty).map_err(|it| it.at(at))?;
                *state.store.at(loc) = Some(value);
            }
            Ok(loc)
        })?;
        Ok(Den::Array(copy))
    }
}
