//! How the panes show the control machine and the CPS terms, and what those stand for by need.

use super::cps::apply;
use super::notation::write;
use super::prompts::Demands;
use super::term::{self, Head, Meta, Note, Operator, Pattern, Term};
use crate::machine::{BinderState, ContextRow, Demand, Extent, Role, RowKind};
use crate::semantics::heap::Heap;
use crate::semantics::ledger::Ledger;
use crate::semantics::system::View;
use crate::semantics::{fold, tree};
use crate::term::{Expr, Form, Span, Text, deep};

pub(crate) struct Picture {
    pub(super) focus: Term,
    /// What the focus is applied to, in a CPS term.
    pub(super) arguments: Option<Vec<Term>>,
    /// The metacontinuation, under the context.
    pub(super) entries: Meta,
    pub(super) demands: Demands,
}

impl Picture {
    fn roots(&self) -> Vec<Term> {
        let entries = Term::leaf(Head::Meta(self.entries.clone()));
        [self.focus.clone(), entries]
            .into_iter()
            .chain(self.arguments.iter().flatten().cloned())
            .collect()
    }

    /// The prompts, frames and continuations, the innermost first.
    fn layers(&self) -> impl Iterator<Item = &Term> {
        self.entries.iter().flat_map(|entry| match &entry.head {
            Head::Context(frames) if !frames.is_empty() => frames.iter().collect(),
            _ => vec![entry],
        })
    }

    fn write(&self, term: &Term, ledger: &Ledger) -> Text {
        write(term, &ledger.program, self.arguments.is_some())
    }
}

impl View for Picture {
    fn term(&self, ledger: &Ledger, extent: Extent) -> Text {
        let room = fold::rows(extent).saturating_mul(fold::LINE);
        let shown = |term, room| to_extent(term, extent, room);
        let focus = Term::new(Head::Focus, [shown(&self.focus, room)], self.focus.span);
        let Some(arguments) = &self.arguments else {
            let mut layers = self.layers();
            let near = layers.by_ref().take(fold::rows(extent));
            let term = near.fold(focus, |term, layer| around(&shown(layer, 2 * fold::LINE), term));
            let mut text = Text::plain(if layers.next().is_some() { "… " } else { "" });
            text.append(&self.write(&term, ledger));
            return text;
        };
        self.write(&apply(focus, arguments.iter().map(|it| shown(it, room / 2))), ledger)
    }

    fn focus(&self, ledger: &Ledger) -> Text {
        let arguments = self.arguments.iter().flatten().take(2).cloned();
        self.write(&clip(&apply(self.focus.clone(), arguments), &mut { fold::LINE }), ledger)
    }

    fn context(&self, ledger: &Ledger, extent: Extent) -> Vec<ContextRow> {
        let layers: Vec<_> = self.layers().collect();
        let runs = layers.chunk_by(|inner, outer| is_ghost(inner) && is_ghost(outer)).rev();
        let outer = std::iter::once(None).chain(runs.clone().map(|run| Some(run[0])));
        fold::nearest_rows(runs.zip(outer).collect(), extent, |(run, outer)| {
            let layer = run[0];
            let (kind, mut role, site) = describe(layer, outer, ledger);
            if run.len() > 1 {
                role = Some(Role::GhostFrames(run.len()));
            }
            let mut shown = to_extent(layer, extent, fold::LINE);
            if self.arguments.is_none() {
                shown = around(&shown, Term::leaf(Head::Hole));
            }
            ContextRow { kind, text: self.write(&shown, ledger), role, depth: 0, site }
        })
    }

    /// The suspension under each prompt of a variable, in the metacontinuation or captured from it.
    fn heap(&self, _: &Ledger) -> Heap {
        let mut heap = Heap::default();
        term::each_node(self.roots(), |term| {
            let Head::Meta(entries) = &term.head else { return };
            heap.terms.extend(entries.iter().zip(entries.iter().skip(1)).filter_map(
                |(prompt, outer)| {
                    Some((prompt.as_prompt()?.name?, read_back(suspension_in(outer)?)?))
                },
            ));
        });
        heap
    }

    fn demands(&self) -> Vec<Demand> {
        self.demands.outermost_first()
    }

    fn bytes(&self, _: &Ledger) -> usize {
        term::bytes(self.roots())
    }
}

pub(super) fn write_plain(term: &Term, ledger: &Ledger) -> Text {
    write(term, &ledger.program, false)
}

