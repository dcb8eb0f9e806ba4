//! Kind inference, which checks that every written type has as many arguments as it needs.
//!
//! A kind is the type of a type: `Int` has the kind `Type`, and `Maybe` has `Type -> Type`. The
//! kinds of a type or a class are inferred when a written type first names it, together with the
//! declarations that it is recursive with. So the library is looked at only as far as it is used.

mod errors;
mod groups;
mod store;
#[cfg(test)]
mod tests;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use self::groups::Declaration;
use self::store::{Kind, Store};
use crate::resolve::Environment;
use crate::resolve::declarations::{
    Class, Constraint, Declared, InstanceHead, InstanceId, Type, TypeBody, TypeConstructor,
    TypeDeclaration, TypeKind, TypeParameter, Variant,
};
use crate::syntax::error::{Result, SourceError};
use crate::term::{Span, deep};

/// The kinds that have been inferred so far.
#[derive(Default)]
pub(super) struct Kinds {
    store: Store,
    declared: FxHashMap<Declaration, Kind>,
}

impl Kinds {
    /// Checks a program's types, classes and instances, and gives at most one error for each.
    pub(super) fn check_declarations(
        &mut self,
        environment: &mut Environment,
        declared: &Declared,
    ) -> Vec<SourceError> {
        let types = declared.types.iter().map(|&id| Declaration::Type(id));
        let classes = declared.classes.iter().map(|&id| Declaration::Class(id));
        let mut inference = self.inference(environment);
        let mut errors = inference.infer_declarations(types.chain(classes).collect());
        for &id in &declared.instances {
            errors.extend(self.inference(environment).instance(id).err().map(|error| *error));
        }
        errors
    }

    /// Checks a signature or an annotation, which must be a type that has values.
    pub(super) fn check_signature(
        &mut self,
        environment: &mut Environment,
        of: &Type,
    ) -> Result<()> {
        self.inference(environment).check(of, Expected::VALUES)
    }

    /// Checks the `t` of `f @t`, which may have any kind.
    pub(super) fn check_argument(
        &mut self,
        environment: &mut Environment,
        of: &Type,
    ) -> Result<()> {
        let kind = self.store.unknown();
        self.inference(environment).check(of, Expected { kind, by: None })
    }

    fn inference<'k>(&'k mut self, environment: &'k mut Environment) -> Inference<'k> {
        let Kinds { store, declared } = self;
        Inference { store, declared, environment, scope: Scope::default() }
    }
}

/// The kind that a place wants.
#[derive(Clone, Copy)]
struct Expected {
    kind: Kind,
    /// The type or the class that takes what stands at the place as its argument.
    by: Option<Declaration>,
}

impl Expected {
    const VALUES: Expected = Expected { kind: Kind::TYPE, by: None };
}

#[derive(Clone, Copy)]
struct Variable {
    kind: Kind,
    first_use: Option<Span>,
}

#[derive(Clone, Default)]
struct Scope {
    /// The variables of each name, with the innermost last.
    variables: FxHashMap<Rc<str>, Vec<Variable>>,
    /// The declaration in which a variable must be a parameter. Elsewhere, as in a signature, its
    /// first use brings it into scope.
    closed_by: Option<Declaration>,
}

struct Inference<'k> {
    store: &'k mut Store,
    declared: &'k mut FxHashMap<Declaration, Kind>,
    environment: &'k mut Environment,
    scope: Scope,
}

// Declarations.

