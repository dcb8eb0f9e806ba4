//! Declares the constructors of a resolved tree in the core program, and maps the one to the other.

use std::collections::BTreeSet;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::naming::stem;
use crate::resolve::{Constructor, ConstructorId, DataConstructor, DataTypes};
use crate::syntax::ast::{spelling, tuple_name};
use crate::term::{ConId, ConstructorDeclaration, ConstructorSyntax, Program, Symbols};

#[derive(Clone, Debug, Default)]
pub(super) struct Constructors {
    /// How many of the resolver's types the program has.
    declared_types: usize,
    /// The core's id for each constructor that is not built in.
    named: FxHashMap<ConstructorId, ConId>,
    /// The tuples that have been used, by their number of fields.
    tuples: FxHashMap<usize, ConId>,
    strict_fields: FxHashMap<ConId, Rc<[usize]>>,
    newtypes: BTreeSet<ConId>,
}

impl Constructors {
    /// Declares the types that the program does not have yet.
    pub(super) fn declare_new_types(&mut self, types: &DataTypes, program: &mut Program) {
        for family in &types.families()[self.declared_types..] {
            let declared = family.iter().map(|&id| declaration(&types[id], &mut program.symbols));
            let first = program.constructors.declare(declared.collect());
            for (&id, con) in family.iter().zip((first.0..).map(ConId)) {
                self.named.insert(id, con);
                if !types[id].strict_fields.is_empty() {
                    self.strict_fields.insert(con, types[id].strict_fields[..].into());
                }
                if types[id].is_newtype {
                    self.newtypes.insert(con);
                }
            }
        }
        self.declared_types = types.families().len();
    }

    /// The core's id for a constructor. A tuple is declared when it is first used.
    pub(super) fn in_core(&mut self, constructor: Constructor, program: &mut Program) -> ConId {
        match constructor {
            // A built-in constructor has the same number in both tables.
            Constructor::Named(id) => self.named.get(&id).copied().unwrap_or(ConId(id.0)),
            Constructor::Tuple(arity) => *self.tuples.entry(arity).or_insert_with(|| {
                let tuple = positional(&tuple_name(arity), arity, &mut program.symbols);
                program.constructors.declare(vec![ConstructorDeclaration {
                    syntax: ConstructorSyntax::Tuple,
                    ..tuple
                }])
            }),
        }
    }

    /// The positions of the fields that are evaluated before the constructor is applied.
    pub(super) fn strict_fields(&self, con: ConId) -> Option<Rc<[usize]>> {
        self.strict_fields.get(&con).cloned()
    }

    pub(super) fn newtypes(&self) -> Vec<ConId> {
        self.newtypes.iter().copied().collect()
    }

    pub(super) fn is_newtype(&self, con: ConId) -> bool {
        self.newtypes.contains(&con)
    }
}

fn declaration(constructor: &DataConstructor, symbols: &mut Symbols) -> ConstructorDeclaration {
    let mut declared = positional(&constructor.name, constructor.arity, symbols);
    if !constructor.labels.is_empty() {
        let labels = constructor.labels.iter().map(|label| symbols.intern(&spelling(label)));
        declared.fields = labels.collect();
        declared.syntax = ConstructorSyntax::Record;
    } else if let Some(precedence) = constructor.precedence {
        declared.syntax = ConstructorSyntax::Infix { precedence };
    }
    declared
}

/// A prefix constructor whose fields are named after it, as in `just1` or `ring2`.
fn positional(name: &str, arity: usize, symbols: &mut Symbols) -> ConstructorDeclaration {
    let stem = match stem(&name.to_lowercase()) {
        _ if name == "(,)" => "pair".into(),
        _ if name.starts_with('(') => "tuple".into(),
        stem if stem.starts_with(char::is_lowercase) => stem,
        _ => "field".into(),
    };
    let fields = (1..=arity).map(|field| symbols.intern(&format!("{stem}{field}"))).collect();
    ConstructorDeclaration {
        name: symbols.intern(&spelling(name)),
        fields,
        syntax: ConstructorSyntax::Prefix,
    }
}
