//! The primitives: names that no library defines, because they stand for forms of the core.

use crate::term::{Fault, Op, Prim, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Primitive {
    Cons,
    Select(Side),
    Prim(Prim),
    Op(Op),
    Seq,
    Error(Fault),
    /// `&&`, which becomes an `if`.
    And,
    /// `||`, which becomes an `if`.
    Or,
    /// `rewrap#prim x y` applies the constructor of the newtype value `x` to `y`, by a `case`.
    Rewrap,
}

/// The names of the primitives, besides those that [`Prim`] and [`Op`] spell.
const NAMED: &[(&str, Primitive)] = &[
    ("cons", Primitive::Cons),
    ("car", Primitive::Select(Side::Car)),
    ("cdr", Primitive::Select(Side::Cdr)),
    ("compare", Primitive::Op(Op::Compare)),
    ("seq", Primitive::Seq),
    ("error", Primitive::Error(Fault::Call)),
    ("throw#prim", Primitive::Error(Fault::Throw)),
    ("&&", Primitive::And),
    ("||", Primitive::Or),
    ("rewrap#prim", Primitive::Rewrap),
];

impl Primitive {
    /// Every primitive, with its name.
    pub(super) fn all() -> impl Iterator<Item = (&'static str, Primitive)> {
        let prims = Prim::ALL.into_iter().map(|prim| (prim.spelling(), Primitive::Prim(prim)));
        let ops = Op::ALL.into_iter().map(|op| (op.spelling(), Primitive::Op(op)));
        NAMED.iter().copied().chain(ops).chain(prims)
    }

    /// The primitive of this name. Each also has a name with `#prim`, such as `seq#prim` or
    /// `(+)#prim`, so that a printed term can use it where a variable hides its usual name.
    pub(super) fn named(name: &str) -> Option<Primitive> {
        let stem = name.strip_suffix("#prim").map(|stem| stem.trim_matches(['(', ')']));
        let mut all = Primitive::all();
        all.find(|&(known, _)| known == name || Some(known) == stem).map(|(_, primitive)| primitive)
    }
}
