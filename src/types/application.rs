//! Checks names and calls, which instantiate quantified types and ask for their constraints.

use super::Checker;
use super::elaboration::NodeKey;
use super::expectation::{Expected, Reason};
use super::solve::Need;
use super::store::{Shape, Type};
use crate::resolve::Constructor;
use crate::resolve::tree::{Annotated, Expr, ExprKind, Reference, Variable};
use crate::syntax::error::{Result, SourceError};
use crate::term::{ConId, Const, Span};

impl Checker {
    /// Checks `whole`, which is `function` applied to `arguments`, of which there may be none.
    pub(super) fn call(
        &mut self,
        whole: &Expr,
        function: &Expr,
        arguments: &[&Expr],
        expected: Expected,
    ) -> Result<()> {
        let is_type = |it: &&&Expr| matches!(*it.kind, ExprKind::TypeArgument(_));
        let (types, arguments) = arguments.split_at(arguments.iter().take_while(is_type).count());
        let own = self.callee(function, types)?;
        let (parameters, result) = self.split_function(own, arguments.len());
        let is_infix = matches!(*whole.kind, ExprKind::Infix { .. } | ExprKind::LeftSection { .. })
            && arguments.first().is_some_and(|first| first.span.start < function.span.start);
        let check_arguments = |this: &mut Self| {
            for (at, (argument, &parameter)) in arguments.iter().zip(&parameters).enumerate() {
                let reason = match is_infix {
                    true => Reason::Operand { operator: function.span, is_left: at == 0 },
                    false => Reason::Argument { function: function.span, position: at + 1 },
                };
                this.check(argument, Expected::new(parameter, reason))?;
            }
            Ok(())
        };
        if parameters.len() < arguments.len() {
            return Err(self.too_many_arguments(function, own, arguments, parameters.len()));
        }
        self.with_parts(whole, expected, result, |this, _| check_arguments(this))
    }

    /// Whether an operator is the library's `$`. That is checked and lowered as a plain call, so that
    /// `runST $ do …` has a type and `seq x $ go x` is a tail call.
    pub(crate) fn is_dollar(&self, operator: &Expr) -> bool {
        let ExprKind::Reference(Reference::Variable(Variable::Library(id))) = *operator.kind else {
            return false;
        };
        &*self.environment.library_name(id).text == "$"
    }

    pub(super) fn dollar(
        &mut self,
        whole: &Expr,
        left: &Expr,
        right: &Expr,
        expected: Expected,
    ) -> Result<()> {
        let ExprKind::Apply(function, first) = &*left.kind else {
            return self.call(whole, left, &[right], expected);
        };
        self.call(whole, function, &first.iter().chain([right]).collect::<Vec<_>>(), expected)
    }

    pub(super) fn right_section(
        &mut self,
        whole: &Expr,
        operator: &Expr,
        right: &Expr,
        expected: Expected,
    ) -> Result<()> {
        let own = self.callee(operator, &[])?;
        let (parameters, result) = self.split_function(own, 2);
        let [left_type, right_type] = parameters[..] else {
            return Err(self.too_many_arguments(operator, own, &[whole, right], parameters.len()));
        };
        let section = self.store.function(&[left_type], result);
        let reason = Reason::Operand { operator: operator.span, is_left: false };
        self.with_parts(whole, expected, section, |this, _| {
            this.check(right, Expected::new(right_type, reason))
        })
    }

    /// Takes up to `count` parameters off a type, which becomes a function as far as it is unknown.
    pub(super) fn split_function(&mut self, mut rest: Type, count: usize) -> (Vec<Type>, Type) {
        let mut parameters = Vec::with_capacity(count);
        while parameters.len() < count {
            let (parameter, result) = match self.store.as_function(rest) {
                Some(parts) => parts,
                None => {
                    let parts = (self.unknown(), self.unknown());
                    let function = self.store.function(&[parts.0], parts.1);
                    if self.store.unify(rest, function).is_err() {
                        break;
                    }
                    parts
                }
            };
            parameters.push(parameter);
            rest = result;
        }
        (parameters, rest)
    }

    /// The type of what is called, instantiated with any type arguments that follow it.
    fn callee(&mut self, function: &Expr, type_arguments: &[&Expr]) -> Result<Type> {
        let general = match &*function.kind {
            ExprKind::Reference(reference) => self.reference(reference, function)?,
            ExprKind::Annotated(Annotated { inner, annotation }) => {
                let declared = self.signature(annotation)?;
                self.check(inner, Expected::new(declared, Reason::Signature(annotation.span)))?;
                declared
            }
            ExprKind::Constant(Const::Con(ConId::NIL)) => {
                self.constructor_function(Constructor::NIL)?
            }
            _ => self.infer(function)?,
        };
        self.instantiate(general, type_arguments, NodeKey::of(function), function.span)
    }

    /// Replaces the variables of a type by the type arguments and then by unknowns, and asks for its
    /// constraints on behalf of the node at `span`.
    pub(super) fn instantiate(
        &mut self,
        general: Type,
        type_arguments: &[&Expr],
        node: NodeKey,
        span: Span,
    ) -> Result<Type> {
        let scheme = self.store.scheme(general);
        if let Some(extra) = type_arguments.get(scheme.as_ref().map_or(0, |it| it.variables.len()))
        {
            return Err(SourceError::at(
                extra.span,
                "there is no type variable left for this argument",
            ));
        }
        let Some(scheme) = scheme else { return Ok(general) };
        let mut types = self.store.fresh_unknowns(&scheme.variables, self.scope.level);
        for (argument, (_, chosen)) in type_arguments.iter().zip(&mut types) {
            if let ExprKind::TypeArgument(written) = &*argument.kind {
                self.kinds.check_argument(&mut self.environment, written)?;
                *chosen = self.open_type(written)?;
            }
        }
        let mut evidence = Vec::new();
        for predicate in &scheme.context {
            let predicate = self.store.substitute_in(predicate, &types);
            evidence.push(self.want(predicate, span, Need::Use));
        }
        self.elaboration.pass(node, evidence);
        let instance = self.store.substitute(scheme.body, &types);
        self.check_size(span).map(|()| instance)
    }

    fn reference(&mut self, reference: &Reference, site: &Expr) -> Result<Type> {
        let untyped = || SourceError::at(site.span, "the type of this is not known");
        match reference {
            Reference::Variable(Variable::Local(id)) => {
                if let Some(uses) = self.recursive_uses.get_mut(id) {
                    uses.push(NodeKey::of(site));
                }
                self.locals.get(id).map(|local| local.own).ok_or_else(untyped)
            }
            Reference::Variable(Variable::Library(id)) => self.library_signature(*id),
            Reference::Variable(Variable::Running(id)) => {
                self.running.get(id.index()).copied().flatten().ok_or_else(untyped)
            }
            Reference::Method(method) => self.method_type(*method),
            Reference::Constructor(constructor) => self.constructor_function(*constructor),
            Reference::Selector(selector) => self.selector_type(selector, site.span),
            // Only the library names primitives, and its signatures give them their types.
            Reference::Primitive(_) => Ok(self.unknown()),
            Reference::Inert(_) => Err(untyped()),
        }
    }

    pub(super) fn is_unknown(&mut self, of: Type) -> bool {
        matches!(self.store.shape(of), Shape::Unknown(_))
    }
}
