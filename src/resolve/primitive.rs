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
    /// An `error` whose exception says where the user has called it.
    ErrorWithPlace,
    /// `&&`, which becomes an `if`.
    And,
    /// `||`, which becomes an `if`.
    Or,
    /// `rewrap#prim x y` applies the constructor of the newtype value `x` to `y`, by a `case`.
    Rewrap,
    /// `identity#prim x` is `x` itself, at any type, and takes no step.
    Identity,
}

/// The names of the primitives, besides those that [`Prim`] and [`Op`] spell.
const NAMED: &[(&str, Primitive)] = &[
    ("cons", Primitive::Cons),
    ("car", Primitive::Select(Side::Car)),
    ("cdr", Primitive::Select(Side::Cdr)),
    ("compare", Primitive::Op(Op::Compare)),
    ("seq", Primitive::Seq),
    ("error", Primitive::Error(Fault::Call)),
    ("errorWithPlace#prim", Primitive::ErrorWithPlace),
    ("throw#prim", Primitive::Error(Fault::Throw)),
    ("&&", Primitive::And),
    ("||", Primitive::Or),
    ("rewrap#prim", Primitive::Rewrap),
    ("identity#prim", Primitive::Identity),
    ("add#prim", Primitive::Op(Op::Add)),
    ("sub#prim", Primitive::Op(Op::Sub)),
    ("mul#prim", Primitive::Op(Op::Mul)),
    ("eq#prim", Primitive::Op(Op::Eq)),
    ("ne#prim", Primitive::Op(Op::Ne)),
    ("lt#prim", Primitive::Op(Op::Lt)),
    ("le#prim", Primitive::Op(Op::Le)),
    ("gt#prim", Primitive::Op(Op::Gt)),
    ("ge#prim", Primitive::Op(Op::Ge)),
    ("divide#prim", Primitive::Op(Op::Divide)),
    ("raise#prim", Primitive::Op(Op::Raise)),
    ("addInt#prim", Primitive::Op(Op::IntAdd)),
    ("subInt#prim", Primitive::Op(Op::IntSub)),
    ("mulInt#prim", Primitive::Op(Op::IntMul)),
    ("and#prim", Primitive::And),
    ("or#prim", Primitive::Or),
];

impl Primitive {
    /// Every primitive, with its name.
    pub(super) fn all() -> impl Iterator<Item = (&'static str, Primitive)> {
        let prims = Prim::ALL.into_iter().map(|prim| (prim.spelling(), Primitive::Prim(prim)));
        // A program without types has no floating-point numbers, so `/` and `**` are not in scope.
        let ops = Op::ALL.into_iter().filter(|op| !matches!(op, Op::Divide | Op::Raise));
        let ops = ops.map(|op| (op.spelling(), Primitive::Op(op)));
        NAMED.iter().copied().chain(ops).chain(prims)
    }

    /// The primitive of this name. Each also has a name with `#prim`, such as `seq#prim` or
    /// `(+)#prim`, so that a printed term can use it where a variable hides its usual name.
    pub(crate) fn named(name: &str) -> Option<Primitive> {
        let stem = name.strip_suffix("#prim").map(|stem| stem.trim_matches(['(', ')']));
        let mut all = Primitive::all();
        all.find(|&(known, _)| known == name || Some(known) == stem).map(|(_, primitive)| primitive)
    }
}