impl Inference<'_> {
    /// Infers the kinds of these declarations, and of all that they depend on.
    fn infer_declarations(&mut self, roots: Vec<Declaration>) -> Vec<SourceError> {
        let is_known = |declaration| self.declared.contains_key(&declaration);
        let groups = match groups::in_order(self.environment, roots, is_known) {
            Ok(groups) => groups,
            Err(error) => return vec![*error],
        };
        let interrupted = std::mem::take(&mut self.scope);
        let mut results = Vec::new();
        for group in groups {
            results.extend(group.iter().map(|&declaration| self.assume_kind(declaration)));
            results.extend(group.iter().map(|&declaration| self.declaration(declaration)));
            let kinds: Vec<_> =
                group.iter().filter_map(|it| self.declared.get(it)).copied().collect();
            self.store.settle(&kinds);
        }
        self.scope = interrupted;
        results.into_iter().filter_map(Result::err).map(|error| *error).collect()
    }

    /// Gives a declaration the kind that its head shows, with unknowns for the rest.
    fn assume_kind(&mut self, declaration: Declaration) -> Result<()> {
        let (parameters, result) = match declaration {
            Declaration::Class(id) => {
                let class = self.environment.class(id)?;
                (self.written_kinds(&class.parameters), Kind::CONSTRAINT)
            }
            Declaration::Type(id) => {
                let declared = self.environment.type_declaration(id)?;
                let is_data = matches!(declared.body, TypeBody::Data(_));
                let result = if is_data { Kind::TYPE } else { self.store.unknown() };
                (self.written_kinds(&declared.parameters), result)
            }
        };
        self.declared.insert(declaration, self.store.function(&parameters, result));
        Ok(())
    }

    fn written_kinds(&mut self, parameters: &[TypeParameter]) -> Vec<Kind> {
        let kind = |parameter: &TypeParameter| match &parameter.kind {
            Some(written) => self.store.convert(written),
            None => self.store.unknown(),
        };
        parameters.iter().map(kind).collect()
    }

    fn declaration(&mut self, declaration: Declaration) -> Result<()> {
        let Some(&kind) = self.declared.get(&declaration) else { return Ok(()) };
        let (parameters, result) = self.store.split(kind);
        self.scope = Scope { closed_by: Some(declaration), ..Scope::default() };
        match declaration {
            Declaration::Class(id) => {
                let class = self.environment.class(id)?;
                self.bind(&class.parameters, &parameters);
                self.class(&class)
            }
            Declaration::Type(id) => {
                let declared = self.environment.type_declaration(id)?;
                self.bind(&declared.parameters, &parameters);
                let beyond = parameters.get(declared.parameters.len()..).unwrap_or_default();
                let result = self.store.function(beyond, result);
                self.type_declaration(&declared, result)
            }
        }
    }

    fn class(&mut self, class: &Class) -> Result<()> {
        self.context(&class.superclasses)?;
        let of_class = Scope { closed_by: None, ..self.scope.clone() };
        class.methods.iter().try_for_each(|method| {
            self.scope = of_class.clone();
            self.check(&method.declared_type, Expected::VALUES)
        })
    }

    fn type_declaration(&mut self, declared: &TypeDeclaration, result: Kind) -> Result<()> {
        match &declared.body {
            TypeBody::Synonym(meaning) => self.check(meaning, Expected { kind: result, by: None }),
            TypeBody::Data(data) => {
                self.context(&data.context)?;
                data.variants.iter().try_for_each(|variant| self.variant(variant))
            }
        }
    }

    fn variant(&mut self, variant: &Variant) -> Result<()> {
        // The variables of a constructor in GADT syntax have nothing to do with the parameters.
        if variant.result.is_some() {
            self.scope = Scope::default();
        }
        self.with_variables(&variant.existentials, |this| {
            this.context(&variant.context)?;
            let mut types = variant.fields.iter().chain(&variant.result);
            types.try_for_each(|field| this.check(field, Expected::VALUES))
        })
    }

    fn instance(&mut self, id: InstanceId) -> Result<()> {
        let instance = self.environment.instance(id)?;
        let class = Declaration::Class(instance.class);
        match &instance.head {
            InstanceHead::Written { context, arguments } => {
                self.class_arguments(class, arguments, 0, instance.span)?;
                self.context(context)
            }
            InstanceHead::OfClause { leading, .. } => {
                self.class_arguments(class, leading, 1, instance.span)
            }
        }
    }
}

// Variables.

impl Inference<'_> {
    fn bind(&mut self, parameters: &[TypeParameter], kinds: &[Kind]) {
        for (parameter, &kind) in parameters.iter().zip(kinds) {
            let same_name = self.scope.variables.entry(parameter.name.text.clone()).or_default();
            same_name.push(Variable { kind, first_use: None });
        }
    }

    /// Runs a check in the scope of the variables of a `forall`.
    fn with_variables(
        &mut self,
        variables: &[TypeParameter],
        check: impl FnOnce(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let kinds = self.written_kinds(variables);
        self.bind(variables, &kinds);
        check(self)?;
        for variable in variables {
            self.scope.variables.get_mut(&variable.name.text).and_then(Vec::pop);
        }
        Ok(())
    }

    fn variable(&mut self, name: &Rc<str>, span: Span) -> Result<Kind> {
        let same_name = self.scope.variables.entry(name.clone()).or_default();
        if let Some(variable) = same_name.last_mut() {
            variable.first_use.get_or_insert(span);
            return Ok(variable.kind);
        }
        if let Some(declaration) = self.scope.closed_by {
            return Err(self.not_a_parameter(name, span, declaration));
        }
        let kind = self.store.unknown();
        same_name.push(Variable { kind, first_use: Some(span) });
        Ok(kind)
    }
}

