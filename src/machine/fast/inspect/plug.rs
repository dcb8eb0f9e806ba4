//! Plugs the focus into the layers of the spine, from the inside out, which gives the configuration
//! as one term.

use rustc_hash::FxHashMap;

use super::spine::{Group, Layer};
use crate::machine::fast::driver::Machine;
use crate::machine::fast::memory::stack::Frame;
use crate::machine::fast::memory::state::Focus;
use crate::machine::fast::reify::{NODES_PER_LINE, Reifier, letrec, more_bindings};
use crate::machine::fast::word::BinderId;
use crate::machine::{Extent, Interrupted, Rule, RuleKind, Ticker};
use crate::term::{Binding, Expr, Mark, Text, TokenClass};

/// How many nodes of the focus or of a frame each row of the screen adds to those of one line.
const EXTRA_NODES_PER_ROW: usize = 4;

impl Machine {
    /// Writes the configuration as one term, the paper's C⟦·⟧.
    pub(crate) fn plugged_term(
        &self,
        extent: Extent,
        ticker: &mut Ticker<'_>,
    ) -> Result<Text, Interrupted> {
        let spine =
            self.spine(extent, |rows| NODES_PER_LINE + rows * EXTRA_NODES_PER_ROW, ticker)?;
        let mut plugger = Plugger::new(&spine.reifier, spine.reifier.focus());
        for layer in &spine.layers {
            match layer {
                Layer::Frame(frame) => plugger.frame(frame),
                Layer::Group(group) => plugger.group(group, |id| self.was_changed(id), ticker)?,
            }
            ticker.tick()?;
        }
        let term = self.code.program.write(&plugger.term);
        if !spine.is_partial {
            return Ok(term);
        }
        let mut text = Text::default();
        text.open(0).token(TokenClass::Punctuation, "…").space().append(&term).close();
        Ok(text)
    }

    /// Whether the last rule made this binder or gave it its value.
    fn was_changed(&self, id: BinderId) -> bool {
        match self.state.last_rule {
            Some(Rule::D1 | Rule::D2 | Rule::DKeep) => id == self.state.changed,
            // These rules make no binder, so `changed` is left over from an earlier one.
            Some(
                Rule::DCar
                | Rule::DCdr
                | Rule::DPrim
                | Rule::DLeft
                | Rule::DIf
                | Rule::DSeq
                | Rule::P1
                | Rule::DNew
                | Rule::DRead
                | Rule::DWrite
                | Rule::DCopy
                | Rule::DTry
                | Rule::DAsk
                | Rule::DFail
                | Rule::DDrop,
            ) => false,
            Some(Rule::DOp) if !matches!(self.state.focus, Focus::Refocus(_)) => false,
            Some(rule) => {
                matches!(rule.info().kind, RuleKind::Reduce | RuleKind::Print)
                    && id >= self.state.changed
            }
            None => false,
        }
    }
}

/// Builds a term from the inside out, by plugging it into one layer after another.
pub(crate) struct Plugger<'r> {
    reifier: &'r Reifier<'r>,
    pub term: Expr,
    /// The terms of the binders under evaluation whose groups are yet to come.
    evaluating: FxHashMap<BinderId, Expr>,
}

impl<'r> Plugger<'r> {
    pub(crate) fn new(reifier: &'r Reifier<'r>, term: Expr) -> Self {
        Plugger { reifier, term, evaluating: FxHashMap::default() }
    }

    /// Plugs the term into a frame. Everything inside a demand is its binder's term, so that is set
    /// aside for the binder's group, and the variable takes its place.
    pub(crate) fn frame(&mut self, frame: &Frame) {
        match frame.demanded() {
            Some(binder) => {
                let inside =
                    std::mem::replace(&mut self.term, Expr::var(self.reifier.name(binder)));
                self.evaluating.insert(binder, inside);
            }
            None => self.term = self.reifier.plug(frame, self.term.clone()),
        }
    }

    /// Gives the term of a binder: what it holds, or what has been set aside for it.
    pub(crate) fn bound_term(&self, binder: BinderId) -> Expr {
        let stored = || self.reifier.bound_term(binder);
        self.evaluating.get(&binder).cloned().unwrap_or_else(stored)
    }

    /// Wraps the term in the `letrec` of a group, with the bindings that `was_changed` marked.
    pub(crate) fn group(
        &mut self,
        group: &Group,
        was_changed: impl Fn(BinderId) -> bool,
        ticker: &mut Ticker<'_>,
    ) -> Result<(), Interrupted> {
        let mut bindings = Vec::new();
        for &id in &group.members {
            let term = self.bound_term(id);
            let term = if was_changed(id) { term.marked(Mark::Changed) } else { term };
            bindings.push(Binding { var: self.reifier.name(id), term });
            ticker.tick()?;
        }
        bindings.extend(group.has_more.then(more_bindings));
        self.term = letrec(bindings, self.term.clone());
        Ok(())
    }
}
