//! The types that declarations give to names: constructors, labels, methods and the library's
//! definitions. Each is converted when it is first needed, and then kept.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::store::{Level, Predicate, Rigid, RigidInfo, Scheme, Shape, Substitution, Type};
use crate::resolve::declarations::{
    ClassId, MethodId, TypeBody, TypeConstructor, TypeDeclaration, TypeId, Variant,
};
use crate::resolve::tree::LibraryId;
use crate::resolve::{Constructor, ConstructorId, Selector};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::{ConId, Span};

/// The type of a constructor, in the parts that a pattern needs.
pub(super) struct ConstructorType {
    /// The parameters of its data type.
    pub universals: Vec<Rigid>,
    /// The variables that its fields have and its result lacks.
    pub existentials: Vec<Rigid>,
    pub context: Vec<Predicate>,
    pub fields: Vec<Type>,
    pub result: Type,
}

pub(super) struct ClassType {
    pub parameters: Vec<Rigid>,
    pub superclasses: Vec<Predicate>,
    /// For each functional dependency, the positions that decide and those that are decided.
    pub dependencies: Vec<(Vec<usize>, Vec<usize>)>,
}

#[derive(Default)]
pub(super) struct DeclaredTypes {
    constructors: FxHashMap<ConstructorId, Rc<ConstructorType>>,
    classes: FxHashMap<ClassId, Rc<ClassType>>,
    /// The type of each method, in which the parameters of its class are free.
    methods: FxHashMap<MethodId, Type>,
    library: FxHashMap<LibraryId, Type>,
}

impl Checker {
    /// One of the library's own types, such as `Bool`, applied to arguments.
    pub(super) fn library_type(&mut self, name: &str, arguments: &[Type]) -> Result<Type> {
        let known = self.environment.known_type(name).ok_or_else(|| not_in_library(name))?;
        Ok(self.store.construct(known, arguments))
    }

    /// Whether the head of a type is this one of the library's own.
    pub(super) fn is_library_type(&mut self, of: Type, name: &str) -> bool {
        let known = self.environment.known_type(name);
        known.is_some() && self.store.head(of) == known
    }

    /// The predicate that a type is in one of the library's own classes, such as `Num`.
    pub(super) fn library_class(&self, name: &str, argument: Type) -> Result<Predicate> {
        let class = self.environment.known_class(name).ok_or_else(|| not_in_library(name))?;
        Ok(Predicate { class, arguments: [argument].into_iter().collect() })
    }

    pub(super) fn is_library_class(&self, class: ClassId, names: &[&str]) -> bool {
        names.iter().any(|name| self.environment.known_class(name) == Some(class))
    }

    pub(super) fn library_signature(&mut self, id: LibraryId) -> Result<Type> {
        if let Some(&known) = self.declared.library.get(&id) {
            return Ok(known);
        }
        let written = self.environment.library_signature(id)?;
        let converted = self.at_top_level(|this| this.signature(&written))?;
        self.declared.library.insert(id, converted);
        Ok(converted)
    }

    pub(super) fn class_type(&mut self, id: ClassId) -> Result<Rc<ClassType>> {
        if let Some(known) = self.declared.classes.get(&id) {
            return Ok(Rc::clone(known));
        }
        let class = self.environment.class(id)?;
        let converted = self.at_top_level(|this| {
            let parameters = this.bind_parameters(&class.parameters);
            let superclasses = this.convert_context(&class.superclasses)?;
            let dependencies = class.dependencies.clone();
            Ok(Rc::new(ClassType { parameters, superclasses, dependencies }))
        })?;
        self.declared.classes.insert(id, Rc::clone(&converted));
        Ok(converted)
    }

    /// The direct superclasses of a predicate: `Eq [a]` for `Ord [a]`.
    pub(super) fn superclasses(&mut self, of: &Predicate) -> Result<Vec<Predicate>> {
        let class = self.class_type(of.class)?;
        let by = class.at(&of.arguments);
        Ok(class.superclasses.iter().map(|it| self.store.substitute_in(it, &by)).collect())
    }

    /// The type of a method as its class declares it, in which the class's parameters are free.
    pub(super) fn method_in_class(&mut self, method: MethodId) -> Result<Type> {
        if let Some(&known) = self.declared.methods.get(&method) {
            return Ok(known);
        }
        let class = self.environment.class(method.class)?;
        let parameters = self.class_type(method.class)?.parameters.clone();
        let converted = self.at_top_level(|this| {
            let meanings = this.types_of(&parameters);
            this.scope_over_body(parameters.iter().copied().zip(meanings));
            this.declared_type(&class.methods[method.position].declared_type)
        })?;
        self.declared.methods.insert(method, converted);
        Ok(converted)
    }

