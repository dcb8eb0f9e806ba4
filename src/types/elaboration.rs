//! What the checker finds out for lowering: which dictionaries are taken and passed, and where.
//!
//! A *dictionary* holds the methods of one instance. An overloaded definition takes one for each
//! constraint of its type, and *evidence* says how to get the one that a use must pass. The resolved
//! tree stays as it is, and these tables refer to its nodes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::resolve::declarations::InstanceId;
use crate::resolve::tree::LocalId;
use crate::syntax::ast::Node;
use crate::term::index_type;

index_type! {
    /// A dictionary that a definition takes, or that a pattern finds in a constructor.
    DictionaryId
}

index_type! {
    /// A piece of [`Evidence`].
    EvidenceId
}

/// How to get the dictionary for a constraint.
#[derive(Clone, Debug)]
pub(crate) enum Evidence {
    /// The constraint is still to be solved. None of these is left in a checked definition.
    Pending,
    Parameter(DictionaryId),
    /// An instance, with evidence for each constraint of its context.
    Instance(InstanceId, Vec<EvidenceId>),
    /// The superclass at this position of another dictionary's class.
    Superclass(EvidenceId, usize),
    /// The instance of `Typeable` for the type constructor that this text identifies.
    Typeable(Rc<str>),
    /// An instance whose context comes to need this very dictionary, as that of `Show (Fix f)` does.
    Recursive(EvidenceId),
    /// The [`Evidence::Recursive`] that this is a part of.
    Enclosing(EvidenceId),
}

/// The identity of a node of a resolved tree: the address of its box, which stays put for as long
/// as the tree is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeKey(usize);

impl NodeKey {
    pub(crate) fn of<K: Default>(node: &Node<K>) -> Self {
        NodeKey(std::ptr::from_ref::<K>(&node.kind).addr())
    }
}

/// The dictionaries that something takes, in the order of its constraints.
pub(crate) type Parameters = Rc<[DictionaryId]>;

/// How the run treats the value of `main`, or of the expression that replaces it.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Entry {
    /// The machine's printer shows the value, which it does as `show` would if there is one.
    #[default]
    Value,
    /// The value is printed by this instance of `Show`.
    Shown(EvidenceId),
    Action,
    /// The action is performed, and its result is printed by this instance of `Show`.
    ShownAction(EvidenceId),
}

#[derive(Default)]
pub(crate) struct Elaboration {
    pub(super) evidence: Vec<Evidence>,
    pub(super) dictionary_count: usize,
    pub(super) passed: FxHashMap<NodeKey, Rc<[EvidenceId]>>,
    pub(super) taken: FxHashMap<NodeKey, Parameters>,
    pub(super) failures: FxHashMap<NodeKey, EvidenceId>,
    pub(super) overloaded: FxHashMap<LocalId, Parameters>,
    /// The evidence that `main` is applied to, if it is overloaded.
    pub main: Rc<[EvidenceId]>,
    pub entry: Entry,
}

impl Elaboration {
    pub(crate) fn evidence(&self, id: EvidenceId) -> &Evidence {
        &self.evidence[id.index()]
    }

    /// The evidence that a node needs. For a name, a record or an annotated expression, it is what
    /// that is applied to. For sugar, it is for the class of the methods that the sugar stands for:
    /// `Num` for an integer, `Monad` for a `do` block, `Num` and then `Eq` for a number pattern.
    pub(crate) fn passed<K: Default>(&self, node: &Node<K>) -> Rc<[EvidenceId]> {
        self.passed.get(&NodeKey::of(node)).cloned().unwrap_or_default()
    }

    /// The dictionaries that an expression takes, where it must be overloaded, or that a
    /// constructor's pattern brings into scope.
    pub(crate) fn taken<K: Default>(&self, node: &Node<K>) -> Parameters {
        self.taken.get(&NodeKey::of(node)).cloned().unwrap_or_default()
    }

    /// The evidence for `MonadFail`, if this pattern of a `do` block can fail.
    pub(crate) fn failure<K: Default>(&self, pattern: &Node<K>) -> Option<EvidenceId> {
        self.failures.get(&NodeKey::of(pattern)).copied()
    }

    /// The dictionaries that a definition takes, if it is overloaded.
    pub(crate) fn parameters_of(&self, definition: LocalId) -> Option<Parameters> {
        self.overloaded.get(&definition).cloned()
    }

    pub(super) fn add_evidence(&mut self, evidence: Evidence) -> EvidenceId {
        self.evidence.push(evidence);
        EvidenceId::at(self.evidence.len() - 1)
    }

    pub(super) fn add_dictionary(&mut self) -> DictionaryId {
        self.dictionary_count += 1;
        DictionaryId::at(self.dictionary_count - 1)
    }

    pub(super) fn pass(&mut self, node: NodeKey, evidence: Vec<EvidenceId>) {
        if !evidence.is_empty() {
            self.passed.insert(node, evidence.into());
        }
    }

    pub(super) fn take(&mut self, node: NodeKey, parameters: Vec<DictionaryId>) {
        if !parameters.is_empty() {
            self.taken.insert(node, parameters.into());
        }
    }

    pub(super) fn overload(&mut self, definition: LocalId, parameters: &[DictionaryId]) {
        if !parameters.is_empty() {
            self.overloaded.insert(definition, parameters.into());
        }
    }
}
