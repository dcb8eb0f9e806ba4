//! The phrases that several reports share: why a value is needed, and why a run is stuck.
//!
//! The notation in each phrase is spelt already, so a phrase can go into a verbatim line.

use crate::machine::{BinderState, Cause, ControlFault, Forcer};
use crate::report::layout::line::{Abridged, abridge};
use crate::report::{Reporter, counted, thousands};
use crate::term::delta::{Operand, Undefined};
use crate::term::{ConId, Const, ConstructorSyntax, Name, Op, Prim, VarId};

/// Names the state of a binder. JSON uses the same words, so they must not change.
pub(in crate::report) fn state(state: BinderState) -> &'static str {
    match state {
        BinderState::Unevaluated => "unevaluated",
        BinderState::Evaluating => "evaluating",
        BinderState::Value => "value",
    }
}

/// Says why a program of the control language is stuck.
fn control_fault(fault: ControlFault) -> &'static str {
    match fault {
        ControlFault::NotAPrompt => "this needs a prompt, from newPrompt",
        ControlFault::NotASubcontinuation => "this needs a subcontinuation, from withSubCont",
        ControlFault::PromptNotPushed => "withSubCont finds no pushPrompt of its prompt",
        ControlFault::NotATuple => "a tuple pattern met what is no tuple",
        ControlFault::TupleOfAnotherSize => "a tuple pattern met a tuple of another size",
        ControlFault::FieldsNeedOperate => "only `operate` can look into the fields of a cell",
        ControlFault::PromptAsOperand => "only pushPrompt and withSubCont can use a prompt",
        ControlFault::SubcontinuationAsOperand => "only pushSubCont can use a subcontinuation",
        ControlFault::TupleAsOperand => "only a pattern can use a tuple",
    }
}

impl Reporter<'_> {
    /// Writes binders that wait for each other as `a → b → c`. A long chain loses its middle.
    pub(in crate::report) fn chain(&self, names: impl IntoIterator<Item = Name>) -> String {
        const ENDS: usize = 4;
        let words = abridge(names, ENDS).into_iter().map(|entry| match entry {
            Abridged::Item(name) => self.spell(name),
            Abridged::Omitted(count) => {
                format!("{0} {1} more {0}", self.style.ellipsis(), thousands(count as u64))
            }
        });
        words.collect::<Vec<_>>().join(&self.style.formula(" → "))
    }

    /// Says what a value is needed for: `the right operand of +`.
    pub(crate) fn forcer(&self, forcer: Forcer) -> String {
        match forcer {
            Forcer::Result => "as its result".into(),
            Forcer::Printer => "to print it".into(),
            Forcer::Application => "to apply it to an argument".into(),
            Forcer::Select(side) => format!("the operand of {}", side.spelling()),
            Forcer::Prim(prim) => format!("the operand of {}", prim.spelling()),
            Forcer::LeftOperand(op) => format!("the left operand of {}", op.spelling()),
            Forcer::RightOperand(op) => format!("the right operand of {}", op.spelling()),
            Forcer::If => "to decide a condition".into(),
            Forcer::Seq => "the first operand of seq".into(),
            Forcer::Case => "to match it against a pattern".into(),
            Forcer::Library(function) => format!("through {}", self.function_name(function)),
        }
    }

    /// Names a function as its source does: `map`, even where its binder is `map#lib`.
    pub(in crate::report) fn function_name(&self, function: VarId) -> String {
        let spelling = self.spell(Name::source(function));
        spelling.rsplit_once('#').map_or(&*spelling, |(stem, _)| stem).to_owned()
    }

    /// Says why no rule applies to a stuck run. The message of an `error` is given as it is.
    pub(crate) fn cause(&self, cause: &Cause) -> String {
        let found = |wanted: &str, operand| format!("{wanted}, but got {}", self.operand(operand));
        match cause {
            Cause::NotAFunction(operand) => {
                format!(
                    "{} is applied to an argument, but is not a function",
                    self.operand(operand)
                )
            }
            Cause::NotAPair(side, operand) => {
                found(&format!("{} needs a pair", side.spelling()), operand)
            }
            Cause::NotABoolean(operand) => found("a condition must be True or False", operand),
            Cause::NoMatch(operand) => format!("no pattern matches {}", self.operand(operand)),
            Cause::Undefined(undefined) => self.undefined(undefined),
            Cause::Error(message) if message.is_empty() => "error was called".into(),
            Cause::Error(message) => message.clone(),
            Cause::ShownAction => {
                "an action cannot be shown: `return` and `>>` work on output only".into()
            }
            Cause::NoRule => "no rule applies to this term".into(),
            Cause::UnboundVariable => "a variable has no binder".into(),
            Cause::Control(fault) => control_fault(*fault).into(),
            Cause::NotAnAction(operand) => found("main needs an output action here", operand),
            Cause::NotAString(operand) => found("putStr needs a string", operand),
        }
    }

    /// Says why δ has no result for a primitive and its operands.
    fn undefined(&self, undefined: &Undefined) -> String {
        match undefined {
            Undefined::DivisionByZero => "division by zero".into(),
            Undefined::Overflow => "arithmetic overflow".into(),
            Undefined::Exit(status) => format!("the program exits with status {status}"),
            Undefined::Prim(prim @ (Prim::Add1 | Prim::Sub1), operand) => {
                format!("{} needs an integer, but got {}", prim.spelling(), self.operand(operand))
            }
            Undefined::Prim(prim, operand) => {
                format!("{} is not defined on {}", prim.spelling(), self.operand(operand))
            }
            Undefined::Op(op, left, right) => {
                let both = format!("{} and {}", self.operand(left), self.operand(right));
                match op {
                    _ if op.is_comparison() => format!("{both} cannot be compared"),
                    Op::New => format!("an array cannot have {} elements", self.operand(left)),
                    Op::Add | Op::Sub | Op::Mul | Op::Div | Op::Mod | Op::Quot | Op::Rem => {
                        format!("{} needs two integers, but got {both}", op.spelling())
                    }
                    _ => format!("{} is not defined on {both}", op.spelling()),
                }
            }
        }
    }

    /// Describes a value in a few words, however large it is: `7`, `a function`, `a tuple of 3`.
    fn operand(&self, operand: &Operand) -> String {
        const LONGEST: usize = 40;
        match operand {
            // A digit holds over three bits, and writing out a huge integer would take long.
            Operand::Const(Const::Int(n)) if n.bits() > 3 * LONGEST as u64 => {
                format!("an integer of {}", counted(n.bits(), "bit"))
            }
            _ if operand.constructor().is_some_and(ConId::is_action) => "an output action".into(),
            Operand::Const(constant) => self.style.shorten(&self.program.show(constant), LONGEST),
            Operand::Function => "a function".into(),
            Operand::Cell(ConId::CONS) => "a cons cell".into(),
            Operand::Cell(ConId::APPLY) => "an application of a free variable".into(),
            Operand::Cell(con) if self.program[*con].syntax == ConstructorSyntax::Tuple => {
                format!("a tuple of {}", self.program[*con].fields.len())
            }
            Operand::Cell(con) => {
                format!("a value built with {}", &self.program.symbols[self.program[*con].name])
            }
        }
    }
}
