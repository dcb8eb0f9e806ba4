//! Resolves classes and instances, and the equations of their methods, each when it is asked for.

use std::rc::Rc;

use super::Resolver;
use super::data::Constructor;
use super::declarations::{
    Class, ClassId, Derivation, Instance, InstanceHead, InstanceId, MethodId, MethodSignature,
    Type, TypeBody, TypeConstructor, TypeId, TypeKind,
};
use super::declare::head_of;
use super::derive::{self, Request, Stock};
use super::environment::{ClassEntry, Environment, InstanceSource, ModuleId};
use super::library::BASE;
use super::namespace::{Import, Module, Namespace, Table, Value, Visibility};
use super::tree::{MethodBody, Reference};
use super::types::type_parameters;
use crate::syntax::ast::{self, Declaration, Extension, Fixity, Name, Strategy};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{FileKind, SourceFile, Span, nearest};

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

    /// The instance's own equations for a method, written or generated. `None` means the default.
    pub(crate) fn method_body(
        &mut self,
        id: InstanceId,
        method: MethodId,
    ) -> Result<Option<Rc<MethodBody>>> {
        if let Some(body) = self.instances[id.index()].bodies.get(&method) {
            return Ok(body.clone());
        }
        let instance = self.instance(id)?;
        let body = match (instance.derivation, derived_type(&instance.head)) {
            (Some(derivation), Some(data)) => {
                let (class, span) = (instance.class, instance.span);
                self.derived_body(Request { class, data, derivation, span }, method)?
            }
            _ => self.written_body(id, method)?,
        };
        self.instances[id.index()].bodies.insert(method, body.clone());
        Ok(body)
    }

    pub(crate) fn default_body(&mut self, method: MethodId) -> Result<Option<Rc<MethodBody>>> {
        let ClassEntry { module, written, defaults, .. } = &self.classes[method.class.index()];
        if let Some(body) = defaults.get(&method) {
            return Ok(body.clone());
        }
        let (module, written) = (*module, written.clone());
        let body = self.body_in(module, &written.body, method, false)?;
        self.classes[method.class.index()].defaults.insert(method, body.clone());
        Ok(body)
    }

    /// Resolves the equations that the block of an instance or of a class has for a method.
    fn body_in(
        &mut self,
        module: ModuleId,
        block: &ast::Block,
        method: MethodId,
        is_instance: bool,
    ) -> Result<Option<Rc<MethodBody>>> {
        let wanted = self.method_name(method).text.clone();
        let equations: Vec<_> =
            block.equations().filter(|(name, _)| *name.base() == *wanted).collect();
        let mut resolver = Resolver::new(self, module);
        let Some(equations) = resolver.equations(&equations)? else { return Ok(None) };
        let mut signatures = block.signatures().filter(|_| is_instance);
        let signature = signatures.find(|it| it.variables.iter().any(|name| name.text == wanted));
        let signature = signature.map(|it| resolver.annotation(&it.declared_type)).transpose()?;
        Ok(Some(Rc::new(MethodBody { equations, signature })))
    }

    /// A program cannot define the hidden methods of `Show`, so they are written for it.
    fn written_body(&mut self, id: InstanceId, method: MethodId) -> Result<Option<Rc<MethodBody>>> {
        let module = self.instances[id.index()].module;
        if !self.module(module).is_library
            && Stock::of(self, method.class) == Some(Stock::Show)
            && let Some(text) = derive::hand_written_show(&self.method_name(method).text)
        {
            let title = format!("<derived {}>", self.method_name(method).text);
            return self.generated_body(title, text.to_owned(), Namespace::default(), method);
        }
        let Some(written) = self.written_instance(id)? else { return Ok(None) };
        self.body_in(module, &written.body, method, true)
    }

    fn derived_body(
        &mut self,
        request: Request,
        method: MethodId,
    ) -> Result<Option<Rc<MethodBody>>> {
        let Some(text) = request.method_text(self, method.position)? else { return Ok(None) };
        let class = &self.class_name(method.class).text;
        let TypeConstructor::Named(data) = request.data else {
            let title = format!("<derived {class} for a tuple>");
            return self.generated_body(title, text, Namespace::default(), method);
        };
        let entry = &self.types[data.index()];
        let values = entry.constructors.iter().map(|&id| {
            let name = self.data_types[id].name.clone();
            let fixity = self.module(entry.module).fixity(&name);
            (name, Value { reference: Reference::Constructor(Constructor::Named(id)), fixity })
        });
        let constructors = Namespace { values: values.collect(), ..Namespace::default() };
        let title = format!("<derived {class} {}>", entry.name.text);
        self.generated_body(title, text, constructors, method)
    }

    /// Resolves the text of a method in a module of its own, which has the names in `own`, imports
    /// `Base`, and can name the method with a qualifier.
    fn generated_body(
        &mut self,
        title: String,
        text: String,
        own: Namespace,
        method: MethodId,
    ) -> Result<Option<Rc<MethodBody>>> {
        let itself = Value { reference: Reference::Method(method), fixity: Fixity::DEFAULT };
        let values = Table::from_iter([(self.method_name(method).text.clone(), itself)]);
        let names = Rc::new(Namespace { values, ..Namespace::default() });
        let class = Import::whole(derive::CLASS_QUALIFIER, names);
        let imports = vec![
            Import::whole(BASE, self.base().exports.clone()),
            Import { visibility: Visibility::OnlyQualified, ..class },
        ];
        let module = Module { is_library: true, own: Rc::new(own), imports, ..Module::default() };
        let module = self.add_module(module);
        let bytes = 0..text.len();
        let file = self.sources.add(SourceFile::new(title, text, FileKind::Library));
        let parsed = self.parse_library(Span::new(file, bytes))?;
        self.body_in(module, &parsed.body, method, true)
    }

    /// Refuses what is no method of `class` among the equations of the class or of an instance.
    pub(super) fn check_methods(&self, class: ClassId, block: &ast::Block) -> Result<()> {
        let ClassEntry { name: class, members, .. } = &self.classes[class.index()];
        for declaration in &block.declarations {
            if let Declaration::Pattern(pattern, _) = declaration {
                return Err(SourceError::at(pattern.span, "a pattern cannot define a method"));
            }
        }
        match block.equations().find(|(name, _)| !members.contains_key(name.base())) {
            Some((name, _)) => {
                let message =
                    format!("{} is not a method of {}", quote(&name.text), quote(&class.text));
                let similar = nearest(&name.text, members.keys().map(|it| &**it));
                Err(SourceError::at(name.span, message).with_suggestion(similar))
            }
            None => Ok(()),
        }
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
        Ok(Class { name: head.name.clone(), parameters, superclasses, dependencies, methods })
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
fn derived_type(head: &InstanceHead) -> Option<TypeConstructor> {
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
