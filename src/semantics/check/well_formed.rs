//! The claim `well-formed`: every configuration of the machine meets the conditions of §4.5.
//!
//! The conditions use three sets. AV(E), the active variables, are all those that a frame of `E`
//! binds, even inside a cont. CV(E), the captured variables, are those in scope in the hole of `E`.
//! FV is the free variables. A configuration `⟨X | E, ?⟩` is well formed if no variable is free, no
//! two frames bind the same variable, and X is exactly the active variables.
//!
//! The paper states this for Figure 1. In the letrec machine, the variables of a frame are also in
//! scope in that frame's own bindings.

use rustc_hash::FxHashSet;

use super::{Broken, Checked, Checker, Evidence, Party, Verdict, Violation};
use crate::machine::{Extent, Semantics};
use crate::semantics::common::Poll;
use crate::semantics::common::configuration::Configuration;
use crate::semantics::common::walk::free_variables;
use crate::semantics::rewriting::{Context, Frame, Machine, Variant};
use crate::term::{Expr, Gap, Name, deep};

impl Checker {
    pub(super) fn well_formed(&self, variant: Variant, poll: Poll) -> Checked {
        let mut run = self.machine(variant);
        loop {
            if let Err(violation) = check_conditions(&run.state, &run.names()) {
                let term = run.term(Extent::Whole).to_string();
                let sides = [
                    (Party::Machine(variant), Evidence::Term(term)),
                    (Party::Conditions, Evidence::Violation(violation)),
                ];
                return Err(Verdict::fails(&run, sides).into());
            }
            if !self.step_within_limit(&mut run, poll)? {
                return Ok(());
            }
        }
    }
}

/// Checks one configuration, where `names` is X.
fn check_conditions(machine: &Machine, names: &[Name]) -> Result<(), Violation> {
    let view = machine.view();
    let mut variables = Variables {
        variant: machine.variant,
        active: FxHashSet::default(),
        captured: FxHashSet::default(),
    };
    variables.enter(&view.frames())?;
    variables.check_closed(&view.focus)?;
    for &name in names {
        if !variables.active.remove(&name) {
            return Err(Violation { name, condition: Broken::NotActive });
        }
    }
    match variables.active.into_iter().min() {
        Some(name) => Err(Violation { name, condition: Broken::NotInX }),
        None => Ok(()),
    }
}

/// The state of a walk over a context, from its outermost frame to its hole.
struct Variables {
    variant: Variant,
    /// AV of all the frames that the walk has visited.
    active: FxHashSet<Name>,
    /// CV at the walk's current position: the variables that are in scope there.
    captured: FxHashSet<Name>,
}

impl Variables {
    /// Checks each frame on the way to the hole of `context`. Returns CV(context), which it has
    /// also added to `captured`.
    fn enter(&mut self, context: &Context) -> Result<Vec<Name>, Violation> {
        let mut in_scope = Vec::new();
        for frame in context.bottom_up() {
            let bound: Vec<_> = frame.variables().collect();
            for &name in &bound {
                if !self.active.insert(name) {
                    return Err(Violation { name, condition: Broken::BoundTwice });
                }
            }
            // A letrec's variables are in scope in its bindings, but `x` in `(λx.□) t` is not in
            // scope in `t`.
            if self.variant == Variant::Letrec {
                self.captured.extend(&bound);
            }
            for binding in frame.bindings() {
                self.check_closed(&binding.term)?;
            }
            self.captured.extend(&bound);
            match &**frame {
                Frame::Strict(strict) => self.check_closed(&strict.plug(Expr::gap(Gap::Hole)))?,
                Frame::Cont(cont) => {
                    for (_, waiting) in cont.waiting() {
                        let inside = deep(|| self.enter(waiting))?;
                        self.leave_scope(inside);
                    }
                }
                Frame::Binder(_) | Frame::Ghost => {}
            }
            match (&**frame, self.variant) {
                // In `(κx.E) □`, `x` is in scope in `E` but not in the hole.
                (Frame::Cont(_), Variant::Basic) => self.leave_scope(bound),
                _ => in_scope.extend(bound),
            }
        }
        Ok(in_scope)
    }

    fn leave_scope(&mut self, names: Vec<Name>) {
        for name in names {
            self.captured.remove(&name);
        }
    }

    /// Checks that every free variable of a term is in scope: FV(t) ⊆ CV(E).
    fn check_closed(&self, term: &Expr) -> Result<(), Violation> {
        match free_variables(term).into_iter().find(|name| !self.captured.contains(name)) {
            Some(name) => Err(Violation { name, condition: Broken::Free }),
            None => Ok(()),
        }
    }
}
