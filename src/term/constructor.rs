//! Data constructors, and the types that order them.

use std::ops::Range;

use super::{Symbol, Symbols};

super::index_type! {
    /// A data constructor. Those of one type are numbered in a row, in their declared order.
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
    /// `Print#io x`: the printer shows `x` and ends the line.
    pub(crate) const PRINT: ConId = ConId(8);
    /// `PutStr#io s`: the printer writes the characters of `s`.
    pub(crate) const PUT_STR: ConId = ConId(9);
    /// `Return#io`: the printer does nothing. Before it comes `Then#io a b`: `a`, and then `b`.
    pub(crate) const RETURN: ConId = ConId(11);
    /// `Apply#free f a`: an inert constant applied to an argument, which D.free builds.
    pub(crate) const APPLY: ConId = ConId(12);

    pub(crate) const fn bool(value: bool) -> ConId {
        ConId(value as u32)
    }

    pub(crate) fn is_action(self) -> bool {
        (Self::PRINT..=Self::RETURN).contains(&self)
    }
}

/// The built-in types, in the order of the constants above.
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
pub(crate) enum Style {
    Prefix,
    Infix {
        precedence: u8,
    },
    /// With its fields' names as labels.
    Record,
    Tuple,
}

/// A constructor as a declaration gives it.
#[derive(Clone, Debug)]
pub(crate) struct Declared {
    /// As in prefix position: `Just`, `(:+:)`, `(,)`.
    pub name: Symbol,
    /// What each field's binder is named for.
    pub fields: Vec<Symbol>,
    pub style: Style,
}

#[derive(Clone, Debug)]
pub(crate) struct Constructor {
    pub name: Symbol,
    pub fields: Vec<Symbol>,
    pub style: Style,
    /// The numbers of all the constructors of its type.
    pub family: Range<u32>,
}

#[derive(Clone, Debug)]
pub(crate) struct Constructors(Vec<Constructor>);

impl Constructors {
    pub(super) fn built_in(symbols: &mut Symbols) -> Self {
        let mut constructors = Constructors(Vec::new());
        for family in BUILT_IN {
            let declared = family.iter().map(|(name, fields)| Declared {
                name: symbols.intern(name),
                fields: fields.iter().map(|field| symbols.intern(field)).collect(),
                style: if *name == "()" { Style::Tuple } else { Style::Prefix },
            });
            constructors.declare(declared.collect());
        }
        constructors
    }

    /// Adds a type, and gives its first constructor.
    pub(crate) fn declare(&mut self, declared: Vec<Declared>) -> ConId {
        let first = ConId::at(self.0.len());
        let family = first.0..first.0 + declared.len() as u32;
        self.0.extend(declared.into_iter().map(|Declared { name, fields, style }| Constructor {
            name,
            fields,
            style,
            family: family.clone(),
        }));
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