    /// The type of a method where it is used, whose first constraint is its class.
    pub(super) fn method_type(&mut self, method: MethodId) -> Result<Type> {
        let body = self.method_in_class(method)?;
        let variables = self.class_type(method.class)?.parameters.clone();
        let own = Predicate { class: method.class, arguments: self.types_of(&variables).into() };
        Ok(self.store.forall(Scheme { variables, context: vec![own], body }))
    }

    pub(super) fn types_of(&mut self, variables: &[Rigid]) -> Vec<Type> {
        variables.iter().map(|&variable| self.store.add(Shape::Rigid(variable))).collect()
    }

    pub(super) fn constructor_type(&mut self, of: Constructor) -> Result<Rc<ConstructorType>> {
        let id = match of {
            Constructor::Tuple(arity) => return Ok(Rc::new(self.tuple_constructor(arity))),
            Constructor::Named(id) => id,
        };
        if let Some(known) = self.declared.constructors.get(&id) {
            return Ok(Rc::clone(known));
        }
        let converted = Rc::new(match self.environment.data_types()[id].owner {
            Some(owner) => self.at_top_level(|this| this.declared_constructor(id, owner))?,
            None => self.built_in_constructor(id),
        });
        self.declared.constructors.insert(id, Rc::clone(&converted));
        Ok(converted)
    }

    /// The type of a constructor where it is used as a function.
    pub(super) fn constructor_function(&mut self, of: Constructor) -> Result<Type> {
        let constructor = self.constructor_type(of)?;
        let body = self.store.function(&constructor.fields, constructor.result);
        let variables = [&constructor.universals[..], &constructor.existentials].concat();
        Ok(self.store.forall(Scheme { variables, context: constructor.context.clone(), body }))
    }

    /// The type of a label where it is used, at `span`, as a function.
    pub(super) fn selector_type(&mut self, selector: &Selector, span: Span) -> Result<Type> {
        let &(id, position) = selector.first().ok_or_else(|| not_in_library("a label's owner"))?;
        let constructor = self.constructor_type(Constructor::Named(id))?;
        let field = constructor.fields[position];
        if constructor.existentials.iter().any(|&hidden| self.store.mentions(field, hidden)) {
            return Err(SourceError::at(span, "this field's type is hidden by its constructor")
                .with_help("get at the field by matching on the constructor"));
        }
        let body = self.arrow(constructor.result, field);
        let variables = constructor.universals.clone();
        Ok(self.store.forall(Scheme { variables, context: Vec::new(), body }))
    }

    pub(super) fn unnamed_variables(&mut self, count: usize) -> Vec<Rigid> {
        let info =
            RigidInfo { name: None, level: Level::TOP, span: Span::NOWHERE, is_scoped: false };
        (0..count).map(|_| self.store.new_rigid(info.clone())).collect()
    }

    /// Checks that a label has one type in all the constructors of a declaration that have it.
    pub(super) fn check_labels(&mut self, declaration: &TypeDeclaration) -> Result<()> {
        let mut first_uses = FxHashMap::default();
        for variant in variants_of(declaration) {
            let constructor = self.constructor_type(Constructor::Named(variant.id))?;
            let labels = self.environment.data_types()[variant.id].labels.clone();
            for ((label, written), &field) in
                labels.into_iter().zip(&variant.fields).zip(&constructor.fields)
            {
                let body = self.store.function(&[constructor.result], field);
                let variables = [&constructor.universals[..], &constructor.existentials].concat();
                let (first, span, first_variables) =
                    first_uses.entry(label.clone()).or_insert((body, written.span, variables));
                let unknowns = self.store.fresh_unknowns(first_variables, Level::TOP);
                let first = self.store.substitute(*first, &unknowns);
                if !self.store.can_unify(&[(first, body)]) {
                    let message = format!("the field {} has two types", quote(&label));
                    return Err(SourceError::at(written.span, message)
                        .with_label(*span, "this is the other"));
                }
            }
        }
        Ok(())
    }

    fn tuple_constructor(&mut self, arity: usize) -> ConstructorType {
        let universals = self.unnamed_variables(arity);
        let fields = self.types_of(&universals);
        let result = self.store.construct(TypeConstructor::Tuple(arity), &fields);
        ConstructorType::plain(universals, fields, result)
    }

