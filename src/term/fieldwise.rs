//! Generates the core terms that compare two cells field by field.
//!
//! δ cannot compare two cells of the same constructor by itself, because their fields may be
//! unevaluated. So the rule D.op continues with an ordinary term, which the debugger can step
//! through. For `==` on cells of two fields, that term is
//!
//! ```text
//! if left1 == right1 then left2 == right2 else False
//! ```
//!
//! A program has one such term for each comparison operator and each number of fields.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::{
    Alternative, ConId, Const, Fieldwise, Form, Op, Program, Span, Term, TermId, VarId, Variable,
    comparison_result,
};

impl Program {
    /// Generates the comparisons that the program's constructors need and that it does not yet
    /// have.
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

    /// Generates the comparison for cells with `arity` fields. The first pair of fields that differ
    /// decides it. The last pair is compared in tail position, so that comparing long lists takes
    /// no stack.
    fn comparison(&mut self, op: Op, arity: usize) -> Fieldwise {
        let [left, right] = ["left", "right"].map(|side| self.field_variables(side, arity));
        let mut body = self.compare(op, left[arity - 1], right[arity - 1]);
        for field in (0..arity - 1).rev() {
            body = self.unless_they_differ(op, left[field], right[field], body);
        }
        Fieldwise { fields: [left, right].concat(), body }
    }

    /// Builds a term that compares one pair of fields. If they differ it gives the result of `op`,
    /// and if they are equal it goes on with `rest`.
    fn unless_they_differ(&mut self, op: Op, left: VarId, right: VarId, rest: TermId) -> TermId {
        let mut result = |order| {
            let constant = Const::Con(comparison_result(op, order));
            self.built_in(Form::Const(constant))
        };
        let less = result(Ordering::Less);
        if matches!(op, Op::Eq | Op::Ne) {
            // For these two operators, `less` is the result for any operands that differ.
            let equal = self.compare(Op::Eq, left, right);
            return self.built_in(Form::If(equal, rest, less));
        }
        let greater = result(Ordering::Greater);
        let alternatives = [(ConId::LT, less), (ConId::EQ, rest), (ConId::GT, greater)]
            .map(|(con, body)| Alternative { con, fields: Box::default(), body });
        let order = self.compare(Op::Compare, left, right);
        self.built_in(Form::Case(order, alternatives.into(), None))
    }

    /// Makes the variables for one cell's fields: `left1#compare`, `left2#compare` and so on.
    fn field_variables(&mut self, side: &str, arity: usize) -> Vec<VarId> {
        let variable = |position| {
            let symbol = self.symbols.intern(&format!("{side}{position}#compare"));
            self.add_variable(Variable::built_in(symbol))
        };
        (1..=arity).map(variable).collect()
    }

    /// Builds `left op right`.
    fn compare(&mut self, op: Op, left: VarId, right: VarId) -> TermId {
        let [left, right] = [left, right].map(|var| self.built_in(Form::Var(var)));
        self.built_in(Form::Op(op, left, right))
    }

    /// Adds a term that has no place in the source.
    fn built_in(&mut self, term: Term) -> TermId {
        self.add_term(term, Span::NOWHERE)
    }
}
