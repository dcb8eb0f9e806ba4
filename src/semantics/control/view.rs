//! How the debugger's panes show the control machine and the CPS terms.
//!
//! The Context pane lists the metacontinuation. Where a prompt stands for a variable, its row also
//! shows the call-by-need term that is delayed under it.

use super::cps::apply;
use super::demands::Demands;
use super::notation::{Calculus, write};
use super::read_back::{read_back, suspension_in};
use super::term::{self, Metacont, Operator, Term, TermKind};
use crate::machine::{BinderState, ContextRow, Demand, Extent, Role, RowKind};
use crate::semantics::common::configuration::View;
use crate::semantics::common::fold;
use crate::semantics::common::globals::Globals;
use crate::semantics::common::heap::Heap;
use crate::term::{Span, Text, deep};

/// A state of the control machine, or a CPS term.
pub(crate) struct ControlView {
    /// The redex or the value of the control machine, or the head of the CPS term.
    pub(super) focus: Term,
    /// The arguments of the head of a CPS term, or `None` for the control machine.
    pub(super) arguments: Option<Vec<Term>>,
    /// The metacontinuation. For the control machine, the current context is its top entry.
    pub(super) entries: Metacont,
    pub(super) demands: Demands,
}

impl ControlView {
    /// Lists the terms from which the whole state is reachable.
    fn roots(&self) -> Vec<Term> {
        let entries = Term::leaf(TermKind::Metacont(self.entries.clone()));
        [self.focus.clone(), entries]
            .into_iter()
            .chain(self.arguments.iter().flatten().cloned())
            .collect()
    }

    /// Lists the prompts, frames and continuations around the focus, from the innermost to the
    /// outermost. A context gives one layer for each frame, or a single layer if it is empty.
    fn layers(&self) -> impl Iterator<Item = &Term> {
        self.entries.iter().flat_map(|entry| match &entry.kind {
            TermKind::Context(frames) if !frames.is_empty() => frames.iter().collect(),
            _ => vec![entry],
        })
    }

    fn write(&self, term: &Term, globals: &Globals) -> Text {
        let language = if self.arguments.is_some() { Calculus::Cps } else { Calculus::Control };
        write(term, &globals.program, language)
    }
}

impl View for ControlView {
    fn term(&self, globals: &Globals, extent: Extent) -> Text {
        let room = fold::rows(extent).saturating_mul(fold::LINE);
        let shown = |term, room| to_extent(term, extent, room);
        let focus = Term::new(TermKind::Focus, [shown(&self.focus, room)], self.focus.span);
        if let Some(arguments) = &self.arguments {
            let arguments = arguments.iter().map(|argument| shown(argument, room / 2));
            return self.write(&apply(focus, arguments), globals);
        }
        let mut layers = self.layers();
        let near = layers.by_ref().take(fold::rows(extent));
        let term = near.fold(focus, |term, layer| around(&shown(layer, 2 * fold::LINE), term));
        let mut text = Text::plain(if layers.next().is_some() { "… " } else { "" });
        text.append(&self.write(&term, globals));
        text
    }

    fn focus(&self, globals: &Globals) -> Text {
        let arguments = self.arguments.iter().flatten().take(2).cloned();
        let mut nodes = fold::LINE;
        self.write(&clip(&apply(self.focus.clone(), arguments), &mut nodes), globals)
    }

    fn context(&self, globals: &Globals, extent: Extent) -> Vec<ContextRow> {
        let layers: Vec<_> = self.layers().collect();
        // Consecutive ghost frames share one row. Every other layer is a group of its own.
        let groups = layers.chunk_by(|inner, outer| is_ghost(inner) && is_ghost(outer)).rev();
        let outer_layers = std::iter::once(None).chain(groups.clone().map(|group| Some(group[0])));
        fold::nearest_rows(groups.zip(outer_layers).collect(), extent, |(group, outer)| {
            let layer = group[0];
            let (kind, mut role, site) = describe(layer, outer, globals);
            if group.len() > 1 {
                role = Some(Role::GhostFrames(group.len()));
            }
            let mut shown = to_extent(layer, extent, fold::LINE);
            if self.arguments.is_none() {
                shown = around(&shown, Term::leaf(TermKind::Hole));
            }
            ContextRow { kind, text: self.write(&shown, globals), role, depth: 0, site }
        })
    }

