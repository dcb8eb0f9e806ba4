//! The names that stand for core forms.

use crate::term::{Op, Prim, Side};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Builtin {
    Cons,
    Select(Side),
    Prim(Prim),
    Op(Op),
    Seq,
    Error,
    And,
    Or,
}

const NAMED: &[(&str, Builtin)] = &[
    ("cons", Builtin::Cons),
    ("car", Builtin::Select(Side::Car)),
    ("cdr", Builtin::Select(Side::Cdr)),
    ("compare", Builtin::Op(Op::Compare)),
    ("seq", Builtin::Seq),
    ("error", Builtin::Error),
    ("&&", Builtin::And),
    ("||", Builtin::Or),
];

impl Builtin {
    pub(super) fn all() -> impl Iterator<Item = (&'static str, Builtin)> {
        let prims = Prim::ALL.into_iter().map(|prim| (prim.spelling(), Builtin::Prim(prim)));
        let ops = Op::ALL.into_iter().map(|op| (op.spelling(), Builtin::Op(op)));
        NAMED.iter().copied().chain(ops).chain(prims)
    }

    /// Any of them may be spelled with `#prim`, which nothing shadows: `seq#prim`, `(+)#prim`.
    pub(super) fn named(name: &str) -> Option<Builtin> {
        let stem = name.strip_suffix("#prim").map(|stem| stem.trim_matches(['(', ')']));
        let mut all = Builtin::all();
        all.find(|&(known, _)| known == name || Some(known) == stem).map(|(_, builtin)| builtin)
    }

    /// What its parameters are named for when it is eta-expanded.
    pub(super) fn parameters(self) -> &'static [&'static str] {
        match self {
            Builtin::Select(_) => &["pair"],
            Builtin::Prim(_) => &["operand"],
            Builtin::Error => &["message"],
            Builtin::Cons | Builtin::Op(_) | Builtin::Seq | Builtin::And | Builtin::Or => {
                &["left", "right"]
            }
        }
    }
}
