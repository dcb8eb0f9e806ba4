//! How the panes show a semantics whose state is a context around a term.

use rustc_hash::FxHashSet;

use super::context::{Cont, Plug};
use super::{Context, Dialect, Frame};
use crate::machine::{BinderState, ContextRow, Demand, Extent, Role, RowKind};
use crate::semantics::heap::Heap;
use crate::semantics::ledger::Ledger;
use crate::semantics::system::{Value, View};
use crate::semantics::{fold, tree};
use crate::term::{Binding, Class, Expr, Form, Gap, Mark, Name, Text, deep};

/// The term `context[redex[focus]]`, in which `redex[focus]` is what the next rule works on.
pub(crate) struct Picture {
    pub dialect: Dialect,
    pub context: Context,
    pub redex: Context,
    pub focus: Expr,
}

impl Picture {
    /// C⟦·⟧, with the focus marked.
    pub(crate) fn plugged(&self, ledger: &Ledger) -> Expr {
        self.plug(ledger).context(&self.context, self.subject(ledger).marked(Mark::Focus))
    }

    /// Every frame around the focus.
    pub(crate) fn frames(&self) -> Context {
        self.context.then(&self.redex)
    }

    fn subject(&self, ledger: &Ledger) -> Expr {
        self.plug(ledger).context(&self.redex, self.focus.clone())
    }

    fn plug<'a>(&self, ledger: &'a Ledger) -> Plug<'a> {
        Plug { dialect: self.dialect, ledger }
    }
}

pub(super) fn value_of(term: &Expr) -> Value {
    let parameter = if let Form::Lam(x, _) = term.form() { Some(x.var) } else { None };
    let (operand, fields) = (tree::operand(term), tree::uses(term).into());
    Value { operand, fields, parameter, term: Ok(term.clone()) }
}

/// The bindings and the body of `(λx.t₁) t₂` or `letrec D in t`, once they have their names.
pub(super) fn as_binder(term: &Expr) -> Option<(Vec<Binding<Name, Expr>>, Expr)> {
    let (bindings, body) = match term.form() {
        Form::Letrec(bindings, body) => (bindings.to_vec(), body),
        Form::App(function, term) => match function.form() {
            Form::Lam(var, body) => (vec![Binding { var: *var, term: term.clone() }], body),
            _ => return None,
        },
        _ => return None,
    };
    bindings.iter().all(|binding| binding.var.nth > 0).then(|| (bindings, body.clone()))
}

impl View for Picture {
    fn term(&self, ledger: &Ledger, extent: Extent) -> Text {
        let (term, is_part) = fold::around_focus(&self.plugged(ledger), &ledger.program, extent);
        let mut text = if is_part { Text::plain("… ") } else { Text::default() };
        text.append(&ledger.program.write(&term));
        text
    }

    fn focus(&self, ledger: &Ledger) -> Text {
        ledger.program.write(&fold::line(&self.subject(ledger)))
    }

    fn context(&self, ledger: &Ledger, extent: Extent) -> Vec<ContextRow> {
        let context = self.frames();
        let mut lines = Vec::new();
        list(&context, 0, &mut lines);
        lines.retain(|(line, _)| match line {
            Line::Binding(binding) => !fold::hides(extent, &ledger.program, binding.var),
            _ => true,
        });
        let rows = Rows { plug: self.plug(ledger), extent };
        fold::nearest_rows(lines, extent, |(line, depth)| rows.show(line, depth))
    }

    fn demands(&self) -> Vec<Demand> {
        let mut demands = Vec::new();
        self.context.collect_demands(&mut demands);
        self.redex.collect_demands(&mut demands);
        demands
    }

    fn heap(&self, ledger: &Ledger) -> Heap {
        let evaluating: FxHashSet<_> = self.demands().iter().map(|demand| demand.name).collect();
        let (mut heap, mut roots) = (Heap::default(), Vec::new());
        let mut pending = vec![self.plugged(ledger)];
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
                roots.extend(tree::free_variables(&term));
            } else {
                roots.extend(tree::uses(&term));
                pending.extend(tree::subterms(&term));
            }
        }
        Heap { roots: Some(roots), ..heap }
    }

    fn bytes(&self, ledger: &Ledger) -> usize {
        tree::bytes(&self.plugged(ledger))
    }
}

enum Line<'a> {
    Frame(&'a Frame),
    Binding(&'a Binding<Name, Expr>),
    /// A binder under evaluation, and the one of its chain that it waits for.
    Evaluating(Name, Option<Name>),
}

/// Lists a context from the outside in, each captured one under the binder that it waits for.
fn list<'a>(context: &'a Context, depth: usize, lines: &mut Vec<(Line<'a>, usize)>) {
    for frame in context.rising() {
        lines.extend(frame.bindings().iter().map(|binding| (Line::Binding(binding), depth)));
        match &**frame {
            Frame::Strict(_) => lines.push((Line::Frame(frame), depth)),
            Frame::Cont(cont) => deep(|| list_cont(cont, depth, lines)),
            Frame::Binder(_) | Frame::Ghost => {}
        }
    }
}

fn list_cont<'a>(cont: &'a Cont, depth: usize, lines: &mut Vec<(Line<'a>, usize)>) {
    let waiting: Vec<_> = cont.waiting().collect();
    for (position, (needed, context)) in waiting.iter().enumerate().rev() {
        list(context, depth + 1, lines);
        let awaited = position.checked_sub(1).map(|later| waiting[later].0.name());
        lines.push((Line::Evaluating(needed.name(), awaited), depth));
    }
}

struct Rows<'a> {
    plug: Plug<'a>,
    extent: Extent,
}

impl Rows<'_> {
    fn show(&self, line: Line, depth: usize) -> ContextRow {
        let program = &self.plug.ledger.program;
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
        text.token(Class::Variable, &program.spell(name)).token(Class::Operator, " = ");
        text.append(&program.write(&fold::to_extent(term, self.extent)));
        let site = program[name.var].span;
        ContextRow { kind: RowKind::Binder(name, state), text, role, depth, site }
    }
}
