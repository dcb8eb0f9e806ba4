//! The rows of the History pane: the rules just before and just after the current step.

use std::ops::ControlFlow;
use std::rc::Rc;

use crate::debugger::monitor::polling;
use crate::debugger::timeline::AnyMachine;
use crate::debugger::{Debugger, HistoryRow, LogLine, Monitor, Progress};
use crate::machine::{Interrupted, RuleKind};

/// Which rows are wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Request {
    step: u64,
    /// How many rows are wanted on each side of the step.
    reach: usize,
    reductions_only: bool,
}

/// The rows that were asked for last, as the screen asks for the same ones at every redraw.
#[derive(Default)]
pub(in crate::debugger) struct HistoryCache(Option<(Request, Rc<[HistoryRow]>)>);

/// The screen is drawn with nobody to interrupt it, so this monitor gives up after so many polls.
struct GiveUpAfter(u32);

impl Monitor for GiveUpAfter {
    fn poll(&mut self, _: Progress) -> ControlFlow<()> {
        self.0 = self.0.saturating_sub(1);
        if self.0 == 0 { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    }

    fn log(&mut self, _: LogLine) {}
}

impl Debugger {
    /// Gives up to `reach` rules that led to the current step, and as many that follow it, in
    /// order. `reductions_only` leaves out the F and B rules. Where the past would take long to
    /// replay, as over huge integers, there are only the rules that follow.
    pub(crate) fn history(&mut self, reach: usize, reductions_only: bool) -> Rc<[HistoryRow]> {
        let request = Request { step: self.cursor.step(), reach, reductions_only };
        if let Some((known, rows)) = &self.history_cache.0
            && *known == request
        {
            return Rc::clone(rows);
        }
        let mut rows = self.rows_before(request).unwrap_or_default();
        rows.extend(self.rows_after(request));
        let rows: Rc<[HistoryRow]> = rows.into();
        self.history_cache.0 = Some((request, Rc::clone(&rows)));
        rows
    }

    fn rows_before(&mut self, request: Request) -> Result<Vec<HistoryRow>, Interrupted> {
        /// A poll comes after a few milliseconds of work.
        const MAX_POLLS: u32 = 100;
        let first = request.step.saturating_sub(request.steps());
        if !self.timeline.is_near_checkpoint(first) {
            return Err(Interrupted);
        }
        let monitor = &mut GiveUpAfter(MAX_POLLS);
        let mut cursor = self.timeline.cursor_at(first, monitor)?;
        let mut poll = polling(monitor, self.timeline.progress(&cursor));
        let mut rows = Vec::new();
        while cursor.step() < request.step {
            rows.extend(request.row(&cursor.machine));
            cursor.machine.prepare_step(&mut poll)?;
            cursor.machine.step();
        }
        Ok(rows.split_off(rows.len().saturating_sub(request.reach)))
    }

    fn rows_after(&self, request: Request) -> Vec<HistoryRow> {
        let last =
            (request.step + request.steps()).min(self.timeline.limits.steps.unwrap_or(u64::MAX));
        let (mut machine, mut rows) = (self.cursor.machine.clone(), Vec::new());
        while machine.steps() < last && rows.len() < request.reach {
            rows.extend(request.row(&machine));
            // A step on huge integers is too slow to take before the user asks for it.
            if machine.fast().is_some_and(|fast| fast.has_huge_integers()) || !machine.step() {
                break;
            }
        }
        rows
    }
}

impl Request {
    /// How many steps on each side are looked through for rows.
    fn steps(self) -> u64 {
        /// Except in very deep terms, fewer steps than this lie between two that are neither F nor
        /// B.
        const STEPS_PER_REDUCTION: u64 = 8;
        self.reach as u64 * if self.reductions_only { STEPS_PER_REDUCTION } else { 1 }
    }

    /// Makes the row for the machine's next rule, if that is wanted.
    fn row(self, machine: &AnyMachine) -> Option<HistoryRow> {
        let event = machine.next()?;
        let is_move = matches!(event.rule.kind, RuleKind::Refocus | RuleKind::Rebuild);
        if is_move && self.reductions_only {
            return None;
        }
        Some(HistoryRow { step: machine.steps() + 1, event, subject: machine.focus() })
    }
}
