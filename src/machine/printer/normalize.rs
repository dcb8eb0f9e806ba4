//! Goes under a λ, to print a normal form.
//!
//! The printer writes `λx.` and requests the body, in which P.2 binds `x` to an inert constant.
//! That constant prints as the parameter's name, so the name must differ from those around it.

use super::{Printer, Task};
use crate::term::{Const, Program, Symbol};

impl<F: Clone> Printer<F> {
    /// Writes the head of a λ and queues its body. A parameter that would capture an enclosing one
    /// or a free variable gets a number: `λx.λx_2.x`.
    pub(super) fn go_under_lambda(&mut self, program: &Program, symbol: Symbol) {
        let enclosing = self.parameters.get(&symbol).copied().unwrap_or(0);
        let spell = |number| program.show(&Const::Parameter(symbol, number));
        let is_taken = |number| match number {
            1 => program.is_free(symbol),
            _ => program.symbols.find(&spell(number)).is_some(),
        };
        let mut number = enclosing + 1;
        while is_taken(number) {
            number += 1;
        }
        self.parameters.insert(symbol, number);
        self.write(&format!("λ{}.", spell(number)));
        self.tasks.extend([Task::CloseLambda(symbol, enclosing), Task::Body(symbol, number)]);
    }
}