// Types and constraints.

impl Inference<'_> {
    fn kind_of(&mut self, declaration: Declaration) -> Result<Kind> {
        if !self.declared.contains_key(&declaration)
            && let Some(first) = self.infer_declarations(vec![declaration]).into_iter().next()
        {
            return Err(Box::new(first));
        }
        Ok(self.declared.get(&declaration).copied().unwrap_or(Kind::TYPE))
    }

    fn context(&mut self, context: &[Constraint]) -> Result<()> {
        context.iter().try_for_each(|Constraint { class, arguments, span }| {
            self.class_arguments(Declaration::Class(*class), arguments, 0, *span)
        })
    }

    /// Checks the arguments of a class, of which the last `implied` are not written.
    fn class_arguments(
        &mut self,
        class: Declaration,
        arguments: &[Type],
        implied: usize,
        span: Span,
    ) -> Result<()> {
        let kind = self.kind_of(class)?;
        let (parameters, _) = self.store.split(kind);
        let wanted = parameters.len().saturating_sub(implied);
        if wanted != arguments.len() {
            return Err(self.wrong_class_arity(class, wanted, arguments, span));
        }
        let mut pairs = arguments.iter().zip(parameters);
        pairs.try_for_each(|(argument, kind)| {
            self.check(argument, Expected { kind, by: Some(class) })
        })
    }

    fn check(&mut self, written: &Type, expected: Expected) -> Result<()> {
        deep(|| {
            let (head, arguments) = spine(written);
            let mut kind = self.head(head, arguments.len())?;
            let mut parameters = Vec::new();
            while parameters.len() < arguments.len() {
                let Some((parameter, result)) = self.store.as_function(kind) else {
                    return Err(self.too_many_arguments(head, &arguments, parameters.len()));
                };
                parameters.push(parameter);
                kind = result;
            }
            if !self.store.unify(kind, expected.kind) {
                return Err(self.mismatch(written, kind, expected));
            }
            let by = declaration_of(head);
            let mut pairs = arguments.into_iter().zip(parameters);
            pairs.try_for_each(|(argument, kind)| self.check(argument, Expected { kind, by }))
        })
    }

    /// The kind of the head of an application, which is given this many arguments.
    fn head(&mut self, head: &Type, given: usize) -> Result<Kind> {
        let arity = match &*head.kind {
            TypeKind::Wildcard | TypeKind::Apply(..) => return Ok(self.store.unknown()),
            TypeKind::Variable(name) => return self.variable(name, head.span),
            TypeKind::Kinded(inner, kind) => {
                let kind = self.store.convert(kind);
                return self.check(inner, Expected { kind, by: None }).map(|()| kind);
            }
            TypeKind::Forall { variables, context, body } => {
                self.with_variables(variables.as_deref().unwrap_or_default(), |this| {
                    this.context(context)?;
                    this.check(body, Expected::VALUES)
                })?;
                0
            }
            TypeKind::Constructor(TypeConstructor::Named(id)) => {
                let declared = self.environment.type_declaration(*id)?;
                let needed = declared.parameters.len();
                if matches!(declared.body, TypeBody::Synonym(_)) && given < needed {
                    return Err(errors::partial_synonym(&declared, given, head.span));
                }
                return self.kind_of(Declaration::Type(*id));
            }
            TypeKind::Constructor(TypeConstructor::List) => 1,
            TypeKind::Constructor(TypeConstructor::Function) => 2,
            TypeKind::Constructor(TypeConstructor::Tuple(arity)) => *arity,
        };
        Ok(self.store.function(&vec![Kind::TYPE; arity], Kind::TYPE))
    }
}

/// The head and all the arguments of a type: `(f a) b` is `f` with `a` and `b`.
fn spine(mut head: &Type) -> (&Type, Vec<&Type>) {
    let mut arguments = Vec::new();
    while let TypeKind::Apply(function, last) = &*head.kind {
        arguments.extend(last.iter().rev());
        head = function;
    }
    arguments.reverse();
    (head, arguments)
}

fn declaration_of(head: &Type) -> Option<Declaration> {
    match *head.kind {
        TypeKind::Constructor(TypeConstructor::Named(id)) => Some(Declaration::Type(id)),
        _ => None,
    }
}
