//! Resolves types, kinds and constraints, and the declarations of types.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::data::ConstructorId;
use super::declarations::{
    ClassId, Constraint, Data, Kind, Type, TypeBody, TypeConstructor, TypeDeclaration, TypeId,
    TypeKind, TypeParameter, Variant,
};
use super::declare::{head_of, type_operator_in};
use super::environment::{Environment, TypeEntry};
use super::namespace::{TYPES, TypeOrClass, VALUES};
use super::scope::defined_twice;
use crate::syntax::ast::{self, Extension, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::extensions::NO_DATA_KINDS;
use crate::syntax::subset;
use crate::term::{Span, deep};

/// A kind that nests deeper than this is left to be inferred, so that a [`Kind`] is always shallow.
const MAX_KIND_DEPTH: usize = 100;

impl Environment {
    pub(crate) fn type_declaration(&mut self, id: TypeId) -> Result<Rc<TypeDeclaration>> {
        if let Some(resolved) = &self.types[id.index()].resolved {
            return Ok(resolved.clone());
        }
        let TypeEntry { module, written, constructors, .. } = self.types[id.index()].clone();
        let resolved =
            Rc::new(Resolver::new(self, module).type_declaration(&written, &constructors)?);
        self.types[id.index()].resolved = Some(resolved.clone());
        Ok(resolved)
    }
}

impl Resolver<'_> {
    /// Resolves the type of a signature or an annotation. Without types, it is only checked.
    pub(super) fn annotation(&self, written: &ast::Type) -> Result<Rc<Type>> {
        if self.is_typed() {
            return self.resolve_type(written).map(Rc::new);
        }
        self.check_untyped_type(written)?;
        Ok(Rc::new(written.with_kind(TypeKind::Wildcard)))
    }

    /// Refuses a type that mentions `Double` or the like, unless the module declares that name.
    fn check_untyped_type(&self, written: &ast::Type) -> Result<()> {
        let own = &self.this_module().own.types;
        let mut foreign =
            written.constructors().into_iter().filter(|it| !own.contains_key(&it.text));
        foreign.try_for_each(|name| subset::check_type_name(name.base(), name.span))
    }

    /// Checks the types that a declaration mentions, in a program without types.
    pub(super) fn check_untyped_declaration(&self, written: &ast::TypeDeclaration) -> Result<()> {
        match &written.body {
            ast::TypeBody::Synonym(meaning) => self.check_untyped_type(meaning),
            ast::TypeBody::Data(data) => {
                data.variants.iter().try_for_each(|variant| self.field_types(variant).map(drop))
            }
        }
    }

    pub(super) fn resolve_type(&self, written: &ast::Type) -> Result<Type> {
        deep(|| self.type_kind(written).map(|kind| written.with_kind(kind)))
    }

    pub(super) fn resolve_types<'t>(
        &self,
        written: impl IntoIterator<Item = &'t ast::Type>,
    ) -> Result<Vec<Type>> {
        written.into_iter().map(|next| self.resolve_type(next)).collect()
    }

    fn type_kind(&self, written: &ast::Type) -> Result<TypeKind> {
        use ast::TypeKind as Written;
        let applied = |constructor, arguments| {
            TypeKind::Apply(written.with_kind(TypeKind::Constructor(constructor)), arguments)
        };
        Ok(match &*written.kind {
            Written::Wildcard => TypeKind::Wildcard,
            Written::Variable(name) => TypeKind::Variable(name.text.clone()),
            Written::Constructor(name) => TypeKind::Constructor(self.type_constructor(name)?),
            Written::Apply(function, arguments) => {
                TypeKind::Apply(self.resolve_type(function)?, self.resolve_types(arguments)?)
            }
            Written::Function(from, to) => {
                applied(TypeConstructor::Function, self.resolve_types([from, to])?)
            }
            Written::List(element) => {
                applied(TypeConstructor::List, self.resolve_types([element])?)
            }
            Written::Tuple(parts) if parts.is_empty() => {
                TypeKind::Constructor(TypeConstructor::Tuple(0))
            }
            Written::Tuple(parts) => {
                applied(TypeConstructor::Tuple(parts.len()), self.resolve_types(parts)?)
            }
            Written::Constrained { .. } => self.quantified(None, written)?,
            Written::Forall(variables, body) => {
                self.quantified(Some(type_parameters(variables)?), body)?
            }
            Written::Kinded(inner, written) => {
                TypeKind::Kinded(self.resolve_type(inner)?, kind(written, 0))
            }
            Written::Unstructured(_) => {
                let help =
                    "a list has one type of element, as in `[Int]`, and no type is written infix";
                let error = || SourceError::at(written.span, "this is not a type").with_help(help);
                return Err(type_operator_in(written).unwrap_or_else(error));
            }
        })
    }

    /// The type `forall variables. body`, which takes in the contexts that `body` starts with.
    fn quantified(
        &self,
        variables: Option<Vec<TypeParameter>>,
        mut body: &ast::Type,
    ) -> Result<TypeKind> {
        let mut context = Vec::new();
        while let ast::TypeKind::Constrained { context: more, body: rest } = &*body.kind {
            context.extend(self.context(&more.constraints())?);
            body = rest;
        }
        Ok(TypeKind::Forall { variables, context, body: self.resolve_type(body)? })
    }

    pub(super) fn type_constructor(&self, name: &Name) -> Result<TypeConstructor> {
        match &*name.text {
            "->" => Ok(TypeConstructor::Function),
            "[]" => Ok(TypeConstructor::List),
            "()" => Ok(TypeConstructor::Tuple(0)),
            tuple if tuple.starts_with("(,") => Ok(TypeConstructor::Tuple(tuple.len() - 1)),
            _ => match self.type_or_class(name, "type")? {
                TypeOrClass::Type(id) => Ok(TypeConstructor::Named(id)),
                TypeOrClass::Class(_) => {
                    let message =
                        format!("{} is a class, and a type must stand here", quote(&name.text));
                    let help =
                        format!("a class constrains a type variable: `{} a => a`", name.text);
                    Err(SourceError::at(name.span, message).with_help(help))
                }
            },
        }
    }

    pub(super) fn class_named(&self, name: &Name) -> Result<ClassId> {
        match self.type_or_class(name, "class")? {
            TypeOrClass::Class(id) => Ok(id),
            TypeOrClass::Type(_) => {
                let message =
                    format!("{} is a type, and a class must stand here", quote(&name.text));
                Err(SourceError::at(name.span, message))
            }
        }
    }

    fn type_or_class(&self, name: &Name, noun: &str) -> Result<TypeOrClass> {
        let module = self.this_module();
        module.find(name, TYPES)?.copied().ok_or_else(|| {
            if module.extensions.has(Extension::DataKinds)
                && matches!(module.find(name, VALUES), Ok(Some(_)))
            {
                return SourceError::unsupported(
                    name.span,
                    "a promoted constructor",
                    NO_DATA_KINDS,
                );
            }
            let message = format!("the {noun} {} is not in scope", quote(&name.text));
            self.explain_unknown(SourceError::at(name.span, message), name, TYPES)
        })
    }

    pub(super) fn context(&self, written: &[&ast::Type]) -> Result<Vec<Constraint>> {
        let constraint = |written: &&ast::Type| {
            if matches!(
                *written.kind,
                ast::TypeKind::Forall(..) | ast::TypeKind::Constrained { .. }
            ) {
                let why = "a constraint is a class and its arguments, with no `forall` and no context of its own";
                return Err(SourceError::unsupported(written.span, "a quantified constraint", why));
            }
            let head = head_of(written, "a class and its arguments, as in `Eq a`")?;
            let class = self.class_named(head.name)?;
            Ok(Constraint {
                class,
                arguments: self.resolve_types(head.arguments)?,
                span: written.span,
            })
        };
        written.iter().map(constraint).collect()
    }

    fn type_declaration(
        &self,
        written: &ast::TypeDeclaration,
        constructors: &[ConstructorId],
    ) -> Result<TypeDeclaration> {
        let head = head_of(&written.head, "the name of a type")?;
        let mut parameters = type_parameters(head.arguments)?;
        let mut rest = written.kind.as_ref();
        while let Some(ast::TypeKind::Function(first, others)) = rest.map(|it| &*it.kind) {
            let name = Name {
                text: format!("parameter#{}", parameters.len() + 1).into(),
                span: first.span,
            };
            parameters.push(TypeParameter { name, kind: Some(kind(first, 0)) });
            rest = Some(others);
        }
        let body = match &written.body {
            ast::TypeBody::Synonym(meaning) if self.is_context(meaning) => {
                let why =
                    "write the constraints out, or declare a class that has them as superclasses";
                return Err(SourceError::unsupported(
                    head.name.span,
                    "a synonym for constraints",
                    why,
                ));
            }
            ast::TypeBody::Synonym(meaning) => TypeBody::Synonym(self.resolve_type(meaning)?),
            ast::TypeBody::Data(data) => {
                let variants = data.variants.iter().zip(constructors);
                TypeBody::Data(Data {
                    is_newtype: data.is_newtype,
                    context: self.context(&head.context)?,
                    variants: variants
                        .map(|(variant, &id)| self.variant(variant, id))
                        .collect::<Result<_>>()?,
                })
            }
        };
        Ok(TypeDeclaration { name: head.name.clone(), parameters, body })
    }

    /// Whether a type starts with a class, as `(Eq a, Show a)` does.
    fn is_context(&self, written: &ast::Type) -> bool {
        let first = written.constraints().first().and_then(|first| first.as_head());
        first.is_some_and(|head| {
            matches!(self.this_module().find(head.name, TYPES), Ok(Some(TypeOrClass::Class(_))))
        })
    }

    fn variant(&self, written: &ast::Variant, id: ConstructorId) -> Result<Variant> {
        let context = written.context.as_ref().map(|it| it.constraints()).unwrap_or_default();
        Ok(Variant {
            id,
            name: written.name.clone(),
            existentials: type_parameters(&*written.existentials)?,
            context: self.context(&context)?,
            fields: self.field_types(written)?,
            result: written.result.as_ref().map(|result| self.annotation(result)).transpose()?,
        })
    }

    /// The fields of `x, y :: t` share their type, and resolving it once keeps the time linear.
    fn field_types(&self, variant: &ast::Variant) -> Result<Vec<Rc<Type>>> {
        let mut types = Vec::new();
        for alike in variant.fields.chunk_by(|a, b| Rc::ptr_eq(&a.declared_type, &b.declared_type))
        {
            types.extend(std::iter::repeat_n(
                self.annotation(&alike[0].declared_type)?,
                alike.len(),
            ));
        }
        Ok(types)
    }
}

