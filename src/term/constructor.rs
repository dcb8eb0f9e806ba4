//! The table of a program's data constructors: the built-in ones, followed by those that it
//! declares.
//!
//! The core has no types. All that is left of a data type is its family, the range of numbers that
//! its constructors have, which is enough to compare and enumerate them.

use std::ops::Range;

use super::{Symbol, Symbols};

super::index_type! {
    /// A data constructor. The constructors of one type have consecutive numbers, in the order of
    /// their declaration.
    ConId
}

impl ConId {
    pub(crate) const FALSE: ConId = ConId(0);
    pub(crate) const TRUE: ConId = ConId(1);
    pub(crate) const NIL: ConId = ConId(2);
    pub(crate) const CONS: ConId = ConId(3);
    pub(crate) const UNIT: ConId = ConId(4);
    pub(crate) const LT: ConId = ConId(5);
    pub(crate) const EQ: ConId = ConId(6);
    pub(crate) const GT: ConId = ConId(7);
    /// The action `Print#io x`, for which the printer shows `x` and ends the line.
    pub(crate) const PRINT: ConId = ConId(8);
    /// The action `PutStr#io s`, for which the printer writes the characters of `s`.
    pub(crate) const PUT_STR: ConId = ConId(9);
    /// The action `Then#io a b` performs `a` and then `b`.
    pub(crate) const THEN: ConId = ConId(10);
    /// The action `Return#io` does nothing.
    pub(crate) const RETURN: ConId = ConId(11);
    /// `Apply#free f a`, the application of an inert constant to an argument, which D.free builds.
    pub(crate) const APPLY: ConId = ConId(12);

    pub(crate) const fn bool(value: bool) -> ConId {
        ConId(value as u32)
    }

    /// Tests whether every program has this constructor, under this very number.
    pub(crate) fn is_built_in(self) -> bool {
        self <= Self::APPLY
    }

    /// Tests whether this is a constructor of the IO actions that the printer performs.
    pub(crate) fn is_action(self) -> bool {
        (Self::PRINT..=Self::RETURN).contains(&self)
    }
}

/// The built-in types, each as its constructors with the names of their fields. The order must
/// match the constants of [`ConId`].
const BUILT_IN: &[&[(&str, &[&str])]] = &[
    &[("False", &[]), ("True", &[])],
    &[("[]", &[]), ("cons", &["hd", "tl"])],
    &[("()", &[])],
    &[("LT", &[]), ("EQ", &[]), ("GT", &[])],
    &[
        ("Print#io", &["shown#io"]),
        ("PutStr#io", &["text#io"]),
        ("Then#io", &["first#io", "rest#io"]),
        ("Return#io", &[]),
    ],
    &[("Apply#free", &["function#apply", "argument#apply"])],
];

/// How a derived `show` writes a constructor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ConstructorSyntax {
    /// Before its fields: `Just 1`.
    Prefix,
    /// Between its two fields: `1 :+ 2`.
    Infix { precedence: u8 },
    /// With the names of its fields as labels: `Point {px = 1, py = 2}`.
    Record,
    /// As parentheses and commas: `(1,2)`.
    Tuple,
}

/// A constructor as its declaration describes it, before it has a number.
#[derive(Clone, Debug)]
pub(crate) struct ConstructorDeclaration {
    /// The name as it is written in prefix position: `Just`, `(:+:)`, `(,)`.
    pub name: Symbol,
    /// A name for each field. The binder that holds the field at run time is named after it.
    pub fields: Vec<Symbol>,
    pub syntax: ConstructorSyntax,
}

/// A constructor in the table: the parts of its [`ConstructorDeclaration`], and the type that it
/// belongs to.
#[derive(Clone, Debug)]
pub(crate) struct Constructor {
    pub name: Symbol,
    pub fields: Vec<Symbol>,
    pub syntax: ConstructorSyntax,
    /// The numbers of all the constructors of its type, its own included.
    pub family: Range<u32>,
}

/// All the constructors of a program, indexed by [`ConId`].
#[derive(Clone, Debug)]
pub(crate) struct Constructors(Vec<Constructor>);

impl Constructors {
    /// Returns the table that every program starts with.
    pub(super) fn built_in(symbols: &mut Symbols) -> Self {
        let mut constructors = Constructors(Vec::new());
        for family in BUILT_IN {
            let declared = family.iter().map(|(name, fields)| ConstructorDeclaration {
                name: symbols.intern(name),
                fields: fields.iter().map(|field| symbols.intern(field)).collect(),
                syntax: if *name == "()" {
                    ConstructorSyntax::Tuple
                } else {
                    ConstructorSyntax::Prefix
                },
            });
            constructors.declare(declared.collect());
        }
        constructors
    }

    /// Adds a type with these constructors, and returns the number of the first.
    pub(crate) fn declare(&mut self, declared: Vec<ConstructorDeclaration>) -> ConId {
        let first = ConId::at(self.0.len());
        let family = first.0..first.0 + declared.len() as u32;
        self.0.extend(declared.into_iter().map(
            |ConstructorDeclaration { name, fields, syntax }| Constructor {
                name,
                fields,
                syntax,
                family: family.clone(),
            },
        ));
        first
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (ConId, &Constructor)> {
        self.0.iter().enumerate().map(|(index, constructor)| (ConId::at(index), constructor))
    }
}

impl std::ops::Index<ConId> for Constructors {
    type Output = Constructor;

    fn index(&self, con: ConId) -> &Constructor {
        &self.0[con.index()]
    }
}
