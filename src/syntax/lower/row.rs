//! Rows: clauses with the tests that they have yet to pass, in Haskell's order.

use rustc_hash::FxHashMap;

use super::Lowering;
use super::pattern::{Demand, Pattern};
use super::scope::check_distinct;
use crate::syntax::ast::Name;
use crate::syntax::fault::Result;
use crate::term::{ConId, Const, Span, TermId, VarId};

type Outcome<'r, 'l> = Box<dyn FnOnce(&mut Lowering<'l>) -> Result<TermId> + 'r>;

pub(super) struct Row<'r, 'l> {
    /// The next test is the last.
    pub tests: Vec<Test>,
    pub named: Vec<(Name, VarId)>,
    pub deferred: Vec<(Pattern, VarId)>,
    /// Its variables are no concern of the user's, so no binder is made or named for them.
    pub is_anonymous: bool,
    pub outcome: Outcome<'r, 'l>,
}

pub(super) struct Test {
    pub subject: VarId,
    pub check: Check,
    pub span: Span,
}

pub(super) enum Check {
    Force,
    Literal(Const),
    Constructor(ConId, Vec<Pattern>),
}

impl<'r, 'l> Row<'r, 'l> {
    pub(super) fn new(
        columns: impl IntoIterator<Item = (VarId, Pattern)>,
        outcome: impl FnOnce(&mut Lowering<'l>) -> Result<TermId> + 'r,
    ) -> Result<Self> {
        let columns: Vec<_> = columns.into_iter().collect();
        check_distinct(columns.iter().flat_map(|(_, pattern)| pattern.variables()))?;
        let (tests, named, deferred) = (Vec::new(), Vec::new(), Vec::new());
        let mut row =
            Row { tests, named, deferred, is_anonymous: false, outcome: Box::new(outcome) };
        row.expect_all(columns);
        Ok(row)
    }

    pub(super) fn anonymous(self) -> Self {
        Row { is_anonymous: true, ..self }
    }

    /// Puts patterns, in their order, in front of the tests that remain.
    pub(super) fn expect_all(&mut self, columns: Vec<(VarId, Pattern)>) {
        columns.into_iter().rev().for_each(|(subject, pattern)| self.expect(subject, pattern));
    }

    fn expect(&mut self, subject: VarId, mut pattern: Pattern) {
        self.named.extend(pattern.names.drain(..).map(|name| (name, subject)));
        let check = match std::mem::take(&mut pattern.demand) {
            Demand::Literal(constant) => Some(Check::Literal(constant)),
            Demand::Constructor(con, fields) => Some(Check::Constructor(con, fields)),
            Demand::Lazy(inner) => {
                self.deferred.push((*inner, subject));
                None
            }
            Demand::Nothing => None,
        };
        let check = check.or(pattern.is_forced.then_some(Check::Force));
        self.tests.extend(check.map(|check| Test { subject, check, span: pattern.span }));
    }

    pub(super) fn can_share_test_with(&self, other: &Self) -> bool {
        let kind = |test: &Test| (test.subject, std::mem::discriminant(&test.check));
        self.tests.last().is_some_and(|test| Some(kind(test)) == other.tests.last().map(kind))
    }
}

/// Rows that have passed the same test, each with the patterns for the fields that it found.
pub(super) struct Arm<'r, 'l> {
    /// What they tested for, which is nothing if they only forced the subject.
    pub value: Option<Const>,
    pub span: Span,
    pub rows: Vec<(Row<'r, 'l>, Vec<Pattern>)>,
}

/// Takes each row's next test, and sorts the rows by the value that passes it.
pub(super) fn arms<'r, 'l>(rows: Vec<Row<'r, 'l>>) -> Vec<Arm<'r, 'l>> {
    let (mut arms, mut positions) = (Vec::<Arm>::new(), FxHashMap::default());
    for mut row in rows {
        let Some(Test { check, span, .. }) = row.tests.pop() else { continue };
        let (value, fields) = match check {
            Check::Force => (None, Vec::new()),
            Check::Literal(constant) => (Some(constant), Vec::new()),
            Check::Constructor(con, fields) => (Some(Const::Con(con)), fields),
        };
        let position = *positions.entry(value.clone()).or_insert_with(|| {
            arms.push(Arm { value, span, rows: Vec::new() });
            arms.len() - 1
        });
        arms[position].rows.push((row, fields));
    }
    arms
}
