//! Checks the definitions that stand outside every block: the library's, and the methods of
//! instances and classes.
//!
//! Each has a declared type, so it can be checked alone and at any time. The user's are all checked
//! before the run, and the library's only when lowering reaches them.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Checker;
use super::elaboration::{DictionaryId, EvidenceId, Parameters};
use super::expectation::{Expected, Reason};
use super::solve::Need;
use super::store::{Predicate, Substitution, Type};
use crate::resolve::declarations::{self as written, InstanceId, MethodId};
use crate::resolve::tree::{LibraryDefinition, LibraryId, MethodBody, NamedFunction};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::Span;

/// A definition that no block binds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Global {
    Library(LibraryId),
    Method(InstanceId, MethodId),
    /// What a method means in an instance that does not define it.
    Default(MethodId),
}

/// A global definition that has been checked.
#[derive(Clone)]
pub(crate) struct Checked {
    source: Source,
    /// A method first takes the dictionaries of its instance's context, and a default the dictionary
    /// of its class. Those of the definition's own type follow.
    pub parameters: Parameters,
}

#[derive(Clone)]
enum Source {
    Library(Rc<LibraryDefinition>),
    Method(Rc<MethodBody>),
}

impl Checked {
    pub(crate) fn equations(&self) -> &NamedFunction {
        match &self.source {
            Source::Library(definition) => &definition.equations,
            Source::Method(body) => &body.equations,
        }
    }
}

/// How an instance gets the dictionaries of its superclasses from those of its context.
#[derive(Clone)]
pub(crate) struct Superclasses {
    pub parameters: Parameters,
    pub evidence: Rc<[EvidenceId]>,
    /// The dictionary of the wrapped type, if an erased newtype has the very same methods.
    pub representation: Option<EvidenceId>,
}

#[derive(Default)]
pub(super) struct Definitions {
    checked: FxHashMap<Global, Option<Checked>>,
    superclasses: FxHashMap<InstanceId, Superclasses>,
}

impl Checker {
    /// A global definition, which is checked if it has not been yet. It is `None` for a method that
    /// the instance or the class leaves out.
    pub(crate) fn global(&mut self, global: Global) -> Result<Option<Checked>> {
        if let Some(known) = self.definitions.checked.get(&global) {
            return Ok(known.clone());
        }
        let checked = match global {
            Global::Library(id) => Some(self.library_definition(id)?),
            Global::Method(instance, method) => {
                let body = self.environment.method_body(instance, method)?;
                body.map(|body| self.method(Some(instance), method, body)).transpose()?
            }
            Global::Default(method) => {
                let body = self.environment.default_body(method)?;
                body.map(|body| self.method(None, method, body)).transpose()?
            }
        };
        self.definitions.checked.insert(global, checked.clone());
        Ok(checked)
    }

    fn library_definition(&mut self, id: LibraryId) -> Result<Checked> {
        let definition = self.environment.library_definition(id)?;
        let mut parameters = Vec::new();
        if self.environment.is_typed() {
            let span = self.environment.library_signature(id)?.span;
            let expected = Expected::new(self.library_signature(id)?, Reason::Signature(span));
            parameters =
                self.alone(span, |this| this.check_definition(&definition.equations, expected))?;
        }
        Ok(Checked { source: Source::Library(definition), parameters: parameters.into() })
    }

    /// Checks a method of an instance, or else the default of its class.
    fn method(
        &mut self,
        instance: Option<InstanceId>,
        method: MethodId,
        body: Rc<MethodBody>,
    ) -> Result<Checked> {
        let span = body.equations.span;
        let declared = self.method_in_class(method)?;
        let class = self.class_type(method.class)?;
        let reason = Reason::Signature(
            self.environment.class(method.class)?.methods[method.position].declared_type.span,
        );
        let parameters = self.alone(span, |this| {
            let (head, mut parameters) = match instance {
                Some(instance) => this.enter_instance(instance, span)?,
                None => this.enter_class(method, span)?,
            };
            let own = this.store.substitute(declared, &class.at(&head.arguments));
            parameters.extend(this.under_quantifier(
                Expected::new(own, reason),
                span,
                |this, expected| {
                    if let Some(signature) = &body.signature {
                        this.agree_with_signature(signature, expected.wanted)?;
                    }
                    this.function(&body.equations.function, expected, body.equations.name.span)
                },
            )?);
            Ok(parameters)
        })?;
        Ok(Checked { source: Source::Method(body), parameters: parameters.into() })
    }

