//! Dictionaries, as lowering knows them and as a run holds them.
//!
//! Most dictionaries are known while the program is lowered, and then no run ever holds them: see
//! [`super::specialize`]. The rest, which come from polymorphic recursion, existential types and
//! higher ranks, are cells with a field for each superclass and each method.

use std::rc::Rc;

use super::Lowering;
use super::specialize::Target;
use crate::resolve::declarations::{ClassId, Derivation, InstanceId, MethodId, TypeConstructor};
use crate::syntax::ast::Node;
use crate::term::{Binding, Const, Form, Op, SourceForm, Span, TermId, VarId, deep};
use crate::types::{DictionaryId, Evidence, EvidenceId, KnownInstance};

/// A dictionary of more instances than this is passed at run time. That ends the copying of a
/// function which calls itself at ever larger types.
const MAX_KNOWN_SIZE: usize = 32;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Dictionary {
    /// An instance, with a dictionary for each constraint of its context.
    Instance(InstanceId, Rc<[Dictionary]>),
    /// The instance of `Typeable` for the type constructor that this text identifies.
    Typeable(Rc<str>),
    /// One that only the run knows, in this variable.
    Variable(VarId),
    /// The superclass at this position, of one that only the run knows.
    Superclass(Rc<Dictionary>, usize),
    /// One that contains itself, and so is made by the run. The evidence serves as its label.
    Recursive(EvidenceId, Rc<Dictionary>),
    /// The [`Dictionary::Recursive`] with this label that this one is a part of.
    Enclosing(EvidenceId),
}

impl Dictionary {
    /// Whether it is small and needs nothing from the run, so that code can be copied for it.
    pub(super) fn is_known(&self) -> bool {
        let mut pending = vec![self];
        for _ in 0..=MAX_KNOWN_SIZE {
            match pending.pop() {
                None => return true,
                Some(Dictionary::Instance(_, context)) => pending.extend(context.iter()),
                Some(Dictionary::Typeable(_)) => {}
                Some(_) => return false,
            }
        }
        false
    }

    /// The instances that it is made of, unless only the run knows even the outermost.
    pub(super) fn instances(&self) -> Option<KnownInstance> {
        let Dictionary::Instance(id, context) = self else { return None };
        Some(KnownInstance { id: *id, context: context.iter().map(Self::instances).collect() })
    }

    /// The dictionary with a variable in place of each mention of the recursive one with this label.
    fn tied(&self, label: EvidenceId, var: VarId) -> Dictionary {
        deep(|| match self {
            Dictionary::Enclosing(own) if *own == label => Dictionary::Variable(var),
            Dictionary::Instance(instance, context) => Dictionary::Instance(
                *instance,
                context.iter().map(|it| it.tied(label, var)).collect(),
            ),
            Dictionary::Recursive(own, inner) if *own != label => {
                Dictionary::Recursive(*own, Rc::new(inner.tied(label, var)))
            }
            _ => self.clone(),
        })
    }
}

