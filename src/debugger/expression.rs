//! Expressions that the user types: `eval`, and the `if` and `log` of a breakpoint.

use std::rc::Rc;

use super::names::{Reference, SymbolTable};
use super::{CommandError, Failure};
use crate::lower::Loaded;
use crate::machine::{
    BinderKey, CompiledExpression, FastMachine, Goal, SideFailure, SideRequest, SideResult,
};
use crate::term::{Diagnostic, Origin, Program, VarId};

/// An expression, compiled as a function of the binders that it names.
pub(super) struct Expression {
    compiled: CompiledExpression,
    /// The run's program with the expression added, which can spell the binders of both.
    grown: Rc<Program>,
    /// The name of each parameter as it was typed, and what that refers to.
    pub parameters: Vec<(String, Reference)>,
    /// Whether it has been made into an action that prints its value on a line.
    is_shown: bool,
    /// The type error for which it has been read without types, in a program that has them.
    pub type_error: Option<String>,
}

/// How much an evaluation of an expression may take.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub steps: u64,
    pub memory: usize,
}

impl Expression {
    /// Reads an expression. A name that the user's program binds means a binder of the run, if
    /// `meant` gives the variables that this may be for. Any other is the library's, of which the
    /// expression gets a copy of its own, since the run may be in the middle of evaluating the
    /// original.
    pub(super) fn read(
        text: &str,
        loaded: &Loaded,
        machine: &dyn FastMachine,
        symbols: &SymbolTable,
        meant: impl Fn(Reference) -> Option<Vec<VarId>>,
    ) -> Result<Self, CommandError> {
        let program = &loaded.program;
        let fragment = loaded
            .fragment(text, &|typed| binder_named(typed, program, symbols).and_then(&meant))
            .map_err(|diagnostic| with_suggestion(diagnostic, program, symbols))?;
        let mut parameters = Vec::new();
        for typed in fragment.parameters {
            let reference = symbols.reference(program, &typed)?;
            parameters.push((typed, reference));
        }
        let compiled = machine.compile_expression(fragment.program.clone());
        Ok(Expression {
            compiled,
            grown: fragment.program,
            parameters,
            is_shown: fragment.is_shown,
            type_error: fragment.type_error,
        })
    }

    /// Asks for the expression's value with these binders for its parameters.
    pub(super) fn request<'a>(
        &'a self,
        arguments: &'a [BinderKey],
        goal: Goal,
        budget: Budget,
    ) -> SideRequest<'a> {
        let Budget { steps: max_steps, memory: max_memory } = budget;
        SideRequest { expression: &self.compiled, arguments, goal, max_steps, max_memory }
    }

    /// Makes the result of an evaluation that of a value, if it came from an action that shows one.
    pub(super) fn as_value(&self, mut result: SideResult) -> SideResult {
        if self.is_shown && result.failure.is_none() && result.output.ends_with('\n') {
            result.output.pop();
        }
        result
    }

    /// Says why an evaluation has no result, with its binders spelled.
    pub(super) fn failure(&self, result: &SideResult) -> Option<Failure> {
        Some(match result.failure.clone()? {
            SideFailure::Limit(limit) => Failure::Limit(limit),
            SideFailure::MissingArgument(position) => {
                Failure::Unbound(self.parameters[position].0.clone())
            }
            SideFailure::Blocked(name) => Failure::UnderEvaluation(self.grown.spell(name)),
            SideFailure::Stalled(name) => Failure::Stall(self.grown.spell(name)),
            SideFailure::Stuck(cause) => Failure::Stuck(cause),
        })
    }
}

/// What a name in an expression refers to, if it may be a binder of the run.
pub(super) fn binder_named(
    typed: &str,
    program: &Program,
    symbols: &SymbolTable,
) -> Option<Reference> {
    symbols.find(program, typed).filter(|reference| {
        let variables = symbols.variables(reference.symbol);
        typed.contains('#') || variables.iter().any(|&var| program[var].origin == Origin::User)
    })
}

/// Lets an error about an unknown variable suggest one of the run's, which the front end does not
/// know.
pub(super) fn with_suggestion(
    mut diagnostic: Diagnostic,
    program: &Program,
    symbols: &SymbolTable,
) -> Diagnostic {
    let at_fault = diagnostic.labels.first().map(|&(span, _)| diagnostic.sources.text(span));
    if let Some(typed) = at_fault.filter(|typed| typed.starts_with(char::is_lowercase))
        && diagnostic.message.ends_with("is not in scope")
        && let Err(CommandError::Unknown { suggestion: Some(name), .. }) =
            symbols.reference(program, typed)
    {
        diagnostic.help = Some(format!("did you mean `{name}`?"));
    }
    diagnostic
}
