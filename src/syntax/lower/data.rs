//! Data types: declaring constructors, and finding them by name.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Lowering;
use super::scope::check_unqualified;
use super::undeclared::Given;
use crate::syntax::ast::{Data, Declaration, Fixity, Name, Type, Variant, spelling};
use crate::syntax::fault::{Fault, Result, counted, quote};
use crate::syntax::lex::lexeme;
use crate::syntax::subset;
use crate::term::{ConId, Declared, Span, Style, nearest};

/// What declarations say that a program's own tables do not hold.
#[derive(Clone, Debug, Default)]
pub(super) struct Types {
    pub user: Namespace,
    pub library: Namespace,
    /// Which fields are strict, for the constructors that have such fields.
    pub strictness: FxHashMap<ConId, Rc<[bool]>>,
    pub newtypes: FxHashSet<ConId>,
    tuples: FxHashMap<usize, ConId>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Namespace {
    types: FxHashSet<Rc<str>>,
    pub constructors: FxHashMap<Rc<str>, ConId>,
    pub labels: FxHashMap<Rc<str>, Label>,
    pub fixities: FxHashMap<Rc<str>, Fixity>,
}

/// The constructors that have a record label, each with the field's position.
pub(super) type Label = Rc<Vec<(ConId, usize)>>;

impl Lowering<'_> {
    fn namespace(&mut self) -> &mut Namespace {
        if self.place.in_library { &mut self.types.library } else { &mut self.types.user }
    }

    pub(super) fn declare_library_types(&mut self) -> Result<()> {
        for (con, constructor) in self.program.constructors.iter() {
            let name =
                if con == ConId::CONS { ":" } else { &self.program.symbols[constructor.name] };
            self.types.library.constructors.insert(name.into(), con);
        }
        let library = self.library.clone();
        self.types.library.fixities = library.fixities.clone();
        self.place.in_library = true;
        library.types.iter().try_for_each(|data| self.declare_type(data))?;
        self.place.in_library = false;
        Ok(())
    }

    pub(super) fn declare_user_types(&mut self, declarations: &[Declaration]) -> Result<()> {
        for declaration in declarations {
            match declaration {
                Declaration::Fixity(fixity, names) => {
                    let fixities = names.iter().map(|name| (name.text.clone(), *fixity));
                    self.types.user.fixities.extend(fixities);
                }
                Declaration::Data(Data { name, .. }) | Declaration::Synonym(name, _) => {
                    check_unqualified(name)?;
                    self.types.user.types.insert(name.text.clone());
                }
                _ => {}
            }
        }
        declarations.iter().try_for_each(|declaration| match declaration {
            Declaration::Data(data) => self.declare_type(data),
            Declaration::Synonym(_, meaning) => self.check_type(meaning),
            _ => Ok(()),
        })
    }

    pub(super) fn check_type(&self, Type(mentioned): &Type) -> Result<()> {
        let mut foreign =
            mentioned.iter().filter(|name| !self.types.user.types.contains(&name.text));
        foreign.try_for_each(|name| subset::check_type(name.base(), name.span))
    }

    fn declare_type(&mut self, data: &Data) -> Result<()> {
        if data.is_newtype && !matches!(&data.variants[..], [only] if only.fields.len() == 1) {
            return Err(Fault::at(data.name.span, "a newtype has one constructor with one field"));
        }
        let declared = data.variants.iter().map(|variant| self.declared(variant)).collect();
        let first = self.program.constructors.declare(declared);
        for (variant, con) in data.variants.iter().zip((first.0..).map(ConId)) {
            self.declare_variant(variant, con)?;
            let is_strict = variant.fields.iter().map(|field| field.is_strict || data.is_newtype);
            if is_strict.clone().any(|is_strict| is_strict) {
                self.types.strictness.insert(con, is_strict.collect());
            }
            self.types.newtypes.extend(data.is_newtype.then_some(con));
        }
        Ok(())
    }

