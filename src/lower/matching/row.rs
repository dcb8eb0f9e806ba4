//! Rows: the clauses of a match, each with the tests that it has yet to pass.

use rustc_hash::FxHashMap;

use super::pattern::{Demand, Pattern, View};
use crate::lower::Lowering;
use crate::resolve::tree::Local;
use crate::term::{ConId, Const, Span, TermId, VarId};
use crate::types::DictionaryId;

/// Lowers what a row leads to, once the row has matched and its variables are bound.
type Outcome<'r> = Box<dyn FnOnce(&mut Lowering) -> TermId + 'r>;

/// A clause that is partly matched.
pub(in crate::lower) struct Row<'r> {
    /// The remaining tests, as a stack: the next one is at the end.
    tests: Vec<Test<'r>>,
    /// The variables that have been met, each with the subject that it names.
    pub(super) named: Vec<(Local, VarId)>,
    /// The lazy patterns that have been met, each with its subject.
    pub(super) lazy: Vec<(Pattern<'r>, VarId)>,
    /// The dictionaries that have been met, each with the subject that holds it.
    pub(super) dictionaries: Vec<(DictionaryId, VarId)>,
    /// Whether the row only selects parts for a lazy pattern. The pattern's variables are bound
    /// elsewhere, so here they get no binding and lend their names to no subject.
    pub(super) is_selection: bool,
    pub(super) outcome: Outcome<'r>,
}

pub(super) struct Test<'r> {
    pub subject: VarId,
    pub check: Check<'r>,
    pub span: Span,
}

/// What a test does with its subject.
pub(super) enum Check<'r> {
    /// Evaluates it, for a bang pattern.
    Force,
    Literal(Const),
    Constructor(ConId, Vec<Pattern<'r>>),
    View(View<'r>, Box<Pattern<'r>>),
}

impl<'r> Row<'r> {
    /// A row that matches each subject against its pattern, from left to right.
    pub(in crate::lower) fn new(
        columns: impl IntoIterator<Item = (VarId, Pattern<'r>)>,
        outcome: impl FnOnce(&mut Lowering) -> TermId + 'r,
    ) -> Self {
        let mut row = Row {
            tests: Vec::new(),
            named: Vec::new(),
            lazy: Vec::new(),
            dictionaries: Vec::new(),
            is_selection: false,
            outcome: Box::new(outcome),
        };
        row.match_first(columns.into_iter().collect());
        row
    }

    pub(super) fn next_test(&self) -> Option<&Test<'r>> {
        self.tests.last()
    }

    /// Puts the tests for these subjects and patterns, in their order, before the remaining ones.
    pub(super) fn match_first(&mut self, columns: Vec<(VarId, Pattern<'r>)>) {
        columns.into_iter().rev().for_each(|(subject, pattern)| self.push(subject, pattern));
    }

    fn push(&mut self, subject: VarId, mut pattern: Pattern<'r>) {
        self.named.extend(pattern.names.drain(..).map(|local| (local, subject)));
        self.dictionaries.extend(pattern.dictionary.map(|dictionary| (dictionary, subject)));
        if let Some(inner) = pattern.demand.take_lazy() {
            self.lazy.push((inner, subject));
        }
        let check = match std::mem::take(&mut pattern.demand) {
            Demand::Literal(constant) => Check::Literal(constant),
            Demand::Constructor(con, fields) => Check::Constructor(con, fields),
            Demand::View(view, inner) => Check::View(view, inner),
            _ if pattern.is_forced => Check::Force,
            _ => return,
        };
        let needs_force = pattern.is_forced && matches!(check, Check::View(..));
        self.tests.push(Test { subject, check, span: pattern.span });
        if needs_force {
            self.tests.push(Test { subject, check: Check::Force, span: pattern.span });
        }
    }

    /// Splits a row whose next test is a view. A view may use what has been matched so far, so the
    /// new row binds that, and has no tests. Its outcome is what `after` makes of that test and of a
    /// row with the remaining ones.
    pub(super) fn up_to_view(
        mut self,
        after: fn(&mut Lowering, Test<'r>, Row<'r>) -> TermId,
    ) -> Self {
        let Some(test) = self.tests.pop() else { return self };
        let (named, lazy) = (std::mem::take(&mut self.named), std::mem::take(&mut self.lazy));
        let (dictionaries, is_selection) =
            (std::mem::take(&mut self.dictionaries), self.is_selection);
        let outcome = Box::new(move |lowering: &mut Lowering| after(lowering, test, self));
        Row { tests: Vec::new(), named, lazy, dictionaries, is_selection, outcome }
    }

    /// Whether the next tests of both rows are of one kind and look at one subject.
    pub(super) fn can_share_test_with(&self, other: &Self) -> bool {
        let kind = |test: &Test<'r>| (test.subject, std::mem::discriminant(&test.check));
        let shareable = self.next_test().filter(|test| !matches!(test.check, Check::View(..)));
        shareable.is_some_and(|test| Some(kind(test)) == other.next_test().map(kind))
    }
}

/// The rows of a shared test that accept one value.
pub(super) struct Arm<'r> {
    /// The literal or constructor that they accept, or `None` if they only force the subject.
    pub value: Option<Const>,
    pub span: Span,
    /// Each row, with its patterns for the constructor's fields.
    pub rows: Vec<(Row<'r>, Vec<Pattern<'r>>)>,
}

/// Takes the next test from each row, and groups the rows by the value that passes it.
pub(super) fn arms(rows: Vec<Row>) -> Vec<Arm> {
    let mut arms = Vec::<Arm>::new();
    let mut positions = FxHashMap::default();
    for mut row in rows {
        let Some(Test { check, span, .. }) = row.tests.pop() else { continue };
        let (value, fields) = match check {
            Check::Force | Check::View(..) => (None, Vec::new()),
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
