//! Resolves the heads of classes and instances, each when it is asked for.

use std::rc::Rc;

use super::Resolver;
use super::declarations::{
    Class, ClassId, Derivation, Instance, InstanceHead, InstanceId, MethodSignature, Type,
    TypeBody, TypeConstructor, TypeId, TypeKind,
};
use super::declare::head_of;
use super::derive::{self, Request, Stock};
use super::environment::{ClassEntry, Environment, InstanceSource};
use super::types::type_parameters;
use crate::syntax::ast::{self, Declaration, Extension, Name, Strategy};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::Span;

impl Environment {
    pub(crate) fn class(&mut self, id: ClassId) -> Result<Rc<Class>> {
        let ClassEntry { module, written, resolved, .. } = &self.classes[id.index()];
        if let Some(resolved) = resolved {
            return Ok(resolved.clone());
        }
        let (module, written) = (*module, written.clone());
        let resolved = Rc::new(Resolver::new(self, module).class(&written)?);
        self.classes[id.index()].resolved = Some(resolved.clone());
        Ok(resolved)
    }

    /// The instances of a class in all the modules that are loaded. The user's come first.
    pub(crate) fn instances_of(&mut self, class: ClassId) -> Result<Vec<InstanceId>> {
        let by_name = self.instances_by_class.get(&self.class_name(class).text);
        let mut instances = Vec::new();
        for id in by_name.cloned().unwrap_or_default() {
            if self.instance(id)?.class == class {
                instances.push(id);
            }
        }
        instances.sort_by_key(|id| self.module(self.instances[id.index()].module).is_library);
        Ok(instances)
    }

    pub(crate) fn instance(&mut self, id: InstanceId) -> Result<Rc<Instance>> {
        let entry = &self.instances[id.index()];
        if let Some(resolved) = &entry.resolved {
            return Ok(resolved.clone());
        }
        let module = entry.module;
        let resolved = Rc::new(match entry.source.clone() {
            InstanceSource::Unparsed { head, .. } => {
                let written = self.parse_instance(head)?;
                Resolver::new(self, module).instance(&written)?
            }
            InstanceSource::Parsed(written) => Resolver::new(self, module).instance(&written)?,
            InstanceSource::Clause(data, position) => {
                Resolver::new(self, module).derived_instance(data, position)?
            }
        });
        self.instances[id.index()].resolved = Some(resolved.clone());
        Ok(resolved)
    }

    fn parse_instance(&self, span: Span) -> Result<Rc<ast::Instance>> {
        match self.parse_library(span)?.body.declarations.pop() {
            Some(Declaration::Instance(written)) => Ok(written),
            _ => Err(SourceError::at(span, "expected an instance")),
        }
    }

    /// The syntax tree of an instance, unless a `deriving` clause stands for it.
    pub(super) fn written_instance(&mut self, id: InstanceId) -> Result<Option<Rc<ast::Instance>>> {
        if let InstanceSource::Unparsed { whole, .. } = self.instances[id.index()].source {
            self.instances[id.index()].source = InstanceSource::Parsed(self.parse_instance(whole)?);
        }
        Ok(match &self.instances[id.index()].source {
            InstanceSource::Parsed(written) => Some(written.clone()),
            _ => None,
        })
    }
}