/// The parameters of a type or a class, or the variables of a `forall`.
pub(super) fn type_parameters<'t>(
    written: impl IntoIterator<Item = &'t ast::Type>,
) -> Result<Vec<TypeParameter>> {
    let mut seen = FxHashMap::<&str, Span>::default();
    let parameter = |written: &'t ast::Type| {
        let not_a_variable = || SourceError::at(written.span, "expected a type variable");
        let (name, annotation) = written.as_parameter().ok_or_else(not_a_variable)?;
        if let Some(first) = seen.insert(&name.text, name.span) {
            return Err(defined_twice(name, first));
        }
        Ok(TypeParameter { name: name.clone(), kind: annotation.map(|it| kind(it, 0)) })
    };
    written.into_iter().map(parameter).collect()
}

fn kind(written: &ast::Type, depth: usize) -> Kind {
    match &*written.kind {
        ast::TypeKind::Constructor(name) if matches!(name.base(), "*" | "★" | "Type") => {
            Kind::Type
        }
        ast::TypeKind::Constructor(name) if name.base() == "Constraint" => Kind::Constraint,
        ast::TypeKind::Function(from, to) if depth < MAX_KIND_DEPTH => {
            Kind::Function(kind(from, depth + 1).into(), kind(to, depth + 1).into())
        }
        _ => Kind::Unknown,
    }
}
