//! Resolves the equations of methods: an instance's own, derived ones, and a class's defaults.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Resolver;
use super::classes::derived_type;
use super::data::Constructor;
use super::declarations::{ClassId, InstanceId, MethodId, TypeConstructor};
use super::derive::{self, Request, Stock};
use super::environment::{ClassEntry, Environment, MethodBodies, ModuleId};
use super::library::BASE;
use super::namespace::{Import, Module, Namespace, Table, Value, Visibility};
use super::tree::{MethodBody, Reference};
use crate::syntax::ast::{self, Declaration, Fixity, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{FileKind, SourceFile, Span, nearest};

/// What the block of a class or an instance has for one method.
#[derive(Default)]
struct WrittenMethod<'b> {
    equations: Vec<(&'b Name, &'b ast::Clause)>,
    signature: Option<&'b ast::Type>,
}

/// Sorts a block by method. The signatures of a class declare its methods, and so are left out.
fn written_methods(block: &ast::Block, is_instance: bool) -> FxHashMap<&str, WrittenMethod<'_>> {
    let mut methods = FxHashMap::<_, WrittenMethod>::default();
    for (name, clause) in block.equations() {
        methods.entry(name.base()).or_default().equations.push((name, clause));
    }
    for signature in block.signatures().filter(|_| is_instance) {
        for name in &signature.variables {
            methods.entry(name.base()).or_default().signature = Some(&signature.declared_type);
        }
    }
    methods
}

impl Environment {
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

    /// Resolves all the defaults of a class at once, in time that is linear in its size.
    pub(super) fn resolve_defaults(&mut self, class: ClassId) -> Result<()> {
        let ClassEntry { module, written, .. } = self.classes[class.index()].clone();
        self.classes[class.index()].defaults =
            self.bodies_in(module, &written.body, class, false)?;
        Ok(())
    }

    /// Resolves an instance with all the methods that it writes. Derived ones wait until they are
    /// used.
    pub(super) fn resolve_methods(&mut self, id: InstanceId) -> Result<()> {
        let instance = self.instance(id)?;
        let Some(written) = self.written_instance(id)?.filter(|_| instance.derivation.is_none())
        else {
            return Ok(());
        };
        let mut bodies =
            self.bodies_in(self.instances[id.index()].module, &written.body, instance.class, true)?;
        bodies.retain(|&method, _| self.hidden_method(id, method).is_none());
        self.instances[id.index()].bodies = bodies;
        Ok(())
    }

    fn bodies_in(
        &mut self,
        module: ModuleId,
        block: &ast::Block,
        class: ClassId,
        is_instance: bool,
    ) -> Result<MethodBodies> {
        self.check_methods(class, block)?;
        let written = written_methods(block, is_instance);
        let methods = self.classes[class.index()].methods.clone();
        let resolve = |(position, name): (usize, &Name)| {
            Ok((
                MethodId { class, position },
                self.resolve_method(module, written.get(&*name.text))?,
            ))
        };
        methods.iter().enumerate().map(resolve).collect()
    }

    /// Resolves the equations that the block of an instance or of a class has for one method.
    fn body_in(
        &mut self,
        module: ModuleId,
        block: &ast::Block,
        method: MethodId,
        is_instance: bool,
    ) -> Result<Option<Rc<MethodBody>>> {
        let written = written_methods(block, is_instance).remove(&*self.method_name(method).text);
        self.resolve_method(module, written.as_ref())
    }

    fn resolve_method(
        &mut self,
        module: ModuleId,
        written: Option<&WrittenMethod>,
    ) -> Result<Option<Rc<MethodBody>>> {
        let Some(WrittenMethod { equations, signature }) = written else { return Ok(None) };
        let mut resolver = Resolver::new(self, module);
        let signature = signature.map(|it| resolver.annotation(it)).transpose()?;
        Ok(resolver
            .equations(equations)?
            .map(|equations| Rc::new(MethodBody { equations, signature })))
    }

    /// A program cannot define the hidden methods of `Show`, so their text is supplied for it.
    fn hidden_method(&self, id: InstanceId, method: MethodId) -> Option<&'static str> {
        let is_users = !self.module(self.instances[id.index()].module).is_library;
        let is_show = Stock::of(self, method.class) == Some(Stock::Show);
        derive::hand_written_show(&self.method_name(method).text).filter(|_| is_users && is_show)
    }

    fn written_body(&mut self, id: InstanceId, method: MethodId) -> Result<Option<Rc<MethodBody>>> {
        let module = self.instances[id.index()].module;
        if let Some(text) = self.hidden_method(id, method) {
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
    fn check_methods(&self, class: ClassId, block: &ast::Block) -> Result<()> {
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
