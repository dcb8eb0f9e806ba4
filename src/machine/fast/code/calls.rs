//! Finds the applications whose function is known, so that their rules can be fused.

use smallvec::SmallVec;

use super::{Call, Code, Node, TableRange};
use crate::term::{Form, Program, TermId};

/// A longer call would take more steps than the fuel that a stepper keeps in reserve.
const MAX_ARGUMENTS: usize = 8;

type Arguments<T> = SmallVec<[T; MAX_ARGUMENTS]>;

impl Code {
    /// Records every such application in the table of calls, and points its node there.
    pub(crate) fn find_calls(&mut self) {
        let program = self.program.clone();
        let mut definitions = vec![None; program.variables().len()];
        for binding in program.terms().flat_map(|term| program[term].definitions()) {
            definitions[binding.var.index()] = Some(binding.term);
        }
        for term in program.terms() {
            if let Node::App(function, argument, _) = self.nodes[term.index()]
                && let Some(call) = self.call(&program, term, &definitions)
            {
                let place = TableRange::appended(&mut self.calls, [call]).start;
                self.nodes[term.index()] = Node::App(function, argument, place);
            }
        }
    }

    /// Describes an application as a call, if its function is a variable whose definition starts
    /// with a λ for each argument.
    fn call(
        &mut self,
        program: &Program,
        term: TermId,
        definitions: &[Option<TermId>],
    ) -> Option<Call> {
        let (mut function, mut arguments) = (term, Arguments::new());
        let mut refocused = Arguments::from_slice(&[term]);
        while let Form::App(operator, argument) = program[function]
            && arguments.len() < MAX_ARGUMENTS
        {
            arguments.push(argument);
            refocused.push(operator);
            function = operator;
        }
        let Form::Var(var) = program[function] else { return None };
        let (mut body, mut bindings) = (definitions[var.index()]?, Arguments::new());
        for argument in arguments.into_iter().rev() {
            let Form::Lam(parameter, inner) = program[body] else { return None };
            // The outermost λ is the value that the look-up gives.
            refocused.extend((!bindings.is_empty()).then_some(body));
            bindings.push((parameter, argument));
            body = inner;
        }
        Some(Call {
            function,
            arguments: TableRange::appended(&mut self.bindings, bindings),
            last_refocus: *refocused.last()?,
            refocused: TableRange::appended(&mut self.refocused, refocused),
            body,
        })
    }
}