    /// A binder is a variable's prompt with a suspension under it. It may be in the current
    /// metacontinuation or in a captured one, so every term of the state is searched.
    fn heap(&self, _: &Globals) -> Heap {
        let mut heap = Heap::default();
        term::each_node(self.roots(), |term| {
            let TermKind::Metacont(entries) = &term.kind else { return };
            for (entry, outer) in entries.iter().zip(entries.iter().skip(1)) {
                if let Some(name) = entry.as_prompt().and_then(|prompt| prompt.name)
                    && let Some(delayed) = suspension_in(outer).and_then(read_back)
                {
                    heap.terms.insert(name, delayed);
                }
            }
        });
        heap
    }

    fn demands(&self) -> Vec<Demand> {
        self.demands.outermost_first()
    }

    fn bytes(&self, _: &Globals) -> usize {
        term::bytes(self.roots())
    }
}

/// Wraps a term in one layer: plugs it into a frame, or puts it under a `pushPrompt`.
fn around(layer: &Term, term: Term) -> Term {
    match layer.kind {
        TermKind::Prompt(_) => {
            Term::new(TermKind::Control(Operator::PushPrompt), [layer.clone(), term], layer.span)
        }
        TermKind::Context(_) => term,
        _ => layer.plug(term),
    }
}

/// Tests whether a layer is an empty context or κ₀, which is what a ghost frame of §7 denotes.
fn is_ghost(layer: &Term) -> bool {
    matches!(layer.kind, TermKind::Context(_) | TermKind::Base)
}

/// Says what a layer means by need, and where it comes from. `outer` is the next layer out, which
/// holds the suspension if this layer is the prompt of a variable.
fn describe(
    layer: &Term,
    outer: Option<&Term>,
    globals: &Globals,
) -> (RowKind, Option<Role>, Span) {
    let program = &globals.program;
    let role = match (&layer.kind, layer.as_prompt().and_then(|prompt| prompt.name)) {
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
        (TermKind::Prompt(_), _) => Some(Role::RedexPrompt),
        _ if is_ghost(layer) => Some(Role::GhostFrames(1)),
        _ if suspension_in(layer).is_some() => Some(Role::HoldsSuspension),
        _ => None,
    };
    (RowKind::Frame, role, layer.span)
}

/// Folds a term to a number of nodes, unless the extent asks for everything.
fn to_extent(term: &Term, extent: Extent, mut nodes: usize) -> Term {
    if extent == Extent::Whole { term.clone() } else { clip(term, &mut nodes) }
}

/// Keeps the first `nodes` nodes of a term in reading order, and folds the rest. It subtracts the
/// nodes that it keeps from `nodes`.
fn clip(term: &Term, nodes: &mut usize) -> Term {
    // A `let` or a `case` cannot be written without its λs, nor a frame without its hole.
    if *nodes == 0 && !matches!(term.kind, TermKind::Lam(_) | TermKind::Hole) {
        return Term::leaf(TermKind::Folded);
    }
    let room = *nodes;
    *nodes = nodes.saturating_sub(1);
    let mut clip_entries = |entries: &Metacont| {
        let mut shown: Vec<_> =
            entries.iter().take(room / 4).map(|entry| deep(|| clip(entry, nodes))).collect();
        shown.extend(entries.iter().nth(shown.len()).map(|_| Term::leaf(TermKind::Folded)));
        shown.into_iter().rfold(Metacont::default(), |entries, entry| entries.with(entry))
    };
    match &term.kind {
        TermKind::Metacont(entries) => Term::leaf(TermKind::Metacont(clip_entries(entries))),
        TermKind::Context(frames) if !frames.is_empty() => Term::leaf(TermKind::Folded),
        _ => term.with_parts(term.parts.iter().map(|part| deep(|| clip(part, nodes))).collect()),
    }
}
