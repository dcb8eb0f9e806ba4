//! Enters the names that a module's types, classes and instances declare. Nothing that they mention
//! is looked up yet, since declarations may refer to each other in any order.

use std::rc::Rc;

use super::data::{Constructor, ConstructorId, DataConstructor, Selector};
use super::declarations::{ClassId, InstanceId, MethodId, TypeId};
use super::environment::{
    ClassEntry, Environment, InstanceEntry, InstanceSource, MethodBodies, ModuleId, TypeEntry,
};
use super::namespace::{Table, TypeOrClass, Value};
use super::scope::check_unqualified;
use super::tree::Reference;
use crate::syntax::ast::{self, Declaration, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::lex::lexeme;

impl Environment {
    /// Enters the fixities of a module, which must come before the names that they are for.
    pub(super) fn declare_fixities(&mut self, module: ModuleId, body: &ast::Block) {
        let fixities = Rc::make_mut(&mut self.module_mut(module).fixities);
        fixities.extend(body.fixities());
        for declaration in &body.declarations {
            if let Declaration::Class(class) = declaration {
                fixities.extend(class.body.fixities());
            }
        }
    }

    /// Enters a type, a class or an instance, and passes over any other declaration.
    pub(super) fn declare(&mut self, module: ModuleId, declaration: &Declaration) -> Result<()> {
        match declaration {
            Declaration::Type(written) => self.declare_type(module, written),
            Declaration::Class(written) => self.declare_class(module, written),
            Declaration::Instance(written) => {
                let class = head_of(&written.head, "a class and a type")?.name.base();
                self.declare_instance(module, class, InstanceSource::Parsed(written.clone()));
                Ok(())
            }
            _ => Ok(()),
        }
    }

    /// Adds a value to a module's own names. Without types, a variable may hide a label.
    pub(super) fn declare_value(
        &mut self,
        module: ModuleId,
        name: &Name,
        reference: Reference,
    ) -> Result<()> {
        check_unqualified(name)?;
        let may_hide = !self.is_typed && matches!(reference, Reference::Variable(_));
        let module = self.module_mut(module);
        let value = Value { reference, fixity: module.fixity(&name.text) };
        match Rc::make_mut(&mut module.own).values.insert(name.text.clone(), value) {
            Some(_) if !may_hide => Err(declared_twice(name)),
            _ => Ok(()),
        }
    }

    fn declare_type_name(
        &mut self,
        module: ModuleId,
        name: &Name,
        meaning: TypeOrClass,
    ) -> Result<()> {
        check_unqualified(name)?;
        let own = Rc::make_mut(&mut self.module_mut(module).own);
        match own.types.insert(name.text.clone(), meaning) {
            Some(_) if self.is_typed => Err(declared_twice(name)),
            _ => Ok(()),
        }
    }

    fn declare_type(&mut self, module: ModuleId, written: &Rc<ast::TypeDeclaration>) -> Result<()> {
        let id = TypeId::at(self.types.len());
        let nameless = || Name { text: "".into(), span: written.span() };
        let name = written.name().cloned().unwrap_or_else(nameless);
        self.types.push(TypeEntry {
            name: name.clone(),
            module,
            written: written.clone(),
            constructors: Rc::default(),
            members: Rc::default(),
            resolved: None,
        });
        self.declare_type_name(module, &name, TypeOrClass::Type(id))?;
        let ast::TypeBody::Data(data) = &written.body else { return Ok(()) };
        if data.is_newtype && !matches!(&data.variants[..], [only] if only.fields.len() == 1) {
            return Err(SourceError::at(name.span, "a newtype has one constructor with one field"));
        }
        let constructors = match self.existing_constructors(module, data) {
            Some(existing) => {
                existing.iter().for_each(|&constructor| self.data_types.set_owner(constructor, id));
                existing
            }
            None => self.declare_constructors(module, id, data)?,
        };
        let mut members = self.declare_labels(module, data, &constructors)?;
        for (variant, &constructor) in data.variants.iter().zip(&constructors) {
            members.insert(
                variant.name.text.clone(),
                Reference::Constructor(Constructor::Named(constructor)),
            );
        }
        let entry = &mut self.types[id.index()];
        (entry.constructors, entry.members) = (constructors.into(), members.into());
        for (position, derived) in data.deriving.iter().enumerate() {
            if self.is_typed {
                let class = head_of(&derived.class, "a class")?.name.base();
                self.declare_instance(module, class, InstanceSource::Clause(id, position));
            }
        }
        Ok(())
    }

    /// The constructors of a declaration in `Base`, if they exist already: the core has `Bool`, and
    /// the untyped library shares `Maybe` with the typed one that it is added to.
    fn existing_constructors(
        &self,
        module: ModuleId,
        data: &ast::Data,
    ) -> Option<Vec<ConstructorId>> {
        let existing = |variant: &ast::Variant| match self.known(&variant.name.text)? {
            Reference::Constructor(Constructor::Named(id)) => {
                let may_share = self.data_types[id].owner.is_none() || !self.is_typed;
                (module == ModuleId::BASE && may_share).then_some(id)
            }
            _ => None,
        };
        data.variants.iter().map(existing).collect()
    }

    fn declare_constructors(
        &mut self,
        module: ModuleId,
        owner: TypeId,
        data: &ast::Data,
    ) -> Result<Vec<ConstructorId>> {
        let mut family = Vec::new();
        for variant in &data.variants {
            let ast::Variant { name, fields, context, .. } = variant;
            let labels = fields.iter().filter_map(|field| field.label.as_ref());
            let is_strict = |&at: &usize| fields[at].is_strict || data.is_newtype;
            let id = self.data_types.add_constructor(DataConstructor {
                name: name.text.clone(),
                arity: fields.len(),
                labels: labels.map(|label| label.text.clone()).collect(),
                strict_fields: (0..fields.len()).filter(is_strict).collect(),
                is_newtype: data.is_newtype,
                precedence: variant
                    .is_infix
                    .then(|| self.module(module).fixity(&name.text).precedence),
                owner: Some(owner),
                dictionaries: context.as_ref().map_or(0, |context| context.constraints().len()),
                is_erased: data.is_newtype && self.is_typed && name.text.ends_with("#prim"),
                ..DataConstructor::default()
            });
            self.declare_value(module, name, Reference::Constructor(Constructor::Named(id)))?;
            family.push(id);
        }
        self.data_types.add_family(family.clone());
        Ok(family)
    }

    /// Declares the labels of a type, which its constructors may share, and returns them.
    fn declare_labels(
        &mut self,
        module: ModuleId,
        data: &ast::Data,
        constructors: &[ConstructorId],
    ) -> Result<Table<Reference>> {
        let mut selectors = Table::<Selector>::default();
        let mut in_order = Vec::new();
        for (variant, &id) in data.variants.iter().zip(constructors) {
            for (position, field) in variant.fields.iter().enumerate() {
                let Some(label) = &field.label else { continue };
                let owners = Rc::make_mut(selectors.entry(label.text.clone()).or_default());
                match owners.last() {
                    Some(&(owner, _)) if owner == id => return Err(declared_twice(label)),
                    Some(_) => {}
                    None => in_order.push(label),
                }
                owners.push((id, position));
            }
        }
        let labels: Table<_> = selectors
            .into_iter()
            .map(|(label, owners)| (label, Reference::Selector(owners)))
            .collect();
        for label in in_order {
            self.declare_value(module, label, labels[&label.text].clone())?;
        }
        Ok(labels)
    }

    fn declare_class(&mut self, module: ModuleId, written: &Rc<ast::Class>) -> Result<()> {
        let class = ClassId::at(self.classes.len());
        let name = head_of(&written.head, "the name of a class")?.name;
        let methods: Rc<[Name]> =
            written.body.signatures().flat_map(|it| it.variables.clone()).collect();
        let method = |position| Reference::Method(MethodId { class, position });
        let members = methods.iter().enumerate().map(|(at, name)| (name.text.clone(), method(at)));
        self.classes.push(ClassEntry {
            name: name.clone(),
            module,
            written: written.clone(),
            methods: methods.clone(),
            members: Rc::new(members.collect()),
            resolved: None,
            defaults: MethodBodies::default(),
        });
        self.declare_type_name(module, name, TypeOrClass::Class(class))?;
        methods
            .iter()
            .enumerate()
            .try_for_each(|(at, name)| self.declare_value(module, name, method(at)))
    }

    /// Enters an instance under the name of its class. Every type is `Typeable` without one.
    pub(super) fn declare_instance(
        &mut self,
        module: ModuleId,
        class: &str,
        source: InstanceSource,
    ) {
        let is_derived = match &source {
            InstanceSource::Parsed(written) => written.strategy.is_some(),
            InstanceSource::Clause(..) => true,
            InstanceSource::Unparsed { .. } => false,
        };
        if is_derived && class == "Typeable" {
            return;
        }
        let id = InstanceId::at(self.instances.len());
        self.instances.push(InstanceEntry {
            module,
            source,
            resolved: None,
            bodies: MethodBodies::default(),
        });
        self.instances_by_class.entry(class.into()).or_default().push(id);
    }
}

/// Takes apart the head of a declaration or a constraint. `wanted` says what should stand there.
pub(super) fn head_of<'t>(written: &'t ast::Type, wanted: &str) -> Result<ast::Head<'t>> {
    written.as_head().ok_or_else(|| {
        let error = || SourceError::at(written.span, format!("expected {wanted}"));
        type_operator_in(written).unwrap_or_else(error)
    })
}

/// The refusal of the first operator in a type, if it has one.
pub(super) fn type_operator_in(written: &ast::Type) -> Option<Box<SourceError>> {
    let is_operator = |name: &&Name| {
        name.base().starts_with(lexeme::is_symbol) && !matches!(name.base(), "->" | "*")
    };
    let operator = written.constructors().into_iter().find(is_operator)?;
    let (what, why) = match &*operator.text {
        "~" => ("an equality constraint".into(), "write the one type in place of the other"),
        symbol => (
            format!("the type operator {}", quote(symbol)),
            "give the type a name in letters, and write that before its arguments",
        ),
    };
    Some(SourceError::unsupported(operator.span, &what, why))
}

fn declared_twice(name: &Name) -> Box<SourceError> {
    SourceError::at(name.span, format!("{} is declared twice", quote(&name.text)))
}