impl Resolver<'_> {
    fn class(&self, written: &ast::Class) -> Result<Class> {
        let head = head_of(&written.head, "the name of a class")?;
        let parameters = type_parameters(head.arguments)?;
        let position = |name: &Name| {
            parameters.iter().position(|it| it.name.text == name.text).ok_or_else(|| {
                SourceError::at(
                    name.span,
                    format!("{} is no parameter of the class", quote(&name.text)),
                )
            })
        };
        let positions = |names: &[Name]| names.iter().map(position).collect::<Result<Vec<_>>>();
        let dependencies =
            written.dependencies.iter().map(|(from, to)| Ok((positions(from)?, positions(to)?)));
        let dependencies = dependencies.collect::<Result<_>>()?;
        let mut methods = Vec::new();
        for signature in written.body.signatures() {
            let declared_type = self.annotation(&signature.declared_type)?;
            let method = |name: &Name| MethodSignature {
                name: name.clone(),
                declared_type: declared_type.clone(),
            };
            methods.extend(signature.variables.iter().map(method));
        }
        let superclasses = self.context(&head.context)?;
        Ok(Class { parameters, superclasses, dependencies, methods })
    }

    fn instance(&mut self, written: &ast::Instance) -> Result<Instance> {
        let ast::Head { context, name, arguments } = head_of(&written.head, "a class and a type")?;
        let class = self.class_named(name)?;
        let (context, arguments) = (self.context(&context)?, self.resolve_types(arguments)?);
        let (head, span) = (InstanceHead::Written { context, arguments }, written.head.span);
        let derivation =
            written.strategy.map(|strategy| self.derivation(class, &head, strategy, span));
        let derivation = derivation.transpose()?.flatten();
        Ok(Instance { class, head, derivation, may_overlap: written.may_overlap, span })
    }

    /// The instance for the class at this position in the `deriving` clauses of a type.
    fn derived_instance(&mut self, data: TypeId, position: usize) -> Result<Instance> {
        let declaration = self.environment.types[data.index()].written.clone();
        let ast::TypeBody::Data(ast::Data { deriving, .. }) = &declaration.body else {
            return Err(SourceError::at(declaration.span(), "a synonym derives nothing"));
        };
        let ast::Deriving { class: written, strategy } = &deriving[position];
        let ast::Head { name, arguments, .. } = head_of(written, "a class")?;
        let (class, span) = (self.class_named(name)?, written.span);
        let head = InstanceHead::OfClause { leading: self.resolve_types(arguments)?, data };
        let derivation = self.derivation(class, &head, *strategy, span)?;
        Ok(Instance { class, head, derivation, may_overlap: false, span })
    }

    /// Decides where the methods of a derived instance come from. `None` means from the defaults.
    fn derivation(
        &mut self,
        class: ClassId,
        head: &InstanceHead,
        strategy: Strategy,
        span: Span,
    ) -> Result<Option<Derivation>> {
        let data = derived_type(head).ok_or_else(|| derive::not_data(span))?;
        let is_library = self.this_module().is_library;
        let allows_any_class = self.this_module().extensions.has(Extension::DeriveAnyClass);
        let environment = &mut *self.environment;
        let is_newtype = match data {
            TypeConstructor::Named(id) => {
                let declaration = environment.type_declaration(id)?;
                matches!(&declaration.body, TypeBody::Data(it) if it.is_newtype)
            }
            _ => false,
        };
        let derivation = match (strategy, Stock::of(environment, class)) {
            (Strategy::AnyClass, _) => return Ok(None),
            (Strategy::Unstated, None) if allows_any_class => return Ok(None),
            (Strategy::Unstated, None | Some(Stock::Enum)) if is_newtype => Derivation::Newtype,
            (Strategy::Newtype, _) => Derivation::Newtype,
            (Strategy::Unstated | Strategy::Stock, _) => Derivation::Stock,
        };
        if !is_library {
            Request { class, data, derivation, span }.check(environment)?;
        }
        Ok(Some(derivation))
    }
}

/// The type that an instance is for: the head of its last argument.
pub(super) fn derived_type(head: &InstanceHead) -> Option<TypeConstructor> {
    let mut last: &Type = match head {
        InstanceHead::OfClause { data, .. } => return Some(TypeConstructor::Named(*data)),
        InstanceHead::Written { arguments, .. } => arguments.last()?,
    };
    loop {
        match &*last.kind {
            TypeKind::Apply(inner, _) | TypeKind::Kinded(inner, _) => last = inner,
            TypeKind::Constructor(constructor) => return Some(*constructor),
            _ => return None,
        }
    }
}
