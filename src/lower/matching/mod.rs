//! The pattern-match compiler, which turns clauses into `case`, `if` and `seq`.
//!
//! It follows the mixture rule of Wadler's chapter in "The Implementation of Functional Programming
//! Languages". Each clause is a [`Row`] of tests on *subjects*, the variables that hold the values
//! being matched. Adjacent rows whose next tests are of one kind, on one subject, share a single
//! test. Where a test fails, the match [falls through](fallthrough) to the rows below. So the tests
//! happen in Haskell's order, and no right side is copied.
//!
//! ```text
//! f 0 _       = a          f = λn.λarg2.if n == 0 then a
//! f n (x : _) = b    ⟹                 else case arg2 of { x : _ -> b }
//! ```

mod fallthrough;
mod lazy;
mod pattern;
mod row;
mod simplify;
mod view;

pub(super) use self::fallthrough::Hole;
pub(super) use self::pattern::{Demand, Pattern};
pub(super) use self::row::Row;
use self::row::{Arm, Check, Test, arms};
pub(super) use self::simplify::Simplifications;
use self::view::match_view;
use super::Lowering;
use super::call::Callee;
use super::dictionary::Dictionary;
use super::draft::Bindings;
use crate::resolve::tree::Local;
use crate::syntax::Dialect;
use crate::syntax::ast::spelling;
use crate::term::{
    Alternative, Binding, ConId, Const, ConstructorSyntax, Form, Op, Span, TermId, VarId, deep,
};

