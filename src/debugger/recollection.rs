//! Questions about the past, which a replay answers.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::naming::made;
use super::timeline::{Cursor, Stop};
use super::{
    BinderHistory, CommandError, Debugger, HistoryRow, Moment, Monitor, Stats, Unmonitored,
};
use crate::machine::{Act, Effect, Event, Key, Machine, RuleKind, Watch};
use crate::term::{Name, Span};

impl Debugger {
    /// Shows `see` at least the rules that `watch` filters out, from `cursor` to step `until`, each
    /// with the step that it leads to.
    fn recall(
        &mut self,
        mut cursor: Cursor,
        until: u64,
        mut watch: Watch,
        monitor: &mut dyn Monitor,
        mut see: impl FnMut(u64, Event),
    ) -> Result<(), CommandError> {
        let stop = self.timeline.scan(
            &mut cursor,
            until,
            Some(&mut watch),
            monitor,
            &mut |_, cursor, _| {
                cursor.machine.next().into_iter().for_each(|event| see(cursor.step() + 1, event));
                false
            },
        );
        if stop == Stop::Interrupted { Err(CommandError::Interrupted) } else { Ok(()) }
    }

    pub(super) fn why(
        &mut self,
        typed: &str,
        monitor: &mut dyn Monitor,
    ) -> Result<BinderHistory, CommandError> {
        if !self.machine().has_need_rules() {
            return Err(CommandError::OnlyLetrec("`why`"));
        }
        let (key, program) = (self.resolve(typed)?, self.machine().program().clone());
        let checkpoints = self.timeline.checkpoints_to(self.cursor.step());
        let before_birth =
            checkpoints.partition_point(|cursor| made(&*cursor.machine, key.symbol) >= key.nth);
        let is_dropped =
            |cursor: &&Cursor| cursor.fast().is_some_and(|machine| machine.find(key).is_none());
        let after_death = checkpoints[..before_birth].partition_point(is_dropped).checked_sub(1);
        let until = after_death.map_or(self.cursor.step(), |index| checkpoints[index].step());
        let from = checkpoints
            .get(before_birth)
            .copied()
            .unwrap_or(self.timeline.checkpoint_to(0))
            .clone();

        let mut watch = Watch::nothing(&program);
        let acts = [Act::Bind, Act::Force, Act::Update, Act::Reuse, Act::Return];
        watch.binders(&program, &acts, Some(key.nth), |var| program[var].symbol == key.symbol);
        let name = Name { var: self.vocabulary.variables(key.symbol)[0], nth: key.nth };
        let mut life = BinderHistory {
            name,
            created: None,
            first_demand: None,
            updated: None,
            demanded_by: None,
            demands: 0,
        };
        self.recall(from, until, watch, monitor, |step, event| {
            let (moment, is_it) = (Some(Moment { step, site: event.site }), |name: Name| {
                Key::of(&program, name) == key
            });
            match event.effect {
                Effect::Bind(names)
                    if let Some(&name) = names.iter().find(|&&name| is_it(name)) =>
                {
                    // A letrec makes many, and each is best shown at its own definition.
                    let site = if names.len() > 1 { program[name.var].span } else { event.site };
                    (life.name, life.created) = (name, Some(Moment { step, site }));
                }
                Effect::Need { name, by, .. } if is_it(name) => {
                    if life.demands == 0 {
                        (life.first_demand, life.demanded_by) = (moment, by);
                    }
                    life.demands += 1;
                }
                Effect::Update { name, .. } if is_it(name) => {
                    life.updated = life.updated.or(moment)
                }
                _ => {}
            }
        })?;
        Ok(life)
    }

    /// For each binder under evaluation, the step since which it has been.
    pub(super) fn latest_demands(
        &mut self,
        monitor: &mut dyn Monitor,
    ) -> Result<BTreeMap<Name, u64>, CommandError> {
        let mut steps = BTreeMap::new();
        let mut note = |cursor: &Cursor| {
            let since = |name| (name, steps.get(&name).copied().unwrap_or(cursor.step()));
            steps = cursor.machine.demands().iter().map(|demand| since(demand.name)).collect();
        };
        let mut cursor = self.timeline.checkpoint_to(0).clone();
        while cursor.step() < self.cursor.step() {
            note(&cursor);
            cursor.machine.step();
            if monitor.poll(self.timeline.progress(&cursor)).is_break() {
                return Err(CommandError::Interrupted);
            }
        }
        note(&cursor);
        Ok(steps)
    }