    /// Makes the variables of an instance rigid and its context given. Returns its head, and the
    /// dictionaries of its context.
    fn enter_instance(
        &mut self,
        id: InstanceId,
        span: Span,
    ) -> Result<(Predicate, Vec<DictionaryId>)> {
        let (head, rigids) = self.rigid_head(id)?;
        let context = self.context_at(id, &rigids)?;
        self.scope_over_body(rigids);
        Ok((head, self.assume(context, span)?))
    }

    fn rigid_head(&mut self, id: InstanceId) -> Result<(Predicate, Substitution)> {
        let head = self.instance_head(id)?;
        let rigids = self.store.fresh_rigids(&head.variables, self.scope.level);
        Ok((self.store.substitute_in(&head.predicate, &rigids), rigids))
    }

    fn enter_class(
        &mut self,
        method: MethodId,
        span: Span,
    ) -> Result<(Predicate, Vec<DictionaryId>)> {
        let class = self.class_type(method.class)?;
        let rigids = self.store.fresh_rigids(&class.parameters, self.scope.level);
        let head = Predicate {
            class: method.class,
            arguments: rigids.iter().map(|&(_, it)| it).collect(),
        };
        self.scope_over_body(rigids);
        Ok((head.clone(), self.assume(vec![head], span)?))
    }

    /// Checks that the signature of an instance's method fits the type that its class gives it, and
    /// lets the body mention the signature's variables.
    fn agree_with_signature(&mut self, signature: &written::Type, of_class: Type) -> Result<()> {
        let mut own = self.signature(signature)?;
        if let Some(scheme) = self.store.scheme(own) {
            let types = self.store.fresh_unknowns(&scheme.variables, self.scope.level);
            own = self.store.substitute(scheme.body, &types);
            let scoped = types.into_iter().filter(|&(it, _)| self.store.rigid(it).is_scoped);
            self.scope_over_body(scoped.collect::<Vec<_>>());
        }
        self.store.unify(of_class, own).map_err(|_| {
            let message = format!("the class gives this method the type {}", self.quoted(of_class));
            SourceError::at(signature.span, message)
        })
    }

    /// The evidence for an instance's superclasses. For a derived instance, this also checks that
    /// its fields have the instances that its methods will need.
    pub(crate) fn superclass_evidence(&mut self, id: InstanceId) -> Result<Superclasses> {
        if let Some(known) = self.definitions.superclasses.get(&id) {
            return Ok(known.clone());
        }
        let span = self.environment.instance(id)?.span;
        let found = self.alone(span, |this| {
            let (head, rigids) = this.rigid_head(id)?;
            let context = this.context_at(id, &rigids)?;
            let parameters = this.assume(context, span)?.into();
            let superclasses = this.superclasses(&head)?.into_iter();
            let evidence = superclasses.map(|it| this.want(it, span, Need::Superclass)).collect();
            if this.environment.sources().is_user(span) {
                for needed in this.needed_to_derive(id)? {
                    let needed = this.store.substitute_in(&needed, &rigids);
                    this.want(needed, span, Need::Deriving);
                }
            }
            let wrapped = this.on_representation(id, &head)?;
            let representation = wrapped.map(|it| this.want(it, span, Need::Deriving));
            Ok(Superclasses { parameters, evidence, representation })
        })?;
        self.definitions.superclasses.insert(id, found.clone());
        Ok(found)
    }

    /// Checks all of an instance. The methods of a derived one are left until they are reached.
    pub(super) fn check_instance(&mut self, id: InstanceId) -> Result<()> {
        let instance = self.environment.instance(id)?;
        let head = self.instance_head(id)?;
        for other in self.candidates_for(&head.predicate)?.into_iter().filter(|&it| it < id) {
            let first = self.environment.instance(other)?.span;
            if self.environment.sources().is_user(first)
                == self.environment.sources().is_user(instance.span)
                && self.is_as_specific(id, other)?
                && self.is_as_specific(other, id)?
            {
                let written = quote(&self.show_predicate(&head.predicate));
                return Err(SourceError::at(
                    instance.span,
                    format!("the instance {written} is declared twice"),
                )
                .with_label(first, "first declared here"));
            }
        }
        self.superclass_evidence(id).map(drop)
    }

    /// Lists the methods of a class.
    pub(crate) fn methods_of(&mut self, class: written::ClassId) -> Result<Vec<MethodId>> {
        let count = self.environment.class(class)?.methods.len();
        Ok((0..count).map(|position| MethodId { class, position }).collect())
    }

    /// How many dictionaries a method takes after that of its class: one for the `Monoid m` of `foldMap`.
    pub(crate) fn own_constraints(&mut self, method: MethodId) -> Result<usize> {
        let declared = self.method_in_class(method)?;
        Ok(self.store.scheme(declared).map_or(0, |scheme| scheme.context.len()))
    }
}
