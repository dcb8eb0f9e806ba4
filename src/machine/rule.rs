//! The rules of the letrec machine as data: Figure 2, its extensions, and the printer's.
//!
//! This table is what the screen shows as a rule's card. The code that fires the rules is in
//! `fast::rules` and, for the literal machine, in `semantics`.

use crate::term::Program;

/// The family that a rule belongs to. The calculi have only reductions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Refocus,
    Rebuild,
    Need,
    Reduce,
    Print,
}

/// The description of a rule of any semantics.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct RuleInfo {
    pub label: &'static str,
    /// The rule of the letrec machine that this one is, or that it adapts to another machine.
    pub id: Option<Rule>,
    pub kind: RuleKind,
    /// What the rule does, as a phrase that starts with a verb.
    pub summary: &'static str,
    /// The left side of the rule in the paper's notation. `to` is the right side.
    pub from: &'static str,
    pub to: &'static str,
}

/// Declares the enum of the rules and the table of their descriptions, in the same order.
macro_rules! rules {
    ($($name:ident $label:literal $kind:ident $summary:literal $from:literal => $to:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(crate) enum Rule {
            $($name),*
        }

        impl Rule {
            pub(crate) const ALL: &[Rule] = &[$(Rule::$name),*];
            pub(crate) const TABLE: &[RuleInfo] = &[$(RuleInfo {
                label: $label,
                id: Some(Rule::$name),
                kind: RuleKind::$kind,
                summary: $summary,
                from: $from,
                to: $to,
            }),*];
        }
    };
}

impl Rule {
    /// The rules that come before those for effects, which are all that a pure program needs.
    pub(crate) const PURE: &[RuleInfo] = Self::TABLE.split_at(Rule::P2 as usize + 1).0;

    /// Lists the rules that a run of this program can use.
    pub(crate) fn table_for(program: &Program) -> &'static [RuleInfo] {
        if program.has_effects { Self::TABLE } else { Self::PURE }
    }

    #[inline(always)]
    pub(crate) const fn info(self) -> &'static RuleInfo {
        &Self::TABLE[self as usize]
    }
}

