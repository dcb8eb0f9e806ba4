//! `print`, which shows a binder as it stands, `eval`, which evaluates on a copy of the run, and
//! `type`.

use crate::debugger::expression::{Budget, Expression, binder_named, with_suggestion};
use crate::debugger::names::Reference;
use crate::debugger::{Answer, CommandError, Debugger, Failure, Monitor, Printed};
use crate::machine::{
    BinderKey, BinderRow, BinderState, FastMachine, Goal, PartialValue, Rule, ValueNode,
};
use crate::term::VarId;

/// How many nodes of a value `print` copies, which is more than a report shows.
const PRINTED_NODES: usize = 25_000;
const EVAL_STEPS: u64 = 100_000_000;

impl Debugger {
    pub(in crate::debugger) fn print(
        &mut self,
        typed: &str,
        monitor: &mut dyn Monitor,
    ) -> Result<Printed, CommandError> {
        let (key, is_out_of_scope) = self.resolve(typed)?;
        let (row, value, through_aliases) = match self.cursor.machine.fast() {
            Some(_) => self.read_binder(key, "`print`", monitor, |machine, binder, _| {
                let value =
                    |through_aliases| machine.partial_value(binder, through_aliases, PRINTED_NODES);
                Ok((machine.row(binder, None), value(false), Some(value(true))))
            })?,
            None => {
                let row = self.literal_row(key)?;
                let node = match row.state {
                    BinderState::Value => ValueNode::Term(row.term.clone()),
                    _ => ValueNode::Unevaluated,
                };
                (row, PartialValue { nodes: vec![node] }, None)
            }
        };
        let term = (row.state == BinderState::Unevaluated).then_some(row.term);
        Ok(Printed {
            name: row.name,
            state: row.state,
            value,
            through_aliases,
            term,
            is_out_of_scope,
        })
    }

    /// Finds a binder of a literal machine, which can show a value only as its term.
    fn literal_row(&self, key: BinderKey) -> Result<BinderRow, CommandError> {
        let machine = self.machine();
        let position =
            machine.names().iter().position(|&name| BinderKey::of(machine.program(), name) == key);
        let row = position.and_then(|position| machine.binders(position..position + 1).pop());
        row.ok_or(CommandError::OnlyLetrec("`print`"))
    }

    /// Reads an expression in the scope of the program. See [`Expression::read`] for `meant`.
    pub(in crate::debugger) fn read_expression(
        &self,
        text: &str,
        meant: impl Fn(Reference) -> Option<Vec<VarId>>,
    ) -> Result<Expression, CommandError> {
        let what = "an expression";
        let loaded = self.loaded.as_ref().ok_or(CommandError::OnlyLetrec(what))?;
        Expression::read(text, loaded, self.fast(what)?, &self.symbols, meant)
    }

    /// The variable of the binder that a name means at this step, or else all of its spelling.
    fn variables_meant(&self, machine: &dyn FastMachine, reference: Reference) -> Vec<VarId> {
        let key = self.symbols.resolve_fast(machine, reference).key;
        match key.and_then(|key| machine.find(key)) {
            Some(binder) => vec![machine.name(binder).var],
            None => self.symbols.variables(reference.symbol).to_vec(),
        }
    }

    /// Answers `type`. A name means a variable that is in scope at this step, or else what it means
    /// at the top level, or else any variable of the program.
    pub(in crate::debugger) fn type_of(&self, text: &str) -> Result<Answer, CommandError> {
        let loaded = self.loaded.as_ref().ok_or(CommandError::Untyped)?;
        let (program, symbols) = (&loaded.program, &self.symbols);
        let in_scope = |reference: Reference| {
            let machine = self.cursor.machine.fast()?;
            let is_in_scope =
                reference.nth.is_some() || machine.in_scope(reference.symbol).is_some();
            is_in_scope.then(|| self.variables_meant(machine, reference))
        };
        let anywhere =
            |it: Reference| in_scope(it).or_else(|| Some(symbols.variables(it.symbol).to_vec()));
        let describe = |meant: &dyn Fn(Reference) -> Option<Vec<VarId>>| {
            loaded.type_of(text, &|typed| binder_named(typed, program, symbols).and_then(meant))
        };
        let written = describe(&in_scope).ok_or(CommandError::Untyped)?;
        let written =
            written.or_else(|error| describe(&anywhere).and_then(Result::ok).ok_or(error));
        let written = written.map_err(|error| with_suggestion(error, program, symbols))?;
        Ok(Answer::Type { expression: text.to_owned(), written })
    }

    pub(in crate::debugger) fn eval(
        &mut self,
        text: &str,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        let copy = with_definitions(self.fast("`eval`")?);
        // A name that has no binder so far may be the library's as well as the user's.
        let has_binder = |reference: Reference| copy.count_of(reference.symbol) > 0;
        let variables = |reference| self.variables_meant(&*copy, reference);
        let expression = self
            .read_expression(text, |it| has_binder(it).then(|| variables(it)))
            .or_else(|_| self.read_expression(text, |it| Some(variables(it))))?;

        let (mut arguments, mut out_of_scope) = (Vec::new(), Vec::new());
        for (typed, reference) in &expression.parameters {
            let resolution = self.symbols.resolve_fast(&*copy, *reference);
            let Some(key) = resolution.key else {
                let failure = Some(Failure::Unbound(typed.clone()));
                return Ok(Answer::Evaluated {
                    text: String::new(),
                    performs: false,
                    failure,
                    out_of_scope,
                    type_error: None,
                });
            };
            arguments.push(key);
            out_of_scope.extend(resolution.is_out_of_scope.then(|| self.symbols.name(key)));
        }

        let goal = if copy.goal() == Goal::NormalForm { Goal::NormalForm } else { Goal::Value };
        let budget =
            Budget { steps: EVAL_STEPS, memory: self.timeline.room_on_the_side(&self.cursor) };
        let machine = self.with_binders(copy, &arguments, monitor)?;
        let request = expression.request(&arguments, goal, budget);
        let result = machine.evaluate_on_copy(request, &mut self.poll_here(monitor))?;
        let result = expression.as_value(result);
        let failure = expression.failure(&result);
        Ok(Answer::Evaluated {
            text: result.output,
            performs: result.performs,
            failure,
            out_of_scope,
            type_error: expression.type_error,
        })
    }
}

/// Copies a machine, and if the run has only just begun, takes the copy past the `letrec`s of the
/// library and of the user's definitions, so that `eval` knows those even at step 0.
fn with_definitions(machine: &dyn FastMachine) -> Box<dyn FastMachine> {
    /// Each of the two takes an F.4 and a D.4.
    const STEPS: u64 = 4;
    let mut copy = machine.duplicate_fast();
    while copy.steps() < STEPS
        && copy.next().is_some_and(|event| matches!(event.rule.id, Some(Rule::F4 | Rule::D4)))
    {
        copy.step();
    }
    copy
}