    fn declare_variant(&mut self, variant: &Variant, con: ConId) -> Result<()> {
        let twice =
            |name: &Name| Fault::at(name.span, format!("{} is declared twice", quote(&name.text)));
        check_unqualified(&variant.name)?;
        if self.namespace().constructors.insert(variant.name.text.clone(), con).is_some() {
            return Err(twice(&variant.name));
        }
        for (position, field) in variant.fields.iter().enumerate() {
            self.check_type(&field.of_type)?;
            let Some(label) = &field.label else { continue };
            check_unqualified(label)?;
            let family = self.program[con].family.clone();
            let owners = self.namespace().labels.entry(label.text.clone()).or_default();
            if owners.last().is_some_and(|(other, _)| *other == con || !family.contains(&other.0)) {
                return Err(twice(label));
            }
            Rc::make_mut(owners).push((con, position));
        }
        Ok(())
    }

    fn declared(&mut self, variant: &Variant) -> Declared {
        let mut declared = self.positional(&variant.name.text, variant.fields.len());
        let labels = variant.fields.iter().filter_map(|field| field.label.as_ref());
        let labels: Vec<_> =
            labels.map(|label| self.program.symbols.intern(&spelling(&label.text))).collect();
        if !labels.is_empty() {
            (declared.fields, declared.style) = (labels, Style::Record);
        } else if variant.is_infix {
            let fixity = self.namespace().fixities.get(&variant.name.text);
            let precedence = fixity.unwrap_or(&Fixity::DEFAULT).precedence;
            declared.style = Style::Infix { precedence };
        }
        declared
    }

    /// A constructor whose fields are named after it: `just1`, `ring2`.
    pub(super) fn positional(&mut self, name: &str, arity: usize) -> Declared {
        let stem = match lexeme::stem(&name.to_lowercase()) {
            _ if name == "(,)" => "pair".into(),
            _ if name.starts_with('(') => "tuple".into(),
            stem if stem.starts_with(char::is_lowercase) => stem,
            _ => "field".into(),
        };
        let symbols = &mut self.program.symbols;
        let fields = (1..=arity).map(|field| symbols.intern(&format!("{stem}{field}"))).collect();
        Declared { name: symbols.intern(&spelling(name)), fields, style: Style::Prefix }
    }

    pub(super) fn tuple(&mut self, arity: usize) -> ConId {
        if let Some(&con) = self.types.tuples.get(&arity) {
            return con;
        }
        let name = format!("({})", ",".repeat(arity.saturating_sub(1)));
        let declared = Declared { style: Style::Tuple, ..self.positional(&name, arity) };
        let con = self.program.constructors.declare(vec![declared]);
        self.types.tuples.insert(arity, con);
        con
    }

    pub(super) fn constructor(&mut self, name: &Name, given: Given) -> Result<ConId> {
        let own = self.types.user.constructors.get(self.scope.own(&name.text));
        let own = own.filter(|_| !self.place.in_library);
        if let Some(&con) = own.or_else(|| self.types.library.constructors.get(name.base())) {
            return Ok(con);
        }
        // A use declares a constructor in `.need`, and a qualified name cannot be declared.
        if self.is_need() && name.split().0.is_none() {
            return Ok(self.stand_in(name, given));
        }
        let known = [&self.types.user, &self.types.library].map(|space| &space.constructors);
        let known = known.into_iter().flat_map(|known| known.keys()).map(|known| &**known);
        let fault = Fault::at(name.span, format!("{} is not declared", quote(&name.text)));
        Err(fault.suggest(nearest(&name.text, known)))
    }

    pub(super) fn label(&self, name: &str) -> Option<Label> {
        let namespace = if self.place.in_library { &self.types.library } else { &self.types.user };
        namespace.labels.get(self.scope.own(name)).cloned()
    }

    /// The fixity of a constructor, a label or a name of the library.
    pub(super) fn global_fixity(&self, name: &Name) -> Fixity {
        let (user, own) = (&self.types.user, self.scope.own(&name.text));
        let is_users = user.constructors.contains_key(own) || user.labels.contains_key(own);
        let namespace = if is_users && !self.place.in_library { user } else { &self.types.library };
        namespace.fixities.get(name.base()).copied().unwrap_or(Fixity::DEFAULT)
    }

    pub(super) fn check_arity(&self, con: ConId, given: usize, span: Span) -> Result<()> {
        let constructor = &self.program[con];
        if constructor.fields.len() == given {
            return Ok(());
        }
        let name = quote(&self.program.symbols[constructor.name]);
        let fields = counted(constructor.fields.len(), "field");
        Err(Fault::at(span, format!("{name} has {fields}, but is given {given} here")))
    }
}
