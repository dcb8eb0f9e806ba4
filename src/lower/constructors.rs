//! Declares the constructors of a resolved tree in the core program, and maps the one to the other.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::naming::stem;
use crate::resolve::{Constructor, ConstructorId, DataConstructor, DataTypes};
use crate::syntax::ast::{spelling, tuple_name};
use crate::term::{ConId, ConstructorDeclaration, ConstructorSyntax, Program, Symbols};

#[derive(Clone, Debug, Default)]
pub(super) struct Constructors {
    /// The core's id for each constructor that is not built in.
    named: FxHashMap<ConstructorId, ConId>,
    /// The tuples that have been used, by their number of fields.
    tuples: FxHashMap<usize, ConId>,
    /// The cells of dictionaries, by the name of their class and their number of fields.
    dictionaries: FxHashMap<(String, usize), ConId>,
    strict_fields: FxHashMap<ConId, Rc<[usize]>>,
    newtypes: FxHashSet<ConId>,
    erased: FxHashSet<ConId>,
}

impl Constructors {
    /// The core's id for a constructor. Its type is declared when it is first used.
    pub(super) fn in_core(
        &mut self,
        constructor: Constructor,
        types: &DataTypes,
        program: &mut Program,
    ) -> ConId {
        match constructor {
            // A built-in constructor has the same number in both tables.
            Constructor::Named(id) if ConId(id.0).is_built_in() => ConId(id.0),
            Constructor::Named(id) => {
                if !self.named.contains_key(&id) {
                    self.declare_type_of(id, types, program);
                }
                self.named[&id]
            }
            Constructor::Tuple(arity) => *self.tuples.entry(arity).or_insert_with(|| {
                let tuple = positional(&tuple_name(arity), arity, &mut program.symbols);
                program.constructors.declare(vec![ConstructorDeclaration {
                    syntax: ConstructorSyntax::Tuple,
                    ..tuple
                }])
            }),
        }
    }

    fn declare_type_of(&mut self, member: ConstructorId, types: &DataTypes, program: &mut Program) {
        let family = || types.family_of(member).iter().copied();
        let declared = family().map(|id| declaration(&types[id], &mut program.symbols));
        let first = program.constructors.declare(declared.collect());
        for (id, con) in family().zip((first.0..).map(ConId)) {
            self.named.insert(id, con);
            if !types[id].strict_fields.is_empty() {
                self.strict_fields.insert(con, types[id].strict_fields[..].into());
            }
            self.newtypes.extend(types[id].is_newtype.then_some(con));
            self.erased.extend(types[id].is_erased.then_some(con));
        }
    }

    /// The constructor of the dictionaries of a class, which have this many fields.
    pub(super) fn dictionary(&mut self, class: &str, arity: usize, program: &mut Program) -> ConId {
        *self.dictionaries.entry((class.to_owned(), arity)).or_insert_with(|| {
            let fields =
                (1..=arity).map(|at| program.symbols.intern(&format!("member{at}#dictionary")));
            let fields = fields.collect();
            let name = program.symbols.intern(&format!("{class}#dictionary"));
            program.constructors.declare(vec![ConstructorDeclaration {
                name,
                fields,
                syntax: ConstructorSyntax::Prefix,
            }])
        })
    }

    /// The positions of the fields that are evaluated before the constructor is applied.
    pub(super) fn strict_fields(&self, con: ConId) -> Option<Rc<[usize]>> {
        self.strict_fields.get(&con).cloned()
    }

    /// Whether it is a newtype's constructor that no run holds, so that its value is that of its field.
    pub(super) fn is_erased(&self, con: ConId) -> bool {
        self.erased.contains(&con)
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
    let kept =
        (1..=constructor.dictionaries).map(|at| symbols.intern(&format!("kept{at}#dictionary")));
    declared.fields.extend(kept);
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