/// A term inside a frame, or under a prompt.
fn around(layer: &Term, term: Term) -> Term {
    match layer.head {
        Head::Prompt(_) => {
            Term::new(Head::Control(Operator::PushPrompt), [layer.clone(), term], layer.span)
        }
        Head::Context(_) => term,
        _ => layer.plug(term),
    }
}

/// An empty context, or κ₀.
fn is_ghost(layer: &Term) -> bool {
    matches!(layer.head, Head::Context(_) | Head::Base)
}

fn describe(layer: &Term, outer: Option<&Term>, ledger: &Ledger) -> (RowKind, Option<Role>, Span) {
    let program = &ledger.program;
    let role = match (&layer.head, layer.as_prompt().and_then(|prompt| prompt.name)) {
        (_, Some(name)) => {
            let site = program[name.var].span;
            let Some(term) = outer.and_then(suspension_in).and_then(read_back) else {
                return (RowKind::Frame, Some(Role::Prompt), site);
            };
            let state =
                if term.form().is_value() { BinderState::Value } else { BinderState::Unevaluated };
            let role = Role::PromptOf(name, program.write(&fold::line(&term)));
            return (RowKind::Binder(name, state), Some(role), site);
        }
        (Head::Prompt(_), _) => Some(Role::RedexPrompt),
        _ if is_ghost(layer) => Some(Role::GhostFrames(1)),
        _ if suspension_in(layer).is_some() => Some(Role::HoldsSuspension),
        _ => None,
    };
    (RowKind::Frame, role, layer.span)
}

/// The λ that a context, a frame or a continuation hands its value to.
pub(super) fn receiver(entry: &Term) -> Option<&Term> {
    match (&entry.head, &entry.parts[..]) {
        (Head::Context(frames), _) => receiver(frames.pop()?.0),
        (Head::Let, [_, lambda]) => Some(lambda),
        (Head::Lam(_), _) => Some(entry),
        _ => None,
    }
}

/// The `λ().t` of the context or continuation that `delay` leaves under a prompt.
pub(super) fn suspension_in(entry: &Term) -> Option<&Term> {
    let calls =
        std::iter::successors(receiver(entry)?.parts.first(), |call| call.parts.first()).take(2);
    calls.filter_map(|call| call.parts.get(1)).find(|argument| {
        matches!(&argument.head, Head::Lam(Pattern::Tuple(none)) if none.is_empty())
            && argument.note.is_some()
    })
}

/// The call-by-need term that a value, a suspension or a prompt stands for.
pub(super) fn read_back(term: &Term) -> Option<Expr> {
    let name = |prompt: &Term| prompt.as_prompt()?.name;
    Some(match (&term.note, &term.head) {
        (Some(Note::Source(source, names)), _) => {
            tree::rename(source, &names.iter().copied().collect(), &mut 0)
        }
        (Some(Note::Like(like)), _) => read_back(like)?,
        (_, Head::Const(constant)) => Expr::new(Form::Const(constant.clone())),
        (_, Head::Cell(con)) => {
            Expr::new(Form::Cell(*con, term.parts.iter().map(name).collect::<Option<_>>()?))
        }
        _ => Expr::var(name(term)?),
    })
}

fn to_extent(term: &Term, extent: Extent, mut nodes: usize) -> Term {
    if extent == Extent::Whole { term.clone() } else { clip(term, &mut nodes) }
}

/// The first `nodes` nodes of a term.
fn clip(term: &Term, nodes: &mut usize) -> Term {
    // A `let` or a `case` cannot be written without its λs, nor a frame without its hole.
    if *nodes == 0 && !matches!(term.head, Head::Lam(_) | Head::Hole) {
        return Term::leaf(Head::Folded);
    }
    let room = *nodes;
    *nodes = nodes.saturating_sub(1);
    let mut first = |entries: &Meta| {
        let mut shown: Vec<_> =
            entries.iter().take(room / 4).map(|it| deep(|| clip(it, nodes))).collect();
        shown.extend(entries.iter().nth(shown.len()).map(|_| Term::leaf(Head::Folded)));
        shown.into_iter().rfold(Meta::default(), |entries, entry| entries.with(entry))
    };
    match &term.head {
        Head::Meta(entries) => Term::leaf(Head::Meta(first(entries))),
        Head::Context(frames) if !frames.is_empty() => Term::leaf(Head::Folded),
        _ => term.with_parts(term.parts.iter().map(|part| deep(|| clip(part, nodes))).collect()),
    }
}
