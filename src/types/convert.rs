//! From types as they are written to types in the store.
//!
//! Synonyms are expanded, and quantifiers to the right of an arrow move to the front, so that
//! `Int -> forall a. Show a => a -> String` takes its dictionary before any argument.

use std::rc::Rc;

use super::Checker;
use super::store::{Level, Predicate, Rigid, RigidInfo, Scheme, Shape, Substitution, Type};
use crate::resolve::declarations::{
    self as written, Constraint, TypeBody, TypeConstructor, TypeId, TypeKind, TypeParameter,
};
use crate::syntax::error::{Result, SourceError, counted, quote};
use crate::term::{Span, deep};

/// A type variable that is in scope by its name.
#[derive(Clone)]
pub(super) struct Named {
    pub name: Rc<str>,
    pub meaning: Type,
    /// Whether it is in scope only under `ScopedTypeVariables`.
    pub needs_extension: bool,
}

/// The parameters and the meaning of a synonym. It is `None` while the meaning is being converted.
pub(super) type Synonym = Option<Rc<Scheme>>;

impl Checker {
    /// Converts the signature of a body. That body may mention the variables of the `forall` that the
    /// signature begins with, and no others: not those of a synonym or of a parameter's type.
    pub(super) fn signature(&mut self, signature: &written::Type) -> Result<Type> {
        let own = self.declared_type(signature)?;
        if let TypeKind::Forall { variables: Some(written), .. } = &*signature.kind
            && let Some(scheme) = self.store.scheme(own)
        {
            for &variable in &scheme.variables {
                if written.iter().any(|it| it.name.span == self.store.rigid(variable).span) {
                    self.store.scope(variable);
                }
            }
        }
        Ok(own)
    }

    /// Converts a type, and quantifies the variables that it leaves free.
    pub(super) fn declared_type(&mut self, signature: &written::Type) -> Result<Type> {
        if self.environment.sources().is_user(signature.span) {
            self.kinds.check_signature(&mut self.environment, signature)?;
        }
        self.scoped(|this| {
            let variables = this.bind_free_variables(&[signature], &[], signature.span);
            let body = this.convert(signature)?;
            Ok(this.store.forall(Scheme { variables, context: Vec::new(), body }))
        })
    }

    /// Converts the type of a pattern or a type argument. A variable that is not in scope comes into
    /// scope, and stands for whatever type is found there.
    pub(super) fn open_type(&mut self, annotation: &written::Type) -> Result<Type> {
        for name in free_variables(&[annotation], &[]) {
            if self.type_variable(&name).is_none() {
                let meaning = self.unknown();
                self.scope.type_variables.push(Named { name, meaning, needs_extension: false });
            }
        }
        self.convert(annotation)
    }

    /// Brings into scope those variables of the context and the types that are not in scope yet.
    pub(super) fn bind_free_variables(
        &mut self,
        types: &[&written::Type],
        context: &[Constraint],
        span: Span,
    ) -> Vec<Rigid> {
        let mut free = free_variables(types, context);
        free.retain(|name| self.type_variable(name).is_none());
        free.into_iter().map(|name| self.bind_variable(name, span)).collect()
    }

    pub(super) fn bind_parameters(&mut self, parameters: &[TypeParameter]) -> Vec<Rigid> {
        let names = parameters.iter().map(|parameter| &parameter.name);
        names.map(|name| self.bind_variable(name.text.clone(), name.span)).collect()
    }

    fn bind_variable(&mut self, name: Rc<str>, span: Span) -> Rigid {
        let info =
            RigidInfo { name: Some(name.clone()), level: Level::TOP, span, is_scoped: false };
        let rigid = self.store.new_rigid(info);
        let meaning = self.store.add(Shape::Rigid(rigid));
        self.scope.type_variables.push(Named { name, meaning, needs_extension: false });
        rigid
    }

    /// Lets the signatures in a body mention these variables of the signature or head around it.
    pub(super) fn scope_over_body(&mut self, variables: impl IntoIterator<Item = (Rigid, Type)>) {
        for (variable, meaning) in variables {
            if let Some(name) = self.store.rigid(variable).name.clone() {
                self.scope.type_variables.push(Named { name, meaning, needs_extension: true });
            }
        }
    }

    fn type_variable(&mut self, name: &str) -> Option<Type> {
        let named = self.scope.type_variables.iter().rfind(|named| &*named.name == name)?;
        let is_hidden = named.needs_extension && !self.scope.rules.has_scoped_type_variables;
        self.has_hidden_a_variable |= is_hidden;
        (!is_hidden).then_some(named.meaning)
    }

    pub(super) fn convert(&mut self, of: &written::Type) -> Result<Type> {
        deep(|| self.convert_applied(of, Vec::new()))
    }

    pub(super) fn convert_all(&mut self, types: &[written::Type]) -> Result<Vec<Type>> {
        types.iter().map(|it| self.convert(it)).collect()
    }

    pub(super) fn convert_context(&mut self, context: &[Constraint]) -> Result<Vec<Predicate>> {
        let convert = |Constraint { class, arguments, .. }: &Constraint| {
            Ok(Predicate { class: *class, arguments: self.convert_all(arguments)?.into() })
        };
        context.iter().map(convert).collect()
    }

