//! `well-formed`: the conditions of §4.5 on active, captured and free variables.
//!
//! In the letrec machine a frame's own variables are in scope in all of it.

use rustc_hash::FxHashSet;

use super::{Checked, Checker, Verdict, titles};
use crate::machine::{Extent, Semantics};
use crate::semantics::Poll;
use crate::semantics::rewriting::{Context, Dialect, Frame, Machine};
use crate::semantics::system::System;
use crate::semantics::tree::free_variables;
use crate::term::{Expr, Gap, Name, deep};

impl Checker {
    pub(super) fn well_formed(&self, dialect: Dialect, poll: Poll) -> Checked {
        let mut run = self.machine(dialect);
        loop {
            if let Err((name, breach)) = conditions(&run.state, &run.names()) {
                let breach = format!("{} {breach}", self.program.spell(name));
                let term = run.term(Extent::Whole).to_string();
                let sides = [(titles(dialect).0, term), ("the conditions", breach)];
                return Err(Some(Verdict::fails(&run, sides)));
            }
            if !self.proceeds(&mut run, poll)? {
                return Ok(());
            }
        }
    }
}

/// A variable, and what is wrong with it.
type Met = Result<(), (Name, &'static str)>;

fn conditions(machine: &Machine, names: &[Name]) -> Met {
    let (picture, (active, captured)) = (machine.picture(), Default::default());
    let mut variables = Variables { dialect: machine.dialect, active, captured };
    variables.enter(&picture.frames())?;
    variables.use_in(&picture.focus)?;
    if let Some(&name) = names.iter().find(|name| !variables.active.remove(name)) {
        return Err((name, "is in X, but is not active"));
    }
    variables.active.into_iter().min().map_or(Ok(()), |name| Err((name, "is active, but not in X")))
}

/// AV of the frames so far, and CV of those around the current one.
struct Variables {
    dialect: Dialect,
    active: FxHashSet<Name>,
    captured: FxHashSet<Name>,
}

impl Variables {
    /// Goes to the hole of a context, and gives the variables that the context captures.
    fn enter(&mut self, context: &Context) -> Result<Vec<Name>, (Name, &'static str)> {
        let mut own = Vec::new();
        for frame in context.rising() {
            let bound: Vec<_> = frame.variables().collect();
            if let Some(&name) = bound.iter().find(|&&name| !self.active.insert(name)) {
                return Err((name, "is bound by two frames"));
            }
            if self.dialect == Dialect::Letrec {
                self.captured.extend(&bound);
            }
            frame.bindings().iter().try_for_each(|binding| self.use_in(&binding.term))?;
            self.captured.extend(&bound);
            match &**frame {
                Frame::Strict(strict) => self.use_in(&strict.plug(Expr::gap(Gap::Hole)))?,
                Frame::Cont(cont) => {
                    cont.waiting().try_for_each(|(_, context)| deep(|| self.pass(context)))?;
                }
                Frame::Binder(_) | Frame::Ghost => {}
            }
            match (&**frame, self.dialect) {
                (Frame::Cont(_), Dialect::Lambda) => self.release(bound),
                _ => own.extend(bound),
            }
        }
        Ok(own)
    }

    /// Goes through a context that a cont holds.
    fn pass(&mut self, context: &Context) -> Met {
        self.enter(context).map(|own| self.release(own))
    }

    fn release(&mut self, names: Vec<Name>) {
        names.iter().for_each(|name| _ = self.captured.remove(name));
    }

    /// FV(t) ⊆ CV(E)
    fn use_in(&self, term: &Expr) -> Met {
        let free = free_variables(term).into_iter().find(|name| !self.captured.contains(name));
        free.map_or(Ok(()), |name| Err((name, "is free: no frame around it captures it")))
    }
}
