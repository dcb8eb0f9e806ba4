//! Lazy patterns, which are matched only when one of their variables is needed.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::pattern::{Demand, Pattern};
use super::row::Row;
use super::{Bindings, Lowering};
use crate::syntax::ast::{Expr, Name};
use crate::syntax::fault::Result;
use crate::term::{Binding, ConId, Const, Form, Op, TermId, VarId, deep};

/// Up to this many variables each match their pattern anew, which takes the fewest steps. More
/// share one match, so that the code stays linear in the pattern.
const FEW_VARIABLES: usize = 8;

/// The variable that each name of a pattern is to be.
pub(super) type Variables = FxHashMap<Rc<str>, VarId>;

impl Lowering<'_> {
    /// Binds each of a pattern's variables to its part of `subject`.
    pub(super) fn bind_lazily(
        &mut self,
        pattern: Pattern,
        subject: VarId,
        mut variables: Variables,
    ) -> Result<Bindings> {
        let mut bindings = Bindings::new();
        let mut pending = vec![(pattern, subject)];
        while let Some((mut pattern, subject)) = pending.pop() {
            for (name, inner) in detach_lazy_parts(&mut pattern) {
                let var = self.invent("lazy", name.span);
                variables.insert(name.text, var);
                pending.push((inner, var));
            }
            let names: Vec<_> = pattern.variables().cloned().collect();
            let terms = match names.len() {
                ..=FEW_VARIABLES => self.separate_selections(&pattern, subject, &names)?,
                _ => self.shared_selections(pattern, subject, &names, &mut bindings)?,
            };
            let bind = |(name, term): (&Name, _)| Binding { var: variables[&name.text], term };
            bindings.extend(names.iter().zip(terms).map(bind));
        }
        Ok(bindings)
    }

    /// A term that matches a pattern, for a bang on it to evaluate.
    pub(super) fn bare_match(&mut self, pattern: &Pattern, subject: VarId) -> Result<TermId> {
        if matches!(pattern.demand, Demand::Nothing | Demand::Lazy(_)) {
            return Ok(self.draft.mention(subject, pattern.span));
        }
        self.after_match(narrowed(pattern, None), subject, |this| {
            Ok(this.draft.constant(Const::Con(ConId::UNIT), pattern.span))
        })
    }

    fn separate_selections(
        &mut self,
        pattern: &Pattern,
        subject: VarId,
        names: &[Name],
    ) -> Result<Vec<TermId>> {
        let select = |name| {
            self.after_match(narrowed(pattern, Some(name)), subject, |this| this.value_of(name))
        };
        names.iter().map(select).collect()
    }

    /// The one match gives a tuple of the variables, and each takes its field.
    fn shared_selections(
        &mut self,
        pattern: Pattern,
        subject: VarId,
        names: &[Name],
        bindings: &mut Bindings,
    ) -> Result<Vec<TermId>> {
        let (tuple, span) = (self.tuple(names.len()), pattern.span);
        let term = self.after_match(pattern, subject, |this| {
            let fields = names.iter().map(|name| this.value_of(name)).collect::<Result<_>>()?;
            Ok(this.construct(tuple, fields, span))
        })?;
        let var = self.invent("matched", span);
        bindings.push(Binding { var, term });
        let select = |(position, name): (usize, &Name)| {
            let position = self.draft.constant(Const::int(position), name.span);
            let field = Form::Op(Op::Field, self.draft.mention(var, name.span), position);
            self.draft.add(field, name.span)
        };
        Ok(names.iter().enumerate().map(select).collect())
    }

    fn value_of(&mut self, name: &Name) -> Result<TermId> {
        self.expression(&Expr::named(name.clone()))
    }

    fn after_match(
        &mut self,
        pattern: Pattern,
        subject: VarId,
        outcome: impl FnOnce(&mut Self) -> Result<TermId>,
    ) -> Result<TermId> {
        let span = pattern.span;
        let row = Row::new([(subject, pattern)], outcome)?.anonymous();
        self.or_stuck("the pattern does not match", span, |this| this.match_rows(vec![row]))
    }
}

/// Takes out the outermost lazy patterns. Each leaves behind a name that no source can spell.
fn detach_lazy_parts(pattern: &mut Pattern) -> Vec<(Name, Pattern)> {
    let (mut detached, mut pending) = (Vec::new(), vec![pattern]);
    while let Some(Pattern { names, demand, span, .. }) = pending.pop() {
        if let Some(inner) = demand.take_lazy() {
            let name = Name { text: format!("~{}", detached.len()).into(), span: *span };
            names.push(name.clone());
            detached.push((name, inner));
        } else if let Demand::Constructor(_, fields) = demand {
            pending.extend(fields);
        }
    }
    detached
}

/// A pattern's tests, without its lazy parts and with no variable but the one that is needed.
fn narrowed(pattern: &Pattern, needed: Option<&Name>) -> Pattern {
    let demand = match &pattern.demand {
        Demand::Nothing | Demand::Lazy(_) => Demand::Nothing,
        Demand::Literal(constant) => Demand::Literal(constant.clone()),
        Demand::Constructor(con, fields) => {
            let fields = deep(|| fields.iter().map(|field| narrowed(field, needed)).collect());
            Demand::Constructor(*con, fields)
        }
    };
    let is_needed = |name: &&Name| needed.is_some_and(|needed| needed.text == name.text);
    let names = pattern.names.iter().filter(is_needed).cloned().collect();
    Pattern { names, demand, ..*pattern }
}