impl Lowering<'_> {
    /// The dictionaries that the checker has found a node to need.
    pub(super) fn passed<K: Default>(&mut self, node: &Node<K>) -> Vec<Dictionary> {
        let evidence = self.checker.elaboration.passed(node);
        evidence.iter().map(|&it| self.dictionary(it)).collect()
    }

    pub(super) fn dictionary(&mut self, evidence: EvidenceId) -> Dictionary {
        deep(|| match self.checker.elaboration.evidence(evidence).clone() {
            Evidence::Instance(instance, context) => Dictionary::Instance(
                instance,
                context.iter().map(|&it| self.dictionary(it)).collect(),
            ),
            Evidence::Superclass(subclass, position) => {
                let subclass = self.dictionary(subclass);
                self.superclass(subclass, position)
            }
            Evidence::Typeable(key) => Dictionary::Typeable(key),
            Evidence::Recursive(inner) => {
                Dictionary::Recursive(evidence, Rc::new(self.dictionary(inner)))
            }
            Evidence::Enclosing(label) => Dictionary::Enclosing(label),
            // A pattern is simplified before its constructor's dictionaries are bound. All that
            // matters then is that they are not known.
            Evidence::Parameter(id) => self
                .dictionaries
                .get(&id)
                .cloned()
                .unwrap_or(Dictionary::Variable(VarId::default())),
            Evidence::Pending => {
                self.fail(Span::NOWHERE, "a constraint was left unsolved");
                Dictionary::Typeable("".into())
            }
        })
    }

    fn superclass(&mut self, of: Dictionary, position: usize) -> Dictionary {
        let Dictionary::Instance(instance, context) = &of else {
            return Dictionary::Superclass(Rc::new(of), position);
        };
        let found = self.checker.superclass_evidence(*instance);
        let Some(superclasses) = self.or_report(found) else { return of };
        self.with_dictionaries(&superclasses.parameters, context, |this| {
            this.dictionary(superclasses.evidence[position])
        })
    }

    /// The dictionary whose methods an erased newtype's instance has, if it takes them over.
    pub(super) fn representation(
        &mut self,
        instance: InstanceId,
        context: &[Dictionary],
    ) -> Option<Dictionary> {
        let declared = self.checker.environment.instance(instance);
        self.or_report(declared)?.derivation.filter(|it| matches!(it, Derivation::Newtype))?;
        let found = self.checker.superclass_evidence(instance);
        let found = self.or_report(found)?;
        let evidence = found.representation?;
        Some(self.with_dictionaries(&found.parameters, context, |this| this.dictionary(evidence)))
    }

    /// Lets some dictionary parameters stand for these dictionaries while `lower` runs.
    pub(super) fn with_dictionaries<T>(
        &mut self,
        parameters: &[DictionaryId],
        given: &[Dictionary],
        lower: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let bind = |(&id, dictionary): (_, &Dictionary)| {
            Some((id, self.dictionaries.insert(id, dictionary.clone())?))
        };
        let hidden: Vec<_> = parameters.iter().zip(given).filter_map(bind).collect();
        let result = lower(self);
        self.dictionaries.extend(hidden);
        result
    }

    /// Makes a variable for a dictionary that the run passes.
    pub(super) fn dictionary_variable(&mut self, span: Span) -> VarId {
        self.invent("dictionary", span)
    }

    /// The type constructor that a dictionary is for, if it is a known instance of the library's.
    pub(super) fn library_instance(&mut self, dictionary: &Dictionary) -> Option<TypeConstructor> {
        let Dictionary::Instance(id, _) = *dictionary else { return None };
        let span = self.checker.environment.instance(id).ok()?.span;
        self.checker
            .instance_constructor(id)
            .filter(|_| !self.checker.environment.sources().is_user(span))
    }

    /// Whether a dictionary is the library's instance for this one of its own types, such as `Int`.
    pub(super) fn is_for(&mut self, dictionary: &Dictionary, type_name: &str) -> bool {
        let wanted = self.checker.environment.known_type(type_name);
        wanted.is_some() && self.library_instance(dictionary) == wanted
    }

    /// Whether the machine compares values just as this dictionary of `Eq` or `Ord` would.
    pub(super) fn is_structural(&mut self, dictionary: &Dictionary) -> bool {
        let Dictionary::Instance(instance, context) = dictionary else { return false };
        self.checker.is_structural(*instance)
            && deep(|| context.iter().all(|it| self.is_structural(it)))
    }

    /// A term whose value is the dictionary's cell.
    pub(super) fn dictionary_term(&mut self, dictionary: &Dictionary, span: Span) -> TermId {
        self.stemming_from(SourceForm::Dictionary, span, |this| match dictionary {
            Dictionary::Variable(var) => this.draft.mention(*var, span),
            Dictionary::Superclass(subclass, position) => {
                this.dictionary_field(subclass, *position, span)
            }
            Dictionary::Instance(instance, context) => {
                let callee = this.copy(Target::Dictionary(*instance), context, span);
                this.call(callee, span, Vec::new(), span)
            }
            Dictionary::Recursive(label, inner) => {
                let var = this.dictionary_variable(span);
                let term = this.dictionary_term(&inner.tied(*label, var), span);
                let itself = this.draft.mention(var, span);
                this.draft.letrec(vec![Binding { var, term }], itself, span)
            }
            Dictionary::Enclosing(_) => {
                this.fail(span, "a part of a recursive dictionary was taken out of it");
                this.error("", span)
            }
            Dictionary::Typeable(key) => {
                let method = this.type_key(key, span);
                let con = this.constructors.dictionary("Typeable", 1, &mut this.program);
                this.construct(con, vec![method], span)
            }
        })
    }

    fn dictionary_field(&mut self, dictionary: &Dictionary, position: usize, span: Span) -> TermId {
        let cell = deep(|| self.dictionary_term(dictionary, span));
        let position = self.draft.constant(Const::int(position), span);
        self.draft.add(Form::Op(Op::Field, cell, position), span)
    }

    /// The one method of `Typeable`, which ignores its argument.
    pub(super) fn type_key(&mut self, key: &str, span: Span) -> TermId {
        let (ignored, text) = (self.invent("value", span), self.string(key, span));
        self.draft.lambdas(&[ignored], text, span)
    }

    /// Selects a method from a dictionary that only the run knows.
    pub(super) fn select_method(
        &mut self,
        method: MethodId,
        from: &Dictionary,
        span: Span,
    ) -> TermId {
        let position = self.superclass_count(method.class) + method.position;
        self.stemming_from(SourceForm::Dictionary, span, |this| {
            this.dictionary_field(from, position, span)
        })
    }

    fn superclass_count(&mut self, class: ClassId) -> usize {
        let found = self.checker.environment.class(class);
        self.or_report(found).map_or(0, |class| class.superclasses.len())
    }

    /// Applies a term to the cells of some dictionaries.
    pub(super) fn apply_dictionaries(
        &mut self,
        function: TermId,
        all: &[Dictionary],
        span: Span,
    ) -> TermId {
        all.iter().fold(function, |function, dictionary| {
            let argument = self.dictionary_term(dictionary, span);
            self.stemming_from(SourceForm::Dictionary, span, |this| {
                this.draft.add(Form::App(function, argument), span)
            })
        })
    }

    /// A function of `count` dictionaries, whose body `lower` makes.
    pub(super) fn over_dictionaries(
        &mut self,
        count: usize,
        span: Span,
        lower: impl FnOnce(&mut Self, Vec<Dictionary>) -> TermId,
    ) -> TermId {
        let parameters: Vec<_> = (0..count).map(|_| self.dictionary_variable(span)).collect();
        let body = lower(self, parameters.iter().copied().map(Dictionary::Variable).collect());
        self.stemming_from(SourceForm::Dictionary, span, |this| {
            this.draft.lambdas(&parameters, body, span)
        })
    }

    /// Builds the cell of an instance, given the dictionaries of its context.
    pub(super) fn dictionary_cell(
        &mut self,
        instance: InstanceId,
        context: &[Dictionary],
    ) -> TermId {
        let found = self.checker.environment.instance(instance);
        let Some(declared) = self.or_report(found) else { return self.error("", Span::NOWHERE) };
        let (class, span) = (declared.class, declared.span);
        let own = Dictionary::Instance(instance, context.into());
        let mut fields = Vec::new();
        for position in 0..self.superclass_count(class) {
            let superclass = self.superclass(own.clone(), position);
            fields.push(self.dictionary_term(&superclass, span));
        }
        for method in self.checker.methods_of(class).unwrap_or_default() {
            let count = self.checker.own_constraints(method).unwrap_or_default();
            fields.push(self.over_dictionaries(count, span, |this, further| {
                let callee =
                    this.method(method, &[std::slice::from_ref(&own), &further].concat(), span);
                this.call(callee, span, Vec::new(), span)
            }));
        }
        let name = self.checker.environment.class_name(class).text.clone();
        let con = self.constructors.dictionary(&name, fields.len(), &mut self.program);
        self.stemming_from(SourceForm::Dictionary, span, |this| this.construct(con, fields, span))
    }
}
