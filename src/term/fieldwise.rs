//! The terms on which D.op refocuses to compare two cells of one constructor.

use std::collections::BTreeSet;

use super::program::built_in_variable;
use super::{Alternative, ConId, Const, Form, Op, Program, Span, Term, TermId, VarId};

/// D.op binds `fields` to the left cell's fields and then the right one's, as D.case binds the
/// variables of a pattern, and refocuses on `body`.
#[derive(Clone, Debug)]
pub(crate) struct Fieldwise {
    pub fields: Vec<VarId>,
    pub body: TermId,
}

impl Program {
    pub(crate) fn fieldwise(&self, op: Op, con: ConId) -> Option<&Fieldwise> {
        self.fieldwise.get(&(op, self[con].fields.len()))
    }

    pub(crate) fn all_fieldwise(&self) -> impl Iterator<Item = &Fieldwise> {
        self.fieldwise.values()
    }

    pub(super) fn add_fieldwise_comparisons(&mut self) {
        let arities: BTreeSet<_> = self.constructors.iter().map(|(_, c)| c.fields.len()).collect();
        for arity in arities.into_iter().filter(|&arity| arity > 0) {
            for op in Op::ALL.into_iter().filter(|op| op.is_comparison()) {
                if !self.fieldwise.contains_key(&(op, arity)) {
                    let comparison = self.comparison(op, arity);
                    self.fieldwise.insert((op, arity), comparison);
                }
            }
        }
    }

    /// The last pair of fields decides, in tail position, unless an earlier pair differs.
    fn comparison(&mut self, op: Op, arity: usize) -> Fieldwise {
        let [left, right] = ["left", "right"].map(|side| self.field_variables(side, arity));
        let mut body = self.compare(op, left[arity - 1], right[arity - 1]);
        for field in (0..arity - 1).rev() {
            body = self.unless_they_differ(op, left[field], right[field], body);
        }
        Fieldwise { fields: [left, right].concat(), body }
    }

    fn unless_they_differ(&mut self, op: Op, left: VarId, right: VarId, rest: TermId) -> TermId {
        let mut verdict = |order| {
            let constant = Const::Con(super::delta::verdict(op, order));
            self.built_in(Form::Const(constant))
        };
        let less = verdict(std::cmp::Ordering::Less);
        if matches!(op, Op::Eq | Op::Ne) {
            let equal = self.compare(Op::Eq, left, right);
            return self.built_in(Form::If(equal, rest, less));
        }
        let greater = verdict(std::cmp::Ordering::Greater);
        let alternatives = [(ConId::LT, less), (ConId::EQ, rest), (ConId::GT, greater)]
            .map(|(con, body)| Alternative { con, fields: Box::default(), body });
        let order = self.compare(Op::Compare, left, right);
        self.built_in(Form::Case(order, alternatives.into(), None))
    }

    fn field_variables(&mut self, side: &str, arity: usize) -> Vec<VarId> {
        let variable = |position| {
            let symbol = self.symbols.intern(&format!("{side}{position}#compare"));
            self.add_variable(built_in_variable(symbol))
        };
        (1..=arity).map(variable).collect()
    }

    fn compare(&mut self, op: Op, left: VarId, right: VarId) -> TermId {
        let [left, right] = [left, right].map(|var| self.built_in(Form::Var(var)));
        self.built_in(Form::Op(op, left, right))
    }

    fn built_in(&mut self, term: Term) -> TermId {
        self.add_term(term, Span::NOWHERE)
    }
}
