//! Finds the applications whose function is known, which can be taken as one move.

use smallvec::SmallVec;

use super::code::{Call, Code, Node, Run};
use crate::term::{Form, Program, TermId};

/// A longer call would not fit in a turn of the loop.
const MOST_ARGUMENTS: usize = 8;

type Few<T> = SmallVec<[T; MOST_ARGUMENTS]>;

impl Code {
    pub(super) fn find_calls(&mut self) {
        let program = self.program.clone();
        let mut definitions = vec![None; program.variables().len()];
        for binding in program.terms().flat_map(|term| program[term].definitions()) {
            definitions[binding.var.index()] = Some(binding.term);
        }
        for term in program.terms() {
            if let Node::App(function, argument, _) = self.nodes[term.index()]
                && let Some(call) = self.call(&program, term, &definitions)
            {
                let place = Run::appended(&mut self.calls, [call]).start;
                self.nodes[term.index()] = Node::App(function, argument, place);
            }
        }
    }

    fn call(
        &mut self,
        program: &Program,
        term: TermId,
        definitions: &[Option<TermId>],
    ) -> Option<Call> {
        let (mut function, mut arguments) = (term, Few::new());
        let mut refocused = Few::from_slice(&[term]);
        while let Form::App(operator, argument) = program[function]
            && arguments.len() < MOST_ARGUMENTS
        {
            arguments.push(argument);
            refocused.push(operator);
            function = operator;
        }
        let Form::Var(var) = program[function] else { return None };
        let (mut body, mut bindings) = (definitions[var.index()]?, Few::new());
        for argument in arguments.into_iter().rev() {
            let Form::Lam(parameter, inner) = program[body] else { return None };
            // The outermost λ is the value that the look-up gives.
            refocused.extend((!bindings.is_empty()).then_some(body));
            bindings.push((parameter, argument));
            body = inner;
        }
        Some(Call {
            function,
            arguments: Run::appended(&mut self.bindings, bindings),
            last_refocus: *refocused.last()?,
            refocused: Run::appended(&mut self.refocused, refocused),
            body,
        })
    }
}
