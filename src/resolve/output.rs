//! `do`, `>>` and `return` in a program without types, which has them only for output actions.
//!
//! Without types, nothing says which monad is meant. Where the text shows that it is another one,
//! as in `[1] >> [2]` or `return 1`, the program is refused here. Any other such use is caught by
//! the library at run time.

use super::Resolver;
use super::data::Constructor;
use super::primitive::Primitive;
use super::tree::{Expr, ExprKind, Reference, Variable};
use super::trivial::Trivial;
use crate::syntax::ast::Name;
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::subset::ONLY_OUTPUT;
use crate::term::{Const, deep};

impl Resolver<'_> {
    /// Refuses `>>` on data, and `return` or `pure` of anything but `()`. `callee` is what `name`
    /// refers to, and an argument that a section leaves out is `None`.
    pub(super) fn check_output_call<'e>(
        &self,
        name: &Name,
        callee: &Expr,
        arguments: impl IntoIterator<Item = Option<&'e Expr>>,
    ) -> Result<()> {
        let calls_library =
            matches!(*callee.kind, ExprKind::Reference(Reference::Variable(Variable::Library(_))));
        if self.is_typed() || self.in_library() || !calls_library {
            return Ok(());
        }
        let arguments = arguments.into_iter();
        match name.base() {
            ">>" => arguments.flatten().try_for_each(|action| self.check_action("`>>`", action)),
            "return" | "pure" => match arguments.collect::<Vec<_>>()[..] {
                [Some(result)] if matches!(self.trivial(result), Some(Trivial::Unit)) => Ok(()),
                _ => {
                    let what = format!("{} of anything but `()`", quote(&name.text));
                    Err(SourceError::unsupported(name.span, &what, ONLY_OUTPUT))
                }
            },
            _ => Ok(()),
        }
    }

    /// Refuses data where `joiner`, which is `do` or `>>`, needs an action.
    pub(super) fn check_action(&self, joiner: &str, operand: &Expr) -> Result<()> {
        if !self.is_typed() && self.is_data(operand) {
            let what = format!("{joiner} on a list, `Maybe` or other data");
            return Err(SourceError::unsupported(operand.extent, &what, ONLY_OUTPUT));
        }
        Ok(())
    }

    /// Whether the expression is plainly data: a list, a tuple, or a constructor with its fields.
    fn is_data(&self, expr: &Expr) -> bool {
        deep(|| match expr.unannotated() {
            ExprKind::Constant(Const::Con(_)) | ExprKind::String(_) | ExprKind::List(_) => true,
            ExprKind::Tuple(components) => components.iter().all(Option::is_some),
            ExprKind::Reference(reference) => self.builds_data(reference, &[]),
            ExprKind::Apply(function, arguments) | ExprKind::Dollar(function, arguments) => {
                self.is_data_call(function, &arguments.iter().collect::<Vec<_>>())
            }
            ExprKind::Infix { left, operator, right } => {
                self.is_data_call(operator, &[left, right])
            }
            ExprKind::Record(Constructor::Named(id), _) => {
                self.environment.data_types[*id].strict_fields.is_empty()
            }
            ExprKind::Do(block) => block.statements.is_empty() && self.is_data(&block.last),
            _ => false,
        })
    }

    fn is_data_call(&self, function: &Expr, arguments: &[&Expr]) -> bool {
        let ExprKind::Reference(callee) = &*function.kind else { return false };
        self.builds_data(callee, arguments)
    }

    /// Whether a call builds data at once: it has all its fields, and none must be evaluated first.
    fn builds_data(&self, callee: &Reference, arguments: &[&Expr]) -> bool {
        let is_evaluated = |field: &Expr| {
            matches!(field.unannotated(), ExprKind::Constant(_) | ExprKind::Lambda(_))
                || self.is_data(field)
        };
        match *callee {
            Reference::Primitive(Primitive::Cons) => arguments.len() == 2,
            Reference::Constructor(Constructor::Tuple(arity)) => arguments.len() == arity,
            Reference::Constructor(Constructor::Named(id)) => {
                let constructor = &self.environment.data_types[id];
                !id.is_action()
                    && arguments.len() == constructor.arity
                    && constructor.strict_fields.iter().all(|&at| is_evaluated(arguments[at]))
            }
            _ => false,
        }
    }
}