    /// The constructors of lists and of `()`. The others that no type declares belong to the
    /// printer, and fit any type, as a primitive does.
    fn built_in_constructor(&mut self, id: ConstructorId) -> ConstructorType {
        let arity = self.environment.data_types()[id].arity;
        match ConId(id.0) {
            ConId::UNIT => self.tuple_constructor(0),
            ConId::NIL | ConId::CONS => {
                let universals = self.unnamed_variables(1);
                let element = self.store.add(Shape::Rigid(universals[0]));
                let list = self.store.list(element);
                ConstructorType::plain(universals, [element, list][..arity].to_vec(), list)
            }
            _ => {
                let universals = self.unnamed_variables(arity + 1);
                let types = self.types_of(&universals);
                ConstructorType::plain(universals, types[..arity].to_vec(), types[arity])
            }
        }
    }

    fn declared_constructor(
        &mut self,
        id: ConstructorId,
        owner: TypeId,
    ) -> Result<ConstructorType> {
        let declaration = self.environment.type_declaration(owner)?;
        let variant = variants_of(&declaration)
            .binary_search_by_key(&id, |variant| variant.id)
            .map(|position| &variants_of(&declaration)[position])
            .map_err(|_| not_in_library("a constructor's declaration"))?;
        let (universals, existentials, result) = match &variant.result {
            Some(_) => self.variables_of_signature(variant, owner)?,
            None => {
                let universals = self.bind_parameters(&declaration.parameters);
                let arguments = self.types_of(&universals);
                let result = self.store.construct(TypeConstructor::Named(owner), &arguments);
                (universals, self.bind_parameters(&variant.existentials), result)
            }
        };
        let context = self.convert_context(&variant.context)?;
        let fields =
            variant.fields.iter().map(|field| self.convert(field)).collect::<Result<_>>()?;
        Ok(ConstructorType { universals, existentials, context, fields, result })
    }

    /// The universal and existential variables and the result of a constructor in GADT syntax.
    fn variables_of_signature(
        &mut self,
        variant: &Variant,
        owner: TypeId,
    ) -> Result<(Vec<Rigid>, Vec<Rigid>, Type)> {
        let types: Vec<_> = variant.fields.iter().chain(&variant.result).map(Rc::as_ref).collect();
        let mut variables = self.bind_parameters(&variant.existentials);
        variables.extend(self.bind_free_variables(&types, &variant.context, variant.name.span));
        let written = types[variant.fields.len()];
        let result = self.convert(written)?;
        let (head, arguments) = self.store.spine(result);
        if head != Shape::Constructor(TypeConstructor::Named(owner)) {
            let name = quote(&self.environment.type_name(owner).text);
            return Err(SourceError::at(
                written.span,
                format!("this constructor must make a {name}"),
            ));
        }
        let mut universals = Vec::new();
        for argument in arguments {
            match self.store.shape(argument) {
                Shape::Rigid(variable) if !universals.contains(&variable) => {
                    universals.push(variable);
                }
                _ => {
                    let what = "a GADT whose constructor fixes a parameter of its type";
                    let why = "in GADT syntax, the result's arguments must be distinct variables";
                    return Err(SourceError::unsupported(written.span, what, why));
                }
            }
        }
        variables.retain(|variable| !universals.contains(variable));
        Ok((universals, variables, result))
    }
}

impl ConstructorType {
    fn plain(universals: Vec<Rigid>, fields: Vec<Type>, result: Type) -> Self {
        ConstructorType {
            universals,
            existentials: Vec::new(),
            context: Vec::new(),
            fields,
            result,
        }
    }
}

impl ClassType {
    /// Pairs the parameters with the arguments of a predicate.
    pub(super) fn at(&self, arguments: &[Type]) -> Substitution {
        self.parameters.iter().copied().zip(arguments.iter().copied()).collect()
    }
}

/// The constructors of a declaration, of which a synonym has none.
pub(super) fn variants_of(declaration: &TypeDeclaration) -> &[Variant] {
    match &declaration.body {
        TypeBody::Data(data) => &data.variants,
        TypeBody::Synonym(_) => &[],
    }
}

fn not_in_library(what: &str) -> Box<SourceError> {
    SourceError::at(Span::NOWHERE, format!("byneed's library lacks {what}"))
}
