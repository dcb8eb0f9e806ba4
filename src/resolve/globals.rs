//! What a module's top level declares besides variables: imports, types, constructors, record
//! labels and fixities.
//!
//! These outlive the pass, because they also hold in an expression that is typed at the debugger.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::data::{Constructor, ConstructorId, DataConstructor, DataTypes, Selector};
use super::imports::Imports;
use super::library::Library;
use super::scope::check_unqualified;
use crate::syntax::ast::{
    Data, Declaration, Fixity, Name, Type, TypeBody, TypeDeclaration, Variant,
};
use crate::syntax::error::{Result, SourceError, quote};
use crate::syntax::subset;

#[derive(Clone, Debug)]
pub(crate) struct Globals {
    pub data_types: DataTypes,
    pub(super) imports: Imports,
    pub(super) user: Namespace,
    pub(super) library: Namespace,
    /// Whether some newtype derives `Enum`, so that the methods of that class must look inside it.
    pub(super) has_enum_newtype: bool,
}

/// The declarations of either the user's module or the library, by name.
#[derive(Clone, Debug, Default)]
pub(super) struct Namespace {
    types: FxHashMap<Rc<str>, Rc<TypeDeclaration>>,
    pub constructors: FxHashMap<Rc<str>, ConstructorId>,
    pub labels: FxHashMap<Rc<str>, Selector>,
    pub fixities: FxHashMap<Rc<str>, Fixity>,
}

impl Globals {
    /// Declares the library's types, and then those among a module's `declarations`.
    pub(super) fn new(
        declarations: &[Declaration],
        imports: Imports,
        library: &Library,
    ) -> Result<Self> {
        let mut data_types = DataTypes::built_in();
        let mut of_library =
            Namespace { fixities: library.fixities.clone(), ..Namespace::default() };
        for (id, constructor) in data_types.iter() {
            let is_cons = Constructor::Named(id) == Constructor::CONS;
            let name = if is_cons { ":".into() } else { constructor.name.clone() };
            of_library.constructors.insert(name, id);
        }
        of_library.declare_types(&library.types, &mut data_types)?;

        let mut user = Namespace::default();
        let mut types = Vec::new();
        for declaration in declarations {
            match declaration {
                Declaration::Fixity(fixity, names) => {
                    user.fixities.extend(names.iter().map(|name| (name.text.clone(), *fixity)));
                }
                Declaration::Type(declaration) => types.push(Rc::clone(declaration)),
                _ => {}
            }
        }
        user.declare_types(&types, &mut data_types)?;
        let has_enum_newtype = types.iter().any(|declaration| is_enum_newtype(declaration));
        Ok(Globals { data_types, imports, user, library: of_library, has_enum_newtype })
    }
}

impl Namespace {
    /// Refuses a type that mentions `Double` or the like, unless that name is declared here.
    pub(super) fn check_type(&self, written: &Type) -> Result<()> {
        let mentioned = written.constructors().into_iter();
        mentioned
            .filter(|name| !self.types.contains_key(&name.text))
            .try_for_each(|name| subset::check_type_name(name.base(), name.span))
    }

    pub(super) fn fixity(&self, name: &str) -> Fixity {
        self.fixities.get(name).copied().unwrap_or(Fixity::DEFAULT)
    }

    /// Enters all the names before it looks at any body, since types may refer to each other.
    fn declare_types(
        &mut self,
        declarations: &[Rc<TypeDeclaration>],
        table: &mut DataTypes,
    ) -> Result<()> {
        for declaration in declarations {
            if let Some(name) = declaration.name() {
                check_unqualified(name)?;
                self.types.insert(name.text.clone(), Rc::clone(declaration));
            }
        }
        for declaration in declarations {
            match &declaration.body {
                TypeBody::Synonym(meaning) => self.check_type(meaning)?,
                TypeBody::Data(data) => {
                    let has_one_field =
                        matches!(&data.variants[..], [only] if only.fields.len() == 1);
                    if data.is_newtype && !has_one_field {
                        let message = "a newtype has one constructor with one field";
                        return Err(SourceError::at(declaration.span(), message));
                    }
                    self.declare_data(data, table)?;
                }
            }
        }
        Ok(())
    }

    fn declare_data(&mut self, data: &Data, table: &mut DataTypes) -> Result<()> {
        let mut family = Vec::new();
        for variant in &data.variants {
            let id = table.add_constructor(self.describe(variant, data.is_newtype));
            family.push(id);
            check_unqualified(&variant.name)?;
            if self.constructors.insert(variant.name.text.clone(), id).is_some() {
                return Err(declared_twice(&variant.name));
            }
            self.declare_fields(variant, id, family[0])?;
        }
        table.add_family(family);
        Ok(())
    }

    fn describe(&self, variant: &Variant, is_newtype: bool) -> DataConstructor {
        let fields = &variant.fields;
        let labels = fields.iter().filter_map(|field| field.label.as_ref());
        DataConstructor {
            name: variant.name.text.clone(),
            arity: fields.len(),
            labels: labels.map(|label| label.text.clone()).collect(),
            strict_fields: (0..fields.len())
                .filter(|&at| fields[at].is_strict || is_newtype)
                .collect(),
            is_newtype,
            precedence: variant.is_infix.then(|| self.fixity(&variant.name.text).precedence),
        }
    }

    /// Declares the labels of the constructor `id`. It may share a label with the earlier
    /// constructors of its own type, which start at `first_of_type`, but with no others.
    fn declare_fields(
        &mut self,
        variant: &Variant,
        id: ConstructorId,
        first_of_type: ConstructorId,
    ) -> Result<()> {
        for (position, field) in variant.fields.iter().enumerate() {
            // The fields of `x, y :: t` share their type, and checking it once keeps this linear.
            let previous = variant.fields[..position].last();
            if previous.is_none_or(|other| !Rc::ptr_eq(&other.declared_type, &field.declared_type))
            {
                self.check_type(&field.declared_type)?;
            }
            let Some(label) = &field.label else { continue };
            check_unqualified(label)?;
            let owners = self.labels.entry(label.text.clone()).or_default();
            if owners.last().is_some_and(|(owner, _)| !(first_of_type..id).contains(owner)) {
                return Err(declared_twice(label));
            }
            Rc::make_mut(owners).push((id, position));
        }
        Ok(())
    }
}

fn is_enum_newtype(declaration: &TypeDeclaration) -> bool {
    let TypeBody::Data(data) = &declaration.body else { return false };
    let mut derived = data.deriving.iter().flat_map(|derived| derived.class.constructors());
    data.is_newtype && derived.any(|class| class.base() == "Enum")
}

fn declared_twice(name: &Name) -> Box<SourceError> {
    SourceError::at(name.span, format!("{} is declared twice", quote(&name.text)))
}
