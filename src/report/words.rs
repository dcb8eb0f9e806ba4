//! Phrases for values, faults and numbers.

use super::Reporter;
use super::excerpt::first_characters;
use super::line::{Abridged, abridge};
use crate::debugger::Failure;
use crate::machine::{BinderState, Cause, Forcer};
use crate::term::delta::{Operand, Undefined};
use crate::term::{ConId, Const, Name, Op, Prim, Style};

/// `1,234,567`.
pub(crate) fn thousands(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", thousands(number / 1000), number % 1000),
    }
}

/// `1 step`, `2,000 steps`.
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {noun}{}", thousands(count), if count == 1 { "" } else { "s" })
}

/// `64 MiB`, `1.5 GiB`.
pub(crate) fn bytes(count: usize) -> String {
    const UNITS: [&str; 5] = ["bytes", "KiB", "MiB", "GiB", "TiB"];
    let power = (count.max(1).ilog(1024) as usize).min(UNITS.len() - 1);
    let amount = format!("{:.1}", count as f64 / 1024_f64.powi(power as i32));
    format!("{} {}", amount.trim_end_matches(".0"), UNITS[power])
}

pub(super) fn state(state: BinderState) -> &'static str {
    match state {
        BinderState::Unevaluated => "unevaluated",
        BinderState::Evaluating => "evaluating",
        BinderState::Value => "value",
    }
}

impl Reporter<'_> {
    /// `a → b → c`, without the middle of a long chain.
    pub(super) fn chain(&self, names: impl IntoIterator<Item = Name>) -> String {
        const ENDS: usize = 4;
        let words = abridge(names, ENDS).into_iter().map(|entry| match entry {
            Abridged::Item(name) => self.spell(name),
            Abridged::Omitted(count) => format!("… {} more …", thousands(count as u64)),
        });
        words.collect::<Vec<_>>().join(" → ")
    }

    /// The role in which a value is needed: `the right operand of +`.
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
            Forcer::Library(definition) => {
                let spelling = self.spell(Name::source(definition));
                let stem = spelling.rsplit_once('#').map_or(&*spelling, |(stem, _)| stem);
                format!("through {stem}")
            }
        }
    }

    /// Why no rule applies.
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
            Cause::Error(message) | Cause::Other(message) => message.clone(),
            Cause::NotAnAction(operand) => found("main needs an output action here", operand),
            Cause::NotAString(operand) => found("putStr needs a string", operand),
        }
    }

    fn undefined(&self, undefined: &Undefined) -> String {
        match undefined {
            Undefined::DivisionByZero => "division by zero".into(),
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
                    Op::Field | Op::Letter | Op::Sibling => {
                        format!("{} is not defined on {both}", op.spelling())
                    }
                    _ => format!("{} needs two integers, but got {both}", op.spelling()),
                }
            }
        }
    }

    fn operand(&self, operand: &Operand) -> String {
        const LONGEST: usize = 40;
        match operand {
            Operand::Const(Const::Int(n)) if n.bits() > 3 * LONGEST as u64 => {
                format!("an integer of {}", counted(n.bits(), "bit"))
            }
            _ if operand.constructor().is_some_and(ConId::is_action) => "an output action".into(),
            Operand::Const(constant) => first_characters(&self.program.show(constant), LONGEST),
            Operand::Function => "a function".into(),
            Operand::Cell(ConId::CONS) => "a cons cell".into(),
            Operand::Cell(ConId::APPLY) => "an application of a free variable".into(),
            Operand::Cell(con) if self.program[*con].style == Style::Tuple => {
                format!("a tuple of {}", self.program[*con].fields.len())
            }
            Operand::Cell(con) => {
                format!("a value built with {}", &self.program.symbols[self.program[*con].name])
            }
        }
    }

    /// Why an expression that the user typed has no result, as a clause about it.
    pub(crate) fn failure(&self, failure: &Failure) -> String {
        match failure {
            Failure::OutOfBudget(steps) => {
                format!("it did not finish within its budget of {}", counted(*steps, "step"))
            }
            Failure::UnderEvaluation(name) => {
                format!("it needs {name}, which the run is still evaluating")
            }
            Failure::Stall(name) => format!("it stalls: {name} needs itself"),
            Failure::Stuck(cause) => format!("it is stuck: {}", self.cause(cause)),
            Failure::Unbound(name) => format!("no binder {name} has been made yet"),
            Failure::NotABoolean(value) => format!("its value is {value}, not True or False"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_grouped() {
        assert_eq!([0, 999, 1000, 12_003_045].map(thousands), ["0", "999", "1,000", "12,003,045"]);
    }

    #[test]
    fn sizes_take_the_nearest_unit() {
        let sizes = [0, 100, 64 << 20, 3 << 29].map(bytes);
        assert_eq!(sizes, ["0 bytes", "100 bytes", "64 MiB", "1.5 GiB"]);
    }
}
