//! `M` for blocks (6.2.1) and their declarations (6.1.2, 6.3).

use std::rc::Rc;

use a60c::options::Standard;
use a60c::source::Span;

use super::Fault;
use super::arithmetic::to_integer;
use super::domains::{Abnormal, ArrayDen, Binding, Bindings, Den, Env, LabelDen, Loc, State, Tr};
use super::phrases::{Block, Decl, Expr, Id, Stmt, Type};

impl State {
    /// `M[mk-Block(dcls, stl)]`
    pub fn block<'p>(&mut self, block: &'p Block, env: &Env<'p>) -> Tr<()> {
        self.with_epilogue(|state| {
            let aid = state.next_aid;
            state.next_aid += 1;
            let label = |&id| (id, Binding::Den(Den::Label(Some(LabelDen { id, aid }))));
            let mut bindings = block.labels.iter().map(label).collect();
            for declaration in &block.declarations {
                state.declaration(declaration, env, &mut bindings)?;
            }
            state.trapping_exits(&block.statements, &env.overwrite(bindings))
        })
    }

    /// `tixe [mk-LABELDEN(tlab, aid) ↦ Mcue[tlab, stl] | tlab ∈ contndls(stl)] in M[stl]`
    fn trapping_exits<'p>(&mut self, statements: &'p [Stmt], env: &Env<'p>) -> Tr<()> {
        let mut result = self.statements(statements, env);
        while let Err(Abnormal::Goto(label, goto)) = result
            && statements.iter().any(|statement| statement.contains(label.id))
            && matches!(env.find(label.id), Some(Den::Label(Some(here))) if here == label)
        {
            result = self.cue_list(label.id, goto, statements, env);
        }
        result
    }

    /// `[s-id(d) ↦ M[d]]`
    fn declaration<'p>(
        &mut self,
        decl: &'p Decl,
        env: &Env<'p>,
        into: &mut Bindings<'p>,
    ) -> Tr<()> {
        match *decl {
            Decl::Type { own: false, id, ty } => {
                into.push((id, Binding::Den(Den::Type(self.store.generate(ty, false)))));
            }
            Decl::Type { own: true, id, ty } => {
                let loc =
                    self.own_variables.entry(id).or_insert_with(|| self.store.generate(ty, true));
                into.push((id, Binding::Den(Den::Type(*loc))));
            }
            Decl::Array { own, ref ids, ty, ref bounds, span } => {
                let pairs = bounds.iter().map(|pair| self.bound_pair(pair, env, span));
                let bounds = pairs.collect::<Tr<Vec<_>>>()?;
                for &id in ids {
                    let den =
                        if own {
                            self.own_array(id, ty, &bounds)?
                        } else {
                            Den::Array(self.array(ty, &bounds, |state, _| {
                                Ok(state.store.generate(ty, false))
                            })?)
                        };
                    into.push((id, Binding::Den(den)));
                }
            }
            Decl::Switch(id, ref elements) => into.push((id, Binding::Switch(elements))),
            Decl::Proc(ref procedure) => into.push((procedure.id, Binding::Proc(procedure))),
        }
        Ok(())
    }

    /// `M[mk-Boundpair(lbd, ubd)]` (6.3.2). Ruling: under `common` a pair may be empty.
    fn bound_pair<'p>(
        &mut self,
        pair: &'p (Expr, Expr),
        env: &Env<'p>,
        at: Span,
    ) -> Tr<(i64, i64)> {
        let lower = to_integer(self.value(&pair.0, env)?).map_err(|it| it.at(pair.0.span))?;
        let upper = to_integer(self.value(&pair.1, env)?).map_err(|it| it.at(pair.1.span))?;
        if upper < lower && self.rules.standard != Standard::Common {
            return Err(Fault::Bounds.at(at));
        }
        Ok((lower, upper))
    }

    /// `M[mk-Ownarraydecl(..)]` (6.1.2). Ruling: the bounds are evaluated at each entry, and the
    /// elements within both the old and the new ones stay.
    fn own_array<'p>(&mut self, id: Id, ty: Type, bounds: &[(i64, i64)]) -> Tr<Den<'p>> {
        let old = self.own_arrays.get(&id).cloned();
        let new = self.array(ty, bounds, |state, subscripts| {
            let kept = old.as_ref().and_then(|old| old.element(subscripts));
            Ok(kept.unwrap_or_else(|| state.store.generate(ty, true)))
        })?;
        self.own_arrays.insert(id, new);
        Ok(Den::OwnArray(id, ty))
    }

    /// `genarrayden(rect(bounds))` (6.3.2), with each location from `locate`.
    pub fn array(
        &mut self,
        ty: Type,
        bounds: &[(i64, i64)],
        mut locate: impl FnMut(&mut Self, &[i64]) -> Tr<Loc>,
    ) -> Tr<Rc<ArrayDen>> {
        let length = |&(lower, upper): &(i64, i64)| {
            if upper < lower { 0 } else { upper.abs_diff(lower).saturating_add(1) }
        };
        let size = bounds.iter().map(length).fold(1, u64::saturating_mul);
        self.spend(bounds.iter().map(length).fold(size, u64::max))?;
        let mut subscripts: Vec<i64> = bounds.iter().map(|&(lower, _)| lower).collect();
        let mut locs = Vec::new();
        for _ in 0..size {
            locs.push(locate(self, &subscripts)?);
            for (subscript, &(lower, upper)) in subscripts.iter_mut().zip(bounds).rev() {
                if *subscript < upper {
                    *subscript += 1;
                    break;
                }
                *subscript = lower;
            }
        }
        Ok(Rc::new(ArrayDen { ty, bounds: bounds.to_vec(), locs }))
    }
}