impl Lowering<'_> {
    /// Lowers a match of rows that are tried from the first to the last. Where all of them fail, it
    /// leaves holes.
    pub(super) fn match_rows(&mut self, rows: Vec<Row>) -> TermId {
        let mut groups = Vec::<Vec<Row>>::new();
        for row in rows {
            match groups.last_mut() {
                Some(group) if group[0].can_share_test_with(&row) => group.push(row),
                _ => groups.push(vec![row]),
            }
        }
        deep(|| self.first_of(groups, Self::match_group))
    }

    /// Lowers rows that share their next test. A row with no tests left is in a group of its own.
    fn match_group(&mut self, mut rows: Vec<Row>) -> TermId {
        let Some(&Test { subject, span, ref check }) = rows[0].next_test() else {
            return self.accept(rows.swap_remove(0));
        };
        match check {
            Check::Constructor(..) => self.match_constructors(subject, arms(rows), span),
            Check::Literal(_) | Check::Force => self.match_values(subject, arms(rows)),
            Check::View(..) => self.accept(rows.swap_remove(0).up_to_view(match_view)),
        }
    }

    /// `if subject == literal then … else …` for each arm, or `seq subject …` for a bang pattern.
    fn match_values(&mut self, subject: VarId, arms: Vec<Arm>) -> TermId {
        let first_span = arms[0].span;
        let mut branches = Vec::new();
        for Arm { value, span, rows } in arms {
            let body = self.match_rows(rows.into_iter().map(|(row, _)| row).collect());
            let subject = self.draft.mention(subject, span);
            let Some(literal) = value else {
                return self.draft.add(Form::Seq(subject, body), span);
            };
            let test = Form::Op(Op::Eq, subject, self.draft.constant(literal, span));
            branches.push((self.draft.add(test, span), body, span));
        }
        let failure = self.failure(first_span);
        branches.into_iter().rfold(failure, |otherwise, (test, body, span)| {
            self.draft.add(Form::If(test, body, otherwise), span)
        })
    }

    /// A `case` with an alternative for each arm.
    fn match_constructors(&mut self, subject: VarId, arms: Vec<Arm>, span: Span) -> TermId {
        let mut alternatives = Vec::new();
        for arm in arms {
            if let Some(Const::Con(con)) = arm.value {
                alternatives.push(self.alternative(con, arm));
            }
        }
        if let Some(con) = self.other_constructor(&alternatives) {
            let fields = vec![None; self.program[con].fields.len()].into();
            alternatives.push(Alternative { con, fields, body: self.default_branch(span) });
        }
        let default = (!self.covers_its_type(&alternatives)).then(|| self.default_branch(span));
        let scrutinee = self.draft.mention(subject, span);
        self.draft.add(Form::Case(scrutinee, alternatives.into(), default), span)
    }

    /// The second of a type's two constructors, if only the first is tested for. It is named, and
    /// not left to a default, which would also accept a `return ()` that was meant as `Just ()`.
    fn other_constructor(&self, alternatives: &[Alternative<VarId, TermId>]) -> Option<ConId> {
        let [only] = alternatives else { return None };
        let family = self.program[only.con].family.clone();
        if !self.trusts_types() || family.len() != 2 {
            return None;
        }
        family.map(ConId).find(|&con| con != only.con)
    }

    /// Whether a value can be trusted to have the type of the patterns that it meets. It cannot in
    /// `.need`, nor in the untyped library, which tests values of any type.
    fn trusts_types(&self) -> bool {
        self.is_typed() || self.is_users(Dialect::Haskell)
    }

    /// Whether the alternatives leave no value for a default.
    fn covers_its_type(&self, alternatives: &[Alternative<VarId, TermId>]) -> bool {
        let family = &self.program[alternatives[0].con].family;
        self.trusts_types()
            && alternatives.len() == family.len()
            && alternatives.iter().all(|alternative| family.contains(&alternative.con.0))
    }

    /// The alternative for `con`, in which the arm's rows go on to match its fields.
    fn alternative(&mut self, con: ConId, arm: Arm) -> Alternative<VarId, TermId> {
        let arity = self.program[con].fields.len();
        let is_record = self.program[con].syntax == ConstructorSyntax::Record;
        let fields: Box<_> = (0..arity).map(|position| self.field(con, position, &arm)).collect();
        let rows = arm.rows.into_iter().map(|(mut row, patterns)| {
            let columns = fields.iter().zip(patterns);
            let mut columns: Vec<_> =
                columns.filter_map(|(&field, pattern)| Some((field?, pattern))).collect();
            if is_record {
                // Labelled fields are matched in the order in which the pattern lists them.
                columns.sort_by_key(|(_, pattern)| pattern.span.start);
            }
            row.match_first(columns);
            row
        });
        let body = self.match_rows(rows.collect());
        Alternative { con, fields, body }
    }

    /// The subject for a constructor's field, unless every row of the arm ignores that field.
    fn field(&mut self, con: ConId, position: usize, arm: &Arm) -> Option<VarId> {
        let column = || arm.rows.iter().map(|(row, fields)| (row, &fields[position]));
        let (_, first) = column().find(|(_, pattern)| !pattern.is_wildcard())?;
        let name = column()
            .filter(|(row, _)| !row.is_selection)
            .find_map(|(_, pattern)| pattern.names.last());
        let stem = self.parameter_stem(&Callee::Constructor(con, Vec::new()), position);
        Some(self.subject(name, &stem, first.span))
    }

    /// Lowers a row that has passed all its tests: the bindings of its variables, and its outcome.
    fn accept(&mut self, row: Row) -> TermId {
        let dictionaries = row.dictionaries.iter();
        self.dictionaries
            .extend(dictionaries.map(|&(id, subject)| (id, Dictionary::Variable(subject))));
        // Each variable, with its subject, and whether it is just an alias of that.
        let mut bound = Vec::new();
        for (local, subject) in row.named.iter().rev() {
            let is_named_alike = self.is_named_for(*subject, local);
            let is_alias = is_named_alike
                && !row.is_selection
                && self.simplifications.has_borrowed_name(*subject);
            // Only the user's own variables are worth a binding that merely gives them their name.
            let is_subject = is_named_alike || row.is_selection || self.enclosing.in_library;
            if is_subject && !is_alias {
                self.locals.insert(local.id, *subject);
            } else {
                bound.push((self.declare(local), *subject, is_alias));
            }
        }
        let mut lazy = Bindings::new();
        for (pattern, subject) in row.lazy.into_iter().rev() {
            self.declare_variables_of(&pattern);
            lazy.extend(self.bind_lazily(pattern, subject));
        }
        let body = (row.outcome)(self);
        let body = lazy.into_iter().rfold(body, |body, binding| {
            self.draft.add(Form::Let(binding.clone(), body), self.draft[binding.var].span)
        });
        bound.into_iter().rfold(body, |body, (var, subject, is_alias)| {
            if is_alias { self.alias(var, subject, body) } else { self.rename(var, subject, body) }
        })
    }

    fn is_named_for(&self, subject: VarId, local: &Local) -> bool {
        self.program.symbols[self.draft[subject].symbol] == spelling(&local.name.text)
    }

    /// `let var = subject in body`.
    fn rename(&mut self, var: VarId, subject: VarId, body: TermId) -> TermId {
        let span = self.draft[var].span;
        let term = self.draft.mention(subject, span);
        self.draft.add(Form::Let(Binding { var, term }, body), span)
    }
}