    fn convert_applied(&mut self, head: &written::Type, arguments: Vec<Type>) -> Result<Type> {
        let converted = match &*head.kind {
            TypeKind::Wildcard => self.unknown(),
            TypeKind::Variable(name) => self.type_variable(name).ok_or_else(|| {
                let message = format!("the type variable {} is not in scope", quote(name));
                SourceError::at(head.span, message)
            })?,
            TypeKind::Constructor(constructor) => {
                return self.applied_constructor(*constructor, &arguments, head.span);
            }
            TypeKind::Apply(function, first) => {
                let all = [self.convert_all(first)?, arguments].concat();
                return deep(|| self.convert_applied(function, all));
            }
            TypeKind::Kinded(inner, _) => return deep(|| self.convert_applied(inner, arguments)),
            TypeKind::Forall { variables, context, body } => self.scoped(|this| {
                let variables = this.bind_parameters(variables.as_deref().unwrap_or_default());
                let context = this.convert_context(context)?;
                let body = this.convert(body)?;
                Ok(this.store.forall(Scheme { variables, context, body }))
            })?,
        };
        Ok(self.store.apply(converted, &arguments))
    }

    fn applied_constructor(
        &mut self,
        constructor: TypeConstructor,
        arguments: &[Type],
        span: Span,
    ) -> Result<Type> {
        if let (TypeConstructor::Function, &[parameter, result]) = (constructor, arguments) {
            return Ok(self.arrow(parameter, result));
        }
        let TypeConstructor::Named(id) = constructor else {
            return Ok(self.store.construct(constructor, arguments));
        };
        let Some(synonym) = self.synonym(id, span)? else {
            return Ok(self.store.construct(constructor, arguments));
        };
        let Some((own, further)) = arguments.split_at_checked(synonym.variables.len()) else {
            let name = quote(&self.environment.type_name(id).text);
            let needed = counted(synonym.variables.len(), "argument");
            return Err(SourceError::at(span, format!("the synonym {name} needs {needed}")));
        };
        let by: Substitution = synonym.variables.iter().copied().zip(own.iter().copied()).collect();
        let meaning = self.store.substitute(synonym.body, &by);
        let (written, meaning) =
            (self.store.construct(constructor, arguments), self.store.apply(meaning, further));
        Ok(self.store.synonym(written, meaning))
    }

    /// `parameter -> result`, with any quantifier of the result in front. Its variables are renamed,
    /// since the same synonym may bring them twice.
    pub(super) fn arrow(&mut self, parameter: Type, result: Type) -> Type {
        let Some(scheme) = self.store.scheme(result) else {
            return self.store.function(&[parameter], result);
        };
        let renamed = self.store.fresh_rigids(&scheme.variables, Level::TOP);
        let variables = self.rigids_of(&renamed);
        let context = scheme.context.iter().map(|it| self.store.substitute_in(it, &renamed));
        let context = context.collect();
        let result = self.store.substitute(scheme.body, &renamed);
        let body = self.store.function(&[parameter], result);
        self.store.forall(Scheme { variables, context, body })
    }

    fn rigids_of(&mut self, renamed: &Substitution) -> Vec<Rigid> {
        let as_rigid = |shape| if let Shape::Rigid(rigid) = shape { Some(rigid) } else { None };
        renamed.iter().filter_map(|&(_, new)| as_rigid(self.store.shape(new))).collect()
    }

    /// The parameters and the meaning of a type, if it is a synonym. It is used at `span`.
    pub(super) fn synonym(&mut self, id: TypeId, span: Span) -> Result<Synonym> {
        let declaration = self.environment.type_declaration(id)?;
        let TypeBody::Synonym(meaning) = &declaration.body else { return Ok(None) };
        match self.synonyms.get(&id) {
            Some(Some(known)) => return Ok(Some(Rc::clone(known))),
            Some(None) => {
                let name = quote(&declaration.name.text);
                return Err(SourceError::at(span, format!("the synonym {name} contains itself"))
                    .with_help("only `data` and `newtype` can be recursive"));
            }
            None => self.synonyms.insert(id, None),
        };
        let converted = self.at_top_level(|this| {
            let variables = this.bind_parameters(&declaration.parameters);
            Ok(Rc::new(Scheme { variables, context: Vec::new(), body: this.convert(meaning)? }))
        });
        match &converted {
            Ok(scheme) => self.synonyms.insert(id, Some(Rc::clone(scheme))),
            Err(_) => self.synonyms.remove(&id),
        };
        converted.map(Some)
    }
}

/// The variables that no `forall` binds, in the order of their first use, starting with the context.
fn free_variables(types: &[&written::Type], context: &[Constraint]) -> Vec<Rc<str>> {
    let mut free = Vec::new();
    for next in context.iter().flat_map(|it| &it.arguments).chain(types.iter().copied()) {
        add_free_variables(next, &mut Vec::new(), &mut free);
    }
    free
}

fn add_free_variables(of: &written::Type, bound: &mut Vec<Rc<str>>, free: &mut Vec<Rc<str>>) {
    deep(|| match &*of.kind {
        TypeKind::Variable(name) if !bound.contains(name) && !free.contains(name) => {
            free.push(name.clone());
        }
        TypeKind::Variable(_) | TypeKind::Wildcard | TypeKind::Constructor(_) => {}
        TypeKind::Kinded(inner, _) => add_free_variables(inner, bound, free),
        TypeKind::Apply(function, arguments) => {
            for part in std::iter::once(function).chain(arguments) {
                add_free_variables(part, bound, free);
            }
        }
        TypeKind::Forall { variables, context, body } => {
            let outside = bound.len();
            bound.extend(variables.iter().flatten().map(|it| it.name.text.clone()));
            for part in context.iter().flat_map(|it| &it.arguments).chain([body]) {
                add_free_variables(part, bound, free);
            }
            bound.truncate(outside);
        }
    });
}
