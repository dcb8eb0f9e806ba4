//! Shortens terms and contexts to fit the screen, by folding what is far from the focus to `…`.
//!
//! An `Extent` says how much to show: everything, or only what is near the focus and fits in a
//! number of rows. Size is measured in nodes, not in characters.

use super::walk;
use crate::machine::{ContextRow, Extent, RowKind};
use crate::term::{Binding, Expr, Form, Gap, Name, Origin, Program, Span, Text, deep};

/// About how many nodes of a term fit on one line.
pub(crate) const LINE: usize = 24;

/// Returns how many rows the extent has room for.
pub(crate) fn rows(extent: Extent) -> usize {
    match extent {
        Extent::Whole => usize::MAX,
        Extent::Near { rows, .. } => rows,
    }
}

/// Tests whether the extent hides this binder, as one that the user did not write.
pub(crate) fn hides(extent: Extent, program: &Program, name: Name) -> bool {
    matches!(extent, Extent::Near { library: false, .. })
        && program[name.var].origin != Origin::User
}

/// Folds a term to about one line.
pub(crate) fn line(term: &Expr) -> Expr {
    let mut nodes = LINE;
    clip(term, &mut nodes)
}

/// Folds a term to about one line, unless the extent asks for everything.
pub(crate) fn to_extent(term: &Expr, extent: Extent) -> Expr {
    if extent == Extent::Whole { term.clone() } else { line(term) }
}

/// Keeps the first `nodes` nodes of a term in reading order, and folds the rest. It subtracts the
/// nodes that it keeps from `nodes`.
fn clip(term: &Expr, nodes: &mut usize) -> Expr {
    let Some(fewer) = nodes.checked_sub(1) else { return Expr::gap(Gap::Folded) };
    *nodes = fewer;
    let form = match term.form() {
        Form::Letrec(bindings, body) if bindings.len() > LINE => {
            Form::Letrec(bindings[..LINE].into(), body.clone())
        }
        form => form.clone(),
    };
    with_form(term, form.map(|&name| name, |subterm| deep(|| clip(subterm, nodes))))
}

/// Returns a term with the span and the mark of `term`, but another form.
fn with_form(term: &Expr, form: Form<Name, Expr>) -> Expr {
    let mut new = Expr::at(form, term.span);
    new.mark = term.mark;
    new
}

/// Cuts a term down to the part around its marked focus. The flag that it also returns is true if
/// the outermost levels of the term were left out altogether.
pub(crate) fn around_focus(term: &Expr, program: &Program, extent: Extent) -> (Expr, bool) {
    let Extent::Near { rows, .. } = extent else { return (term.clone(), false) };
    let mut path = path_to_focus(term);
    let levels_left_out = path.len().saturating_sub(3 * rows.max(1));
    path.drain(..levels_left_out);

    // Rebuild the term from the focus outwards. `shown` is always the folded form of `inner`.
    let mut inner = path.pop().unwrap_or_else(|| term.clone());
    let mut shown = clip(&inner, &mut (rows.max(1) * LINE));
    while let Some(outer) = path.pop() {
        shown = fold_level(&outer, &inner, &shown, program, extent);
        inner = outer;
    }
    (shown, levels_left_out > 0)
}

/// Folds one level of the path to the focus. The subterm `inner` of `outer` is replaced by `shown`,
/// and the other subterms are clipped. A letrec keeps only the last bindings that fit.
fn fold_level(outer: &Expr, inner: &Expr, shown: &Expr, program: &Program, extent: Extent) -> Expr {
    let is_inner = |term: &Expr| std::ptr::eq(term.form(), inner.form()) && term.mark == inner.mark;
    let fold_subterm =
        |term: &Expr| if is_inner(term) { shown.clone() } else { clip(term, &mut (4 * LINE)) };
    let Form::Letrec(bindings, body) = outer.form() else {
        return with_form(outer, outer.form().map(|&name| name, fold_subterm));
    };
    let mut room = rows(extent);
    let mut kept = Vec::new();
    for binding in bindings.iter().rev() {
        let fits = room > 0 && !hides(extent, program, binding.var);
        if fits {
            room -= 1;
        }
        if fits || is_inner(&binding.term) {
            kept.push(Binding { var: binding.var, term: fold_subterm(&binding.term) });
        }
    }
    kept.reverse();
    let body = fold_subterm(body);
    if kept.is_empty() { body } else { with_form(outer, Form::Letrec(kept.into(), body)) }
}

/// Lists the terms on the way from the root down to the marked one, by a depth-first search.
fn path_to_focus(root: &Expr) -> Vec<Expr> {
    let mut path = Vec::new();
    let mut pending = vec![(root.clone(), 0)];
    while let Some((term, depth)) = pending.pop() {
        path.truncate(depth);
        path.push(term.clone());
        if term.mark.is_some() {
            break;
        }
        // The focus cannot lie under a λ whose parameter has no binder yet.
        if !matches!(term.form(), Form::Lam(parameter, _) if parameter.nth == 0) {
            pending.extend(walk::subterms(&term).into_iter().map(|t| (t, depth + 1)));
        }
    }
    path
}

/// Shows the last rows of a context, which are the innermost. If not all fit, a first row says how
/// many are left out.
pub(crate) fn nearest_rows<T>(
    rows: Vec<T>,
    extent: Extent,
    show: impl FnMut(T) -> ContextRow,
) -> Vec<ContextRow> {
    let left_out = rows.len().saturating_sub(self::rows(extent));
    let folded = (left_out > 0).then(|| ContextRow {
        kind: RowKind::Folded,
        text: Text::plain(&format!("… {left_out} more")),
        role: None,
        depth: 0,
        site: Span::NOWHERE,
    });
    folded.into_iter().chain(rows.into_iter().skip(left_out).map(show)).collect()
}
