//! How the debugger's panes show the calculi and the machines.
//!
//! Each of those semantics presents its configuration as a [`TermView`], so the code that lists
//! frames, binders and demands is written once for all five.

use rustc_hash::FxHashSet;

use super::context::{Cont, Plug, as_binder};
use super::{Context, Frame, Variant};
use crate::machine::{BinderState, ContextRow, Demand, Extent, Role, RowKind};
use crate::semantics::common::configuration::{AnswerValue, ValueTerm, View};
use crate::semantics::common::globals::Globals;
use crate::semantics::common::heap::Heap;
use crate::semantics::common::{fold, walk};
use crate::term::{Binding, Expr, Form, Gap, Mark, Name, Text, TokenClass, deep};

/// A configuration as the term `context[redex[focus]]`. The next rule works on `redex[focus]`,
/// which is what the panes highlight.
pub(crate) struct TermView {
    pub variant: Variant,
    pub context: Context,
    /// The frames that belong to the highlighted part. In `⟦Eb, v⟧ t` they are `[□ t] ∘ Eb`.
    pub redex: Context,
    pub focus: Expr,
}

impl TermView {
    /// Computes C⟦·⟧ of the configuration, with the highlighted part marked.
    pub(crate) fn plugged(&self, globals: &Globals) -> Expr {
        self.plug(globals).context(&self.context, self.highlighted(globals).marked(Mark::Focus))
    }

    /// Returns all the frames around the focus, those of the redex included.
    pub(crate) fn frames(&self) -> Context {
        self.context.compose(&self.redex)
    }

    /// Returns the highlighted part, `redex[focus]`.
    fn highlighted(&self, globals: &Globals) -> Expr {
        self.plug(globals).context(&self.redex, self.focus.clone())
    }

    fn plug<'a>(&self, globals: &'a Globals) -> Plug<'a> {
        Plug { variant: self.variant, globals }
    }
}

/// Describes a value for the printer.
pub(super) fn answer_value(value: &Expr) -> AnswerValue {
    AnswerValue {
        operand: walk::operand(value),
        fields: walk::uses(value).into(),
        parameter: if let Form::Lam(x, _) = value.form() { Some(x.var) } else { None },
        term: ValueTerm::ByNeed(value.clone()),
    }
}

impl View for TermView {
    fn term(&self, globals: &Globals, extent: Extent) -> Text {
        let (term, is_part) = fold::around_focus(&self.plugged(globals), &globals.program, extent);
        let mut text = if is_part { Text::plain("… ") } else { Text::default() };
        text.append(&globals.program.write(&term));
        text
    }

    fn focus(&self, globals: &Globals) -> Text {
        globals.program.write(&fold::line(&self.highlighted(globals)))
    }

    fn context(&self, globals: &Globals, extent: Extent) -> Vec<ContextRow> {
        let context = self.frames();
        let mut lines = Vec::new();
        list(&context, 0, &mut lines);
        lines.retain(|(line, _)| match line {
            Line::Binding(binding) => !fold::hides(extent, &globals.program, binding.var),
            _ => true,
        });
        let rows = Rows { plug: self.plug(globals), extent };
        fold::nearest_rows(lines, extent, |(line, depth)| rows.show(line, depth))
    }

    fn demands(&self) -> Vec<Demand> {
        let mut demands = Vec::new();
        self.context.collect_demands(&mut demands);
        self.redex.collect_demands(&mut demands);
        demands
    }

    /// Walks the plugged term. A binder that is not under evaluation goes into the table. All the
    /// rest is still to be evaluated, so its variables are the roots.
    fn heap(&self, globals: &Globals) -> Heap {
        let evaluating: FxHashSet<_> = self.demands().iter().map(|demand| demand.name).collect();
        let mut heap = Heap::default();
        let mut roots = Vec::new();
        let mut pending = vec![self.plugged(globals)];
        while let Some(term) = pending.pop() {
            if let Some((bindings, body)) = as_binder(&term) {
                pending.push(body);
                for Binding { var, term } in bindings {
                    if evaluating.contains(&var) {
                        pending.push(term);
                    } else {
                        heap.terms.insert(var, term);
                    }
                }
            } else if term.form().is_value() {
                roots.extend(walk::free_variables(&term));
            } else {
                roots.extend(walk::uses(&term));
                pending.extend(walk::subterms(&term));
            }
        }
        Heap { roots: Some(roots), ..heap }
    }

    fn bytes(&self, globals: &Globals) -> usize {
        walk::bytes(&self.plugged(globals))
    }
}

/// One row of the Context pane, before it is written.
enum Line<'a> {
    /// A strict frame.
    Frame(&'a Frame),
    /// A binder that is not under evaluation.
    Binding(&'a Binding<Name, Expr>),
    /// A binder under evaluation and, if it is in a chain, the binder that it waits for.
    Evaluating(Name, Option<Name>),
}

/// Appends the rows of a context, each with its indentation, from the outermost frame to the
/// innermost.
fn list<'a>(context: &'a Context, depth: usize, lines: &mut Vec<(Line<'a>, usize)>) {
    for frame in context.bottom_up() {
        lines.extend(frame.bindings().iter().map(|binding| (Line::Binding(binding), depth)));
        match &**frame {
            Frame::Strict(_) => lines.push((Line::Frame(frame), depth)),
            Frame::Cont(cont) => deep(|| list_cont(cont, depth, lines)),
            Frame::Binder(_) | Frame::Ghost => {}
        }
    }
}

/// Appends the rows of a cont in the order of demand: each captured context, indented, and then the
/// binder that it waits for.
fn list_cont<'a>(cont: &'a Cont, depth: usize, lines: &mut Vec<(Line<'a>, usize)>) {
    let waiting: Vec<_> = cont.waiting().collect();
    for (position, (needed, context)) in waiting.iter().enumerate().rev() {
        list(context, depth + 1, lines);
        let awaited = position.checked_sub(1).map(|later| waiting[later].0.name());
        lines.push((Line::Evaluating(needed.name(), awaited), depth));
    }
}

/// Writes the rows of the Context pane.
struct Rows<'a> {
    plug: Plug<'a>,
    extent: Extent,
}

impl Rows<'_> {
    fn show(&self, line: Line, depth: usize) -> ContextRow {
        let program = &self.plug.globals.program;
        let hole = Expr::gap(Gap::Hole);
        let (name, term, state, role) = match line {
            Line::Frame(frame) => {
                let term = self.plug.frame(frame, hole);
                let role = if let Frame::Strict(strict) = frame {
                    Some(Role::Hole(strict.forcer()))
                } else {
                    None
                };
                let text = program.write(&fold::to_extent(&term, self.extent));
                let site = term.span;
                return ContextRow { kind: RowKind::Frame, text, role, depth, site };
            }
            Line::Binding(Binding { var, term }) if term.form().is_value() => {
                (*var, term, BinderState::Value, None)
            }
            Line::Binding(Binding { var, term }) => (*var, term, BinderState::Unevaluated, None),
            Line::Evaluating(name, awaited) => {
                let role = awaited.map_or(Role::BeingEvaluated, Role::WaitsFor);
                (name, &hole, BinderState::Evaluating, Some(role))
            }
        };
        let mut text = Text::default();
        text.token(TokenClass::Variable, &program.spell(name)).token(TokenClass::Operator, " = ");
        text.append(&program.write(&fold::to_extent(term, self.extent)));
        let site = program[name.var].span;
        ContextRow { kind: RowKind::Binder(name, state), text, role, depth, site }
    }
}
