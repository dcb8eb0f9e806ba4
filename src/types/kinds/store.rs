//! Kinds as inference holds them: numbered nodes, with links for those that are found to be equal.

use rustc_hash::FxHashSet;

use crate::resolve::declarations as written;
use crate::term::{deep, index_type};

index_type! {
    /// A kind in the [`Store`].
    Kind
}

impl Kind {
    /// The kind of the types that have values, such as `Int` and `Maybe Int`.
    pub(super) const TYPE: Kind = Kind(0);
    pub(super) const CONSTRAINT: Kind = Kind(1);
    /// The kind of a parameter that its declaration never uses. It agrees with every kind.
    const ANY: Kind = Kind(2);
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Type,
    Constraint,
    Any,
    Function(Kind, Kind),
    Unknown,
}

#[derive(Clone, Copy)]
enum Node {
    Root(Shape),
    Link(Kind),
}

pub(super) struct Store {
    nodes: Vec<Node>,
    /// The pairs of function kinds that have been unified. Parts may be shared, so without this a
    /// comparison could take exponential time.
    compared: FxHashSet<(Kind, Kind)>,
    /// The function kinds that are known to have no unknowns in them.
    settled: FxHashSet<Kind>,
}

impl Default for Store {
    fn default() -> Self {
        Store {
            nodes: [Shape::Type, Shape::Constraint, Shape::Any].map(Node::Root).to_vec(),
            compared: FxHashSet::default(),
            settled: FxHashSet::default(),
        }
    }
}

impl Store {
    fn add(&mut self, shape: Shape) -> Kind {
        self.nodes.push(Node::Root(shape));
        Kind::at(self.nodes.len() - 1)
    }

    pub(super) fn unknown(&mut self) -> Kind {
        self.add(Shape::Unknown)
    }

    pub(super) fn function(&mut self, parameters: &[Kind], result: Kind) -> Kind {
        parameters.iter().rev().fold(result, |rest, &next| self.add(Shape::Function(next, rest)))
    }

    pub(super) fn convert(&mut self, kind: &written::Kind) -> Kind {
        match kind {
            written::Kind::Type => Kind::TYPE,
            written::Kind::Constraint => Kind::CONSTRAINT,
            written::Kind::Unknown => self.unknown(),
            written::Kind::Function(parameter, result) => {
                let (parameter, result) = deep(|| (self.convert(parameter), self.convert(result)));
                self.function(&[parameter], result)
            }
        }
    }

    /// Follows the links from a kind, and halves their number on the way.
    fn find(&mut self, mut kind: Kind) -> (Kind, Shape) {
        loop {
            match self.nodes[kind.index()] {
                Node::Root(shape) => return (kind, shape),
                Node::Link(next) => {
                    if let link @ Node::Link(_) = self.nodes[next.index()] {
                        self.nodes[kind.index()] = link;
                    }
                    kind = next;
                }
            }
        }
    }

    pub(super) fn shape(&mut self, kind: Kind) -> Shape {
        self.find(kind).1
    }

    /// The kinds of the arguments that a type of this kind is known to take, and what then remains.
    pub(super) fn split(&mut self, mut kind: Kind) -> (Vec<Kind>, Kind) {
        let mut parameters = Vec::new();
        while let Shape::Function(parameter, result) = self.shape(kind) {
            parameters.push(parameter);
            kind = result;
        }
        (parameters, kind)
    }

    /// The kinds of the first argument and of the result, if a type of this kind can be applied.
    pub(super) fn as_function(&mut self, kind: Kind) -> Option<(Kind, Kind)> {
        match self.find(kind) {
            (_, Shape::Function(parameter, result)) => Some((parameter, result)),
            (_, Shape::Any) => Some((Kind::ANY, Kind::ANY)),
            (root, Shape::Unknown) => {
                let (parameter, result) = (self.unknown(), self.unknown());
                self.nodes[root.index()] = Node::Root(Shape::Function(parameter, result));
                Some((parameter, result))
            }
            _ => None,
        }
    }

    /// Makes two kinds equal, and says whether that was possible.
    pub(super) fn unify(&mut self, left: Kind, right: Kind) -> bool {
        match (self.find(left), self.find(right)) {
            ((left, _), (right, _)) if left == right => true,
            ((_, Shape::Any), _) | (_, (_, Shape::Any)) => true,
            ((unknown, Shape::Unknown), (other, _)) | ((other, _), (unknown, Shape::Unknown)) => {
                let is_finite = !self.unknowns(other).contains(&unknown);
                if is_finite {
                    self.nodes[unknown.index()] = Node::Link(other);
                }
                is_finite
            }
            ((left, Shape::Function(a, b)), (right, Shape::Function(c, d))) => {
                self.compared.contains(&(left, right)) || {
                    let are_equal = deep(|| self.unify(a, c) && self.unify(b, d));
                    self.compared.extend(are_equal.then_some((left, right)));
                    are_equal
                }
            }
            _ => false,
        }
    }

    /// The unknowns in a kind. Parts may be shared, so each is visited once.
    fn unknowns(&mut self, kind: Kind) -> Vec<Kind> {
        let (mut unknowns, mut seen, mut pending) = (Vec::new(), FxHashSet::default(), vec![kind]);
        while let Some(next) = pending.pop() {
            match self.find(next) {
                (root, Shape::Unknown) => unknowns.push(root),
                (root, Shape::Function(parameter, result))
                    if !self.settled.contains(&root) && seen.insert(root) =>
                {
                    pending.extend([parameter, result]);
                }
                _ => {}
            }
        }
        if unknowns.is_empty() {
            self.settled.extend(seen);
        }
        unknowns
    }

    /// Settles the unknowns in the kinds of declarations that have been inferred together. As in
    /// Haskell 2010 an unknown becomes `Type`, but a parameter that nothing constrains takes any kind.
    pub(super) fn settle(&mut self, declared: &[Kind]) {
        let mut unused = Vec::new();
        for &kind in declared {
            let (parameters, result) = self.split(kind);
            self.solve_all(result, Kind::TYPE);
            for parameter in parameters {
                match self.shape(parameter) {
                    Shape::Unknown => unused.push(parameter),
                    _ => self.solve_all(parameter, Kind::TYPE),
                }
            }
        }
        unused.into_iter().for_each(|parameter| self.solve_all(parameter, Kind::ANY));
    }

    fn solve_all(&mut self, kind: Kind, solution: Kind) {
        for unknown in self.unknowns(kind) {
            self.nodes[unknown.index()] = Node::Link(solution);
        }
    }

    /// Writes a kind such as `(Type -> Type) -> Type`, with `...` for what goes beyond a line.
    pub(super) fn show(&mut self, kind: Kind) -> String {
        let mut text = String::new();
        self.write(kind, &mut text);
        text
    }

    fn write(&mut self, kind: Kind, text: &mut String) {
        const LONGEST: usize = 60;
        match self.shape(kind) {
            _ if text.len() > LONGEST => text.push_str("..."),
            Shape::Type | Shape::Unknown | Shape::Any => text.push_str("Type"),
            Shape::Constraint => text.push_str("Constraint"),
            Shape::Function(parameter, result) => {
                let needs_brackets = matches!(self.shape(parameter), Shape::Function(..));
                text.push_str(if needs_brackets { "(" } else { "" });
                self.write(parameter, text);
                text.push_str(if needs_brackets { ") -> " } else { " -> " });
                self.write(result, text);
            }
        }
    }
}
