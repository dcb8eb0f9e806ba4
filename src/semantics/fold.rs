//! Folds what is far from the focus to `…`.

use super::tree;
use crate::machine::{ContextRow, Extent, RowKind};
use crate::term::{Binding, Expr, Form, Gap, Name, Origin, Program, Span, Text, deep};

/// About as many nodes as fit on a line.
pub(super) const LINE: usize = 24;

pub(super) fn rows(extent: Extent) -> usize {
    match extent {
        Extent::Whole => usize::MAX,
        Extent::Near { rows, .. } => rows,
    }
}

pub(super) fn hides(extent: Extent, program: &Program, name: Name) -> bool {
    matches!(extent, Extent::Near { library: false, .. })
        && program[name.var].origin != Origin::User
}

pub(super) fn line(term: &Expr) -> Expr {
    clip(term, &mut { LINE })
}

pub(super) fn to_extent(term: &Expr, extent: Extent) -> Expr {
    if extent == Extent::Whole { term.clone() } else { line(term) }
}

/// The first `nodes` nodes of a term.
fn clip(term: &Expr, nodes: &mut usize) -> Expr {
    let Some(fewer) = nodes.checked_sub(1) else { return Expr::gap(Gap::Folded) };
    *nodes = fewer;
    let form = match term.form() {
        Form::Letrec(bindings, body) if bindings.len() > LINE => {
            Form::Letrec(bindings[..LINE].into(), body.clone())
        }
        form => form.clone(),
    };
    like(term, form.map(|&name| name, |subterm| deep(|| clip(subterm, nodes))))
}

fn like(term: &Expr, form: Form<Name, Expr>) -> Expr {
    let mut new = Expr::at(form, term.span);
    new.mark = term.mark;
    new
}

/// The part of a term around its marked focus, and whether anything outside that is left out.
pub(super) fn around_focus(term: &Expr, program: &Program, extent: Extent) -> (Expr, bool) {
    let Extent::Near { rows, .. } = extent else { return (term.clone(), false) };
    let mut path = path_to_focus(term);
    let left_out = path.drain(..path.len().saturating_sub(3 * rows.max(1))).count() > 0;
    let mut inner = path.pop().unwrap_or_else(|| term.clone());
    let mut shown = clip(&inner, &mut (rows.max(1) * LINE));
    while let Some(outer) = path.pop() {
        let is_inner = |t: &Expr| std::ptr::eq(t.form(), inner.form()) && t.mark == inner.mark;
        let mut room = rows;
        let mut keeps = |binding: &&Binding<Name, Expr>| {
            let fits = room > 0 && !hides(extent, program, binding.var);
            room -= usize::from(fits);
            fits || is_inner(&binding.term)
        };
        let form = match outer.form() {
            Form::Letrec(bindings, body) => Form::Letrec(
                bindings.iter().rev().filter(&mut keeps).cloned().collect(),
                body.clone(),
            ),
            form => form.clone(),
        };
        let beside = |t: &Expr| if is_inner(t) { shown.clone() } else { clip(t, &mut (4 * LINE)) };
        shown = match form.map(|&name| name, beside) {
            Form::Letrec(bindings, body) if bindings.is_empty() => body,
            Form::Letrec(mut bindings, body) => {
                bindings.reverse();
                like(&outer, Form::Letrec(bindings, body))
            }
            form => like(&outer, form),
        };
        inner = outer;
    }
    (shown, left_out)
}

/// The terms from the root down to the marked one.
fn path_to_focus(root: &Expr) -> Vec<Expr> {
    let mut path = Vec::new();
    let mut pending = vec![(root.clone(), 0)];
    while let Some((term, depth)) = pending.pop() {
        path.truncate(depth);
        path.push(term.clone());
        if term.mark.is_some() {
            break;
        }
        if !matches!(term.form(), Form::Lam(parameter, _) if parameter.nth == 0) {
            pending.extend(tree::subterms(&term).into_iter().map(|t| (t, depth + 1)));
        }
    }
    path
}

/// The innermost of these rows, after one that stands for the others.
pub(super) fn nearest_rows<T>(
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
