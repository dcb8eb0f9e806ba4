//! `why`, which replays a binder's life to tell where it was made, first needed and updated.

use crate::debugger::folding::users_site;
use crate::debugger::names::count_of;
use crate::debugger::timeline::{AnyMachine, Cursor, Observation};
use crate::debugger::{BinderHistory, CommandError, Debugger, Moment, Monitor};
use crate::machine::{Access, BinderKey, Effect, Event, Rule, Watch};
use crate::term::{Name, Origin, Program, Span, VarId};

impl Debugger {
    pub(in crate::debugger) fn why(
        &mut self,
        typed: &str,
        monitor: &mut dyn Monitor,
    ) -> Result<BinderHistory, CommandError> {
        if !self.machine().has_need_rules() {
            return Err(CommandError::OnlyLetrec("`why`"));
        }
        let (key, _) = self.resolve(typed)?;
        let (mut cursor, until) = self.lifetime(key);
        self.timeline.make_room_for_replay(&mut self.cursor);
        let program = self.machine().program().clone();
        let mut watch = Watch::nothing(&program);
        watch.binders(&program, &Access::ALL, Some(key.nth), |var| {
            program[var].symbol == key.symbol
        });

        let history = BinderHistory {
            name: self.symbols.name(key),
            created: None,
            first_demand: None,
            updated: None,
            has_failed: false,
            demanded_by: None,
            through: None,
            demands: 0,
        };
        let mut recorder = Recorder { key, folds_library: !self.shows_library, history };
        let observation = Observation::Watch(&mut watch);
        let stop =
            self.timeline.scan(&mut cursor, until, observation, monitor, &mut |_, cursor, _| {
                if let Some(event) = cursor.machine.next() {
                    recorder.see(&event, &cursor.machine);
                }
                Ok(false)
            });
        stop.unless_interrupted()?;
        Ok(recorder.history)
    }

    /// Finds the steps that need to be replayed: from the last checkpoint before the binder was
    /// made to the first one that has dropped it, or else to the current step.
    fn lifetime(&self, key: BinderKey) -> (Cursor, u64) {
        let checkpoints = self.timeline.checkpoints_up_to(self.cursor.step());
        let have_made =
            checkpoints.partition_point(|it| count_of(&it.machine, key.symbol) >= key.nth);
        let has_dropped =
            |it: &&Cursor| it.machine.fast().is_some_and(|fast| fast.find(key).is_none());
        let have_dropped = checkpoints[..have_made].partition_point(has_dropped);
        let until = checkpoints[..have_dropped].last().map_or(self.cursor.step(), |it| it.step());
        let from =
            checkpoints.get(have_made).copied().unwrap_or(self.timeline.latest_checkpoint_up_to(0));
        (from.clone(), until)
    }
}

/// Fills in a binder's history from the rules of a replay.
struct Recorder {
    key: BinderKey,
    folds_library: bool,
    history: BinderHistory,
}

impl Recorder {
    /// Takes note of `event`, the machine's next rule, if it is about the binder.
    fn see(&mut self, event: &Event, machine: &AnyMachine) {
        let (program, step) = (machine.program(), machine.steps() + 1);
        let key = self.key;
        let is_it = |name: Name| BinderKey::of(program, name) == key;
        match event.effect {
            Effect::Bind(ref names)
                if let Some(&name) = names.iter().find(|&&name| is_it(name)) =>
            {
                self.history.name = name;
                self.history.created =
                    Some(Moment { step, site: self.place_of_birth(name, event, program) });
            }
            Effect::Need { name, by, .. } if is_it(name) => {
                if self.history.demands == 0 {
                    self.history.first_demand =
                        Some(Moment { step, site: self.shown_site(event, machine) });
                    self.note_demander(by, machine);
                }
                self.history.demands += 1;
            }
            Effect::Update { name, .. } if is_it(name) && self.history.updated.is_none() => {
                self.history.has_failed = event.rule.id == Some(Rule::DKeep);
                self.history.updated = Some(Moment { step, site: self.shown_site(event, machine) });
            }
            _ => {}
        }
    }

    /// A parameter is made at the call, where its argument is. Any other binder is made where its
    /// variable stands, as the rule's own term may be a whole `letrec` or another equation's
    /// pattern.
    fn place_of_birth(&self, name: Name, event: &Event, program: &Program) -> Span {
        let variable = program[name.var].span;
        let is_hidden_call = self.folds_library && !program.sources.is_user(event.site);
        let is_call = event.rule.id.is_none_or(|id| id == Rule::D3)
            && matches!(&event.effect, Effect::Bind(names) if names.len() == 1);
        if variable == Span::NOWHERE || (is_call && !is_hidden_call) {
            event.site
        } else {
            variable
        }
    }

    fn shown_site(&self, event: &Event, machine: &AnyMachine) -> Span {
        if self.folds_library { users_site(machine, event.site, None) } else { event.site }
    }

    /// Notes that the binder is first needed while `by` is evaluated. A folded binder is told by
    /// the function that it belongs to, and by the innermost of the user's own around it.
    fn note_demander(&mut self, by: Option<Name>, machine: &AnyMachine) {
        let program = machine.program();
        let is_shown =
            |name: &Name| !self.folds_library || program[name.var].origin == Origin::User;
        match by {
            // The binders with which D.op compares two cells belong to no function.
            Some(folded) if !is_shown(&folded) && program[folded.var].span != Span::NOWHERE => {
                self.history.through = function_of(folded.var, program);
                self.history.demanded_by = machine.binders_under_evaluation().find(is_shown);
            }
            shown => self.history.demanded_by = shown,
        }
    }
}

/// Finds the definition that a variable belongs to: for the library's, the top-level one.
fn function_of(var: VarId, program: &Program) -> Option<VarId> {
    program.definitions_around(var).find(|&function| {
        program[function].origin == Origin::User || program[function].within.is_none()
    })
}