rules! {
    F1 "F.1" Refocus "finds a variable, and needs its value"
        "⟨X | E, x⟩f" => "⟨X | E, x⟩n";
    F2 "F.2" Refocus "finds a value, and returns it"
        "⟨X | E, v⟩f" => "⟨X | E, v⟩b";
    F3 "F.3" Refocus "sets the argument aside, and turns to the function"
        "⟨X | E, t₁ t₂⟩f" => "⟨X | E ∘ [□ t₂], t₁⟩f";
    F4 "F.4" Refocus "finds a letrec, which is a redex"
        "⟨X | E, letrec D in t⟩f" => "⟨X | E, letrec D in t⟩d";
    FLet "F.let" Refocus "finds a let, which is a redex"
        "⟨X | E, let x = t₁ in t₂⟩f" => "⟨X | E, let x = t₁ in t₂⟩d";
    FCons "F.cons" Refocus "finds a cons, which is a redex"
        "⟨X | E, cons t₁ t₂⟩f" => "⟨X | E, cons t₁ t₂⟩d";
    FCon "F.con" Refocus "finds a constructor with its arguments, which is a redex"
        "⟨X | E, C t₁ … tₙ⟩f" => "⟨X | E, C t₁ … tₙ⟩d";
    FCar "F.car" Refocus "turns to the pair whose head is wanted"
        "⟨X | E, car t⟩f" => "⟨X | E ∘ [car □], t⟩f";
    FCdr "F.cdr" Refocus "turns to the pair whose tail is wanted"
        "⟨X | E, cdr t⟩f" => "⟨X | E ∘ [cdr □], t⟩f";
    FPrim "F.prim" Refocus "turns to the operand of a primitive"
        "⟨X | E, f t⟩f" => "⟨X | E ∘ [f □], t⟩f";
    FOp "F.op" Refocus "sets the right operand aside, and turns to the left one"
        "⟨X | E, t₁ op t₂⟩f" => "⟨X | E ∘ [□ op t₂], t₁⟩f";
    FIf "F.if" Refocus "sets the branches aside, and turns to the condition"
        "⟨X | E, if t then t₁ else t₂⟩f" => "⟨X | E ∘ [if □ then t₁ else t₂], t⟩f";
    FSeq "F.seq" Refocus "turns to the first operand of seq"
        "⟨X | E, seq t₁ t₂⟩f" => "⟨X | E ∘ [seq □ t₂], t₁⟩f";
    FCase "F.case" Refocus "sets the alternatives aside, and turns to the scrutinee"
        "⟨X | E, case t of A⟩f" => "⟨X | E ∘ [case □ of A], t⟩f";

    B1 "B.1" Rebuild "finds only binders around the value: this is an answer"
        "⟨X | Eb, v⟩b" => "⟨X | ⟦Eb, v⟧⟩";
    B2 "B.2" Rebuild "brings the function to its argument"
        "⟨X | E ∘ [□ t] ∘ Eb, v⟩b" => "⟨X | E, ⟦Eb, v⟧ t⟩d";
    B3 "B.3" Rebuild "brings the value to the binder that was needed"
        "⟨X | E₁ ∘ [LR x = □, D in E₂] ∘ Eb, v⟩b" => "⟨X | E₁, LR x = ⟦Eb, v⟧, D in E₂⟩d";
    B4 "B.4" Rebuild "brings the value to the last binder of a chain"
        "⟨X | E₁ ∘ [LR x = □, ⟨y, E₃⟩::P, D in E₂] ∘ Eb, v⟩b"
        => "⟨X | E₁, LR x = ⟦Eb, v⟧, ⟨y, E₃⟩::P, D in E₂⟩d";
    BCar "B.car" Rebuild "brings the pair to car"
        "⟨X | E ∘ [car □] ∘ Eb, v⟩b" => "⟨X | E, car ⟦Eb, v⟧⟩d";
    BCdr "B.cdr" Rebuild "brings the pair to cdr"
        "⟨X | E ∘ [cdr □] ∘ Eb, v⟩b" => "⟨X | E, cdr ⟦Eb, v⟧⟩d";
    BPrim "B.prim" Rebuild "brings the operand to its primitive"
        "⟨X | E ∘ [f □] ∘ Eb, v⟩b" => "⟨X | E, f ⟦Eb, v⟧⟩d";
    BLeft "B.left" Rebuild "brings the left operand to its operator"
        "⟨X | E ∘ [□ op t] ∘ Eb, v⟩b" => "⟨X | E, ⟦Eb, v⟧ op t⟩d";
    BOp "B.op" Rebuild "brings the right operand to its operator"
        "⟨X | E ∘ [v₁ op □] ∘ Eb, v₂⟩b" => "⟨X | E, v₁ op ⟦Eb, v₂⟧⟩d";
    BIf "B.if" Rebuild "brings the condition to its if"
        "⟨X | E ∘ [if □ then t₁ else t₂] ∘ Eb, v⟩b" => "⟨X | E, if ⟦Eb, v⟧ then t₁ else t₂⟩d";
    BSeq "B.seq" Rebuild "brings the first operand to its seq"
        "⟨X | E ∘ [seq □ t] ∘ Eb, v⟩b" => "⟨X | E, seq ⟦Eb, v⟧ t⟩d";
    BCase "B.case" Rebuild "brings the scrutinee to its case"
        "⟨X | E ∘ [case □ of A] ∘ Eb, v⟩b" => "⟨X | E, case ⟦Eb, v⟧ of A⟩d";

    N1 "N.1" Need "suspends the context up to the binder, and turns to its term"
        "⟨X | E₁ ∘ [LR x = t, D in □] ∘ E₂, x⟩n" => "⟨X | E₁ ∘ [LR x = □, D in E₂], t⟩f";
    N2 "N.2" Need "adds a binder of the same letrec to the chain, and turns to its term"
        "⟨X | E₁ ∘ [LR y = □, P, x = t, D in E₂] ∘ E₃, x⟩n"
        => "⟨X | E₁ ∘ [LR x = □, ⟨y, E₃⟩::P, D in E₂], t⟩f";

    D1 "D.1" Reduce "stores the value in its binder, and resumes the context that needed it"
        "⟨X | E₁, LR x = ⟦E₂, v⟧, D in E₃⟩d" => "⟨X | E₁ ∘ [LR x = v, F(E₂), D in □] ∘ E₃, v⟩b";
    D2 "D.2" Reduce "stores the value in its binder, and resumes the one before it in the chain"
        "⟨X | E₁, LR x = ⟦E₂, v⟧, ⟨y, E₄⟩::P, D in E₃⟩d"
        => "⟨X | E₁ ∘ [LR y = □, P, x = v, F(E₂), D in E₃] ∘ E₄, v⟩b";
    D3 "D.3" Reduce "binds the parameter to the unevaluated argument, and enters the body"
        "⟨X | E₁, ⟦E₂, λx.t₁⟧ t₂⟩d" => "⟨X, x′ | E₁ ∘ E₂ ∘ [LR x′ = t₂ in □], t₁[x′/x]⟩f";
    D4 "D.4" Reduce "makes a binder for each definition, and enters the body"
        "⟨X | E, letrec xᵢ = tᵢ in t⟩d" => "⟨X, x′ᵢ | E ∘ [LR x′ᵢ = tᵢ[x′ᵢ/xᵢ] in □], t[x′ᵢ/xᵢ]⟩f";
    DLet "D.let" Reduce "makes a binder, and enters the body"
        "⟨X | E, let x = t₁ in t₂⟩d" => "⟨X, x′ | E ∘ [LR x′ = t₁ in □], t₂[x′/x]⟩f";
    DCons "D.cons" Reduce "makes a binder for the head and one for the tail, and returns the pair"
        "⟨X | E, cons t₁ t₂⟩d" => "⟨X, hd, tl | E ∘ [LR hd = t₁ in □] ∘ [LR tl = t₂ in □], ⟨hd, tl⟩⟩b";
    DCon "D.con" Reduce "makes a binder for each field, and returns the cell"
        "⟨X | E, C t₁ … tₙ⟩d" => "⟨X, xᵢ | E ∘ [LR xᵢ = tᵢ in □] …, ⟨C x₁ … xₙ⟩⟩b";
    DCar "D.car" Reduce "needs the head of the pair"
        "⟨X | E₁, car ⟦E₂, ⟨x₁, x₂⟩⟧⟩d" => "⟨X | E₁ ∘ E₂, x₁⟩n";
    DCdr "D.cdr" Reduce "needs the tail of the pair"
        "⟨X | E₁, cdr ⟦E₂, ⟨x₁, x₂⟩⟧⟩d" => "⟨X | E₁ ∘ E₂, x₂⟩n";
    DPrim "D.prim" Reduce "applies the primitive"
        "⟨X | E, f ⟦Eb, v⟧⟩d" => "⟨X | E ∘ Eb, δ(f, v)⟩b";
    DLeft "D.left" Reduce "keeps the left operand's value, and turns to the right one"
        "⟨X | E, ⟦Eb, v⟧ op t⟩d" => "⟨X | E ∘ Eb ∘ [v op □], t⟩f";
    DOp "D.op" Reduce "applies the operator"
        "⟨X | E, v₁ op ⟦Eb, v₂⟧⟩d" => "⟨X | E ∘ Eb, δ(op, v₁, v₂)⟩b";
    DIf "D.if" Reduce "takes the branch that the condition picks"
        "⟨X | E, if ⟦Eb, b⟧ then t₁ else t₂⟩d" => "⟨X | E ∘ Eb, t₁ or t₂⟩f";
    DSeq "D.seq" Reduce "leaves the first operand's value, and goes on with the second"
        "⟨X | E, seq ⟦Eb, v⟧ t⟩d" => "⟨X | E ∘ Eb, t⟩f";
    DCase "D.case" Reduce "takes the alternative that matches, and binds its variables to the fields"
        "⟨X | E, case ⟦Eb, ⟨C yᵢ⟩⟧ of { C xᵢ -> t; … }⟩d"
        => "⟨X, x′ᵢ | E ∘ Eb ∘ [LR x′ᵢ = yᵢ in □] …, t[x′ᵢ/xᵢ]⟩f";
    DFree "D.free" Reduce "applies an inert constant, which only makes a larger one"
        "⟨X | E, ⟦Eb, v⟧ t⟩d" => "⟨X, f, a | E ∘ Eb ∘ [LR f = v in □] ∘ [LR a = t in □], ⟨Apply f a⟩⟩b";

    P1 "P.1" Print "needs the next field to print"
        "⟨X | ⟦Eb, v⟧⟩" => "⟨X | Eb, x⟩n";
    P2 "P.2" Print "goes under the λ, with an inert constant for its parameter"
        "⟨X | ⟦Eb, λx.t⟧⟩" => "⟨X, x′ | Eb ∘ [LR x′ = x#free in □], t[x′/x]⟩f";

    DIo "D.io" Reduce "reads or writes, and goes on with what the world answers"
        "⟨X | E, v₁ op ⟦Eb, v₂⟧⟩d" => "⟨X | E ∘ Eb, io(op, v₁, v₂)⟩b";
    DNew "D.new" Reduce "adds an array to the store, with the value for every element"
        "⟨X, S | E, new n ⟦Eb, v⟧⟩d" => "⟨X, S[ref = v, …, v] | E ∘ Eb, ref⟩b";
    DRead "D.read" Reduce "returns what the store has at the location"
        "⟨X, S | E, read ⟦Eb, ref⟧⟩d" => "⟨X, S | E ∘ Eb, S(ref)⟩b";
    DWrite "D.write" Reduce "puts the value into the store, at the location"
        "⟨X, S | E, write ref ⟦Eb, v⟧⟩d" => "⟨X, S[ref = v] | E ∘ Eb, ()⟩b";
    DCopy "D.copy" Reduce "adds a copy of the array to the store"
        "⟨X, S | E, copy ⟦Eb, ref⟧⟩d" => "⟨X, S[ref′ = S(ref), …] | E ∘ Eb, ref′⟩b";
    DTry "D.try" Reduce "leaves the handler, since nothing has failed"
        "⟨X | E, try ⟦Eb, v⟧⟩d" => "⟨X | E ∘ Eb, []⟩b";
    DAsk "D.ask" Reduce "says whether a handler is waiting in the context"
        "⟨X | E, isHandled ⟦Eb, v⟧⟩d" => "⟨X | E ∘ Eb, True or False⟩b";
    DFail "D.fail" Reduce "turns a division by zero or a failed match into an error, for a handler"
        "⟨X | E, r⟩d" => "⟨X | E ∘ Eb, error t⟩f";
    BFail "B.fail" Rebuild "brings the error to the nearest frame, on its way to a handler"
        "⟨X | E ∘ [F] ∘ Eb, error t⟩f" => "⟨X | E, F[⟦Eb, error t⟧]⟩d";
    DDrop "D.drop" Reduce "drops the frame, whose value will never come"
        "⟨X | E, F[⟦Eb, error t⟧]⟩d" => "⟨X | E ∘ Eb, error t⟩f";
    DKeep "D.keep" Reduce "leaves the error in the binder, which will fail again if it is needed"
        "⟨X | E₁, LR x = ⟦E₂, error t⟧, D in E₃⟩d"
        => "⟨X | E₁ ∘ [LR x = error t, F(E₂), D in □] ∘ E₃, error t⟩f";
    DCatch "D.catch" Reduce "catches the error, and returns its kind and its operand as a pair"
        "⟨X | E, try ⟦Eb, error t⟧⟩d"
        => "⟨X, k, e | E ∘ Eb ∘ [LR k = fault in □] ∘ [LR e = t in □], ⟨k, e⟩⟩b";
}