    /// The run itself counts no rules, which would slow it down.
    pub(super) fn stats(&mut self, monitor: &mut dyn Monitor) -> Result<Stats, CommandError> {
        let here = self.cursor.step();
        let counted = self.rule_counts.range(..=here).next_back();
        let (from, mut rules) =
            counted.map(|(&step, counts)| (step, counts.clone())).unwrap_or_default();
        let mut cursor = self.timeline.cursor_at(from, monitor).ok_or(CommandError::Interrupted)?;
        while cursor.step() < here {
            cursor.machine.run(
                here.min(cursor.step() + self.timeline.stride()),
                usize::MAX,
                Some(&mut rules),
            );
            cursor.machine.take_output();
            self.rule_counts.insert(cursor.step(), rules.clone());
            if monitor.poll(self.timeline.progress(&cursor)).is_break() {
                return Err(CommandError::Interrupted);
            }
        }
        let machine = self.machine();
        let (binders, live) = match self.cursor.fast() {
            Some(fast) => (fast.binders_made(), fast.live().count()),
            None => {
                let rows = machine.binders(0..machine.binder_count());
                (rows.len() as u64, rows.iter().filter(|row| row.live != Some(false)).count())
            }
        };
        Ok(Stats {
            rules,
            binders,
            live: live as u64,
            memory: machine.memory(),
            checkpoints: self.timeline.checkpoint_count(),
        })
    }

    /// The user's term that led to the library's failure at this step.
    pub(super) fn last_user_term(&self) -> Option<Span> {
        let checkpoints = self.timeline.checkpoints_to(self.cursor.step());
        let ever_earlier =
            std::iter::successors(Some(1), |n| Some(n * 4)).map_while(|n| checkpoints.get(n - 1));
        let mut starts = ever_earlier.chain(checkpoints.last());
        starts.find_map(|cursor| crate::machine::last_user_term(cursor.machine.duplicate()))
    }

    /// Up to `reach` rules that led to the current step, and as many that follow it, in order.
    /// `reductions_only` leaves out the F and B rules.
    pub(crate) fn history(&mut self, reach: usize, reductions_only: bool) -> Rc<[HistoryRow]> {
        let asked = (self.cursor.step(), reach, reductions_only);
        let known = self.listing.history.take().filter(|known| known.0 == asked);
        let known = known.unwrap_or_else(|| (asked, self.replay(reach, reductions_only).into()));
        Rc::clone(&self.listing.history.insert(known).1)
    }

    fn replay(&mut self, reach: usize, reductions_only: bool) -> Vec<HistoryRow> {
        /// Far more steps than there are for each that is neither an F nor a B, but in deep terms.
        const STEPS_A_ROW: u64 = 8;
        let spread = if reductions_only { STEPS_A_ROW } else { 1 };
        let around = self.cursor.step();
        let from = around.saturating_sub(reach as u64 * spread);
        let Some(Cursor { mut machine, .. }) = self.timeline.cursor_at(from, &mut Unmonitored)
        else {
            return Vec::new();
        };
        let last = (around + reach as u64 * spread).min(self.step_limit.unwrap_or(u64::MAX));
        // A step on huge integers is too dear to take before it is asked for.
        let is_dear = |machine: &dyn crate::machine::Semantics| {
            Machine::behind(machine).is_some_and(Machine::has_huge_integers)
        };
        let mut rows = Vec::new();
        while let Some(event) = machine.next().filter(|_| machine.steps() < last) {
            if !reductions_only || !matches!(event.rule.kind, RuleKind::Refocus | RuleKind::Rebuild)
            {
                rows.push(HistoryRow {
                    step: machine.steps() + 1,
                    event,
                    subject: machine.focus(),
                });
            }
            if machine.steps() >= around && is_dear(&*machine) {
                break;
            }
            machine.step();
        }
        let past = rows.partition_point(|row| row.step <= around);
        rows.truncate(past + reach);
        rows.split_off(past.saturating_sub(reach))
    }
}
