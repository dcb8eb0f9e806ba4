//! View patterns, which match the result of a function of their value. A number whose type has an
//! instance of its own is one too: `0` is `((== 0) -> True)`.

use super::pattern::View;
use super::row::{Check, Row, Test};
use crate::lower::Lowering;
use crate::lower::call::Argument;
use crate::term::TermId;

/// Applies the view of a `test` and matches its result, before the tests that remain in `row`.
pub(super) fn match_view<'t>(lowering: &mut Lowering, test: Test<'t>, mut row: Row<'t>) -> TermId {
    let Test { subject, span, check: Check::View(view, inner) } = test else {
        return lowering.match_rows(vec![row]);
    };
    let argument = |term| Some(Argument { term, extent: span });
    let value = argument(lowering.draft.mention(subject, span));
    let result = match view {
        View::Written(function) => {
            let callee = lowering.callee(function);
            lowering.call(callee, function.span, vec![value], span)
        }
        View::Number(pattern, literal) => {
            let dictionaries = lowering.passed(pattern);
            let (number, equality) = dictionaries.split_at(dictionaries.len().min(1));
            let number = argument(lowering.literal(literal, number, span));
            lowering.call_library("==", equality, vec![value, number], span)
        }
    };
    lowering.match_term(result, vec![*inner], |subject, patterns| {
        row.match_first(patterns.into_iter().map(|pattern| (subject, pattern)).collect());
        vec![row]
    })
}
