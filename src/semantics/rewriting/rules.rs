//! The cards of the rules: their labels, and their two sides as the paper writes them.

use std::sync::LazyLock;

use super::context::Cont;
use super::{Dialect, Hole, Strict};
use crate::machine::{Rule, RuleInfo};
use crate::semantics::system::{rules, with_printing};
use crate::term::{Expr, Form, Side};

/// The machine's rules that push, reach and contract the frame of a strict position.
pub(super) struct OfMachine {
    pub refocus: Rule,
    pub rebuild: Rule,
    pub reduce: Rule,
}

pub(super) fn of_machine(strict: &Strict) -> OfMachine {
    use Rule::*;
    let (refocus, rebuild, reduce) = match strict.hole {
        Hole::Operator(_) => (F3, B2, D3),
        Hole::Select(Side::Car) => (FCar, BCar, DCar),
        Hole::Select(Side::Cdr) => (FCdr, BCdr, DCdr),
        Hole::Prim(_) => (FPrim, BPrim, DPrim),
        Hole::Left(..) => (FOp, BLeft, DLeft),
        Hole::Right(..) => (DLeft, BOp, DOp),
        Hole::If(..) => (FIf, BIf, DIf),
        Hole::Seq(_) => (FSeq, BSeq, DSeq),
        Hole::Case(..) => (FCase, BCase, DCase),
    };
    OfMachine { refocus, rebuild, reduce }
}

/// The card in Figure 1 of a rule of Figure 2.
pub(super) fn basic(rule: Rule) -> &'static RuleInfo {
    static CARDS: LazyLock<Vec<RuleInfo>> =
        LazyLock::new(|| Rule::ALL.iter().map(|&rule| basic_card(rule)).collect());
    &CARDS[rule as usize]
}

pub(super) static BASIC: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| {
    let needs_letrec = |rule| matches!(rule, Rule::F4 | Rule::B4 | Rule::N2 | Rule::D2 | Rule::D4);
    Rule::ALL.iter().filter(|&&rule| !needs_letrec(rule)).map(|&rule| *basic(rule)).collect()
});

fn basic_card(rule: Rule) -> RuleInfo {
    let card = *rule.info();
    let (from, to) = match rule {
        Rule::B3 => ("⟨X | E₁ ∘ [(κx.E₂) □] ∘ Eb, v⟩b", "⟨X | E₁, (κx.E₂) ⟦Eb, v⟧⟩d"),
        Rule::N1 => ("⟨X | E₁ ∘ [(λx.□) t] ∘ E₂, x⟩n", "⟨X | E₁ ∘ [(κx.E₂) □], t⟩f"),
        Rule::D1 => ("⟨X | E₁, (κx.E₂) ⟦E₃, v⟧⟩d", "⟨X | E₁ ∘ E₃ ∘ [(λx.□) v] ∘ E₂, v⟩b"),
        Rule::D3 => (card.from, "⟨X, x′ | E₁ ∘ E₂ ∘ [(λx′.□) t₂], t₁[x′/x]⟩f"),
        Rule::DLet => (card.from, "⟨X, x′ | E ∘ [(λx′.□) t₁], t₂[x′/x]⟩f"),
        Rule::DCons => (card.from, "⟨X, hd, tl | E ∘ [(λhd.□) t₁] ∘ [(λtl.□) t₂], ⟨hd, tl⟩⟩b"),
        Rule::DCon => (card.from, "⟨X, xᵢ | E ∘ [(λxᵢ.□) tᵢ] …, ⟨C x₁ … xₙ⟩⟩b"),
        Rule::DCase => (card.from, "⟨X, x′ᵢ | E ∘ Eb ∘ [(λx′ᵢ.□) yᵢ] …, t[x′ᵢ/xᵢ]⟩f"),
        Rule::DFree => (card.from, "⟨X, f, a | E ∘ Eb ∘ [(λf.□) v] ∘ [(λa.□) t], ⟨Apply f a⟩⟩b"),
        Rule::P2 => (card.from, "⟨X, x′ | Eb ∘ [(λx′.□) x#free], t[x′/x]⟩f"),
        _ => (card.from, card.to),
    };
    let label = if rule == Rule::D3 { Rule::D2.info().label } else { card.label };
    RuleInfo { label, from, to, ..card }
}

rules! { PURE:
    DEREF "deref" Reduce "puts a binder's value in the place of the variable that needs it"
        "(λx.E[x]) v" => "(λx.E[v]) v";
    LIFT "lift" Reduce "moves a binder out of the function of an application"
        "(λx.a) t₁ t₂" => "(λx.a t₂) t₁";
    ASSOC "assoc" Reduce "moves a binder out of the term of the binder that is needed"
        "(λx₁.E[x₁]) ((λx₂.a) t)" => "(λx₂.(λx₁.E[x₁]) a) t";
}

rules! { CIRCULAR:
    BETA "beta" Reduce "binds the parameter to the unevaluated argument"
        "(λx.t₁) t₂" => "letrec x = t₂ in t₁";
    DEREF_BODY "deref" Reduce "puts a binder's value in the place of the variable that needs it"
        "letrec D, x = v in E[x]" => "letrec D, x = v in E[v]";
    DEREF_ENV "deref-env" Reduce "gives a value to the last binder that waits in a chain"
        "letrec xₙ = v, D[x, xₙ] in E[x]" => "letrec xₙ = v, D[x, v] in E[x]";
    LIFT_LETREC "lift" Reduce "moves a letrec out of the function of an application"
        "(letrec D in a) t" => "letrec D in a t";
    ASSOC_ENV "assoc-env" Reduce "merges a letrec into that of the chain that needs its value"
        "letrec xₙ = (letrec D in a), D[x, xₙ] in E[x]" => "letrec D, xₙ = a, D[x, xₙ] in E[x]";
    ASSOC_BODY "assoc" Reduce "merges a letrec into that of the binder that is needed"
        "letrec D₁, x = (letrec D₂ in a) in E[x]" => "letrec D₂, D₁, x = a in E[x]";
}

// `B[t]` is one binder around `t`, as the calculus writes it.
rules! { EXTENSIONS:
    LET "let" Reduce "turns a let into an application" "let x = t₁ in t₂" => "(λx.t₂) t₁";
    CONS "cons" Reduce "makes a binder for each field, around the cell"
        "cons t₁ t₂" => "B₁[B₂[⟨x₁, x₂⟩]], where Bᵢ binds xᵢ to tᵢ";
    CAR "car" Reduce "takes the head of the pair" "car ⟨x₁, x₂⟩" => "x₁";
    CDR "cdr" Reduce "takes the tail of the pair" "cdr ⟨x₁, x₂⟩" => "x₂";
    PRIM "prim" Reduce "applies the primitive" "f v" => "δ(f, v)";
    OP "op" Reduce "applies the operator" "v₁ op v₂" => "δ(op, v₁, v₂)";
    IF "if" Reduce "takes the branch that the condition picks"
        "if b then t₁ else t₂" => "t₁ or t₂";
    SEQ "seq" Reduce "goes on with the second operand" "seq v t" => "t";
    CASE "case" Reduce "takes the alternative that matches, and binds its variables to the fields"
        "case ⟨C yᵢ⟩ of { C xᵢ -> t; … }" => "B₁[… Bₙ[t]], where Bᵢ binds xᵢ to yᵢ";
    FREE "free" Reduce "applies an inert constant, which only makes a larger one"
        "v t" => "B₁[B₂[⟨Apply f a⟩]], where they bind f to v and a to t";
    LIFT_CAR "lift-car" Reduce "moves a binder out of car" "car B[a]" => "B[car a]";
    LIFT_CDR "lift-cdr" Reduce "moves a binder out of cdr" "cdr B[a]" => "B[cdr a]";
    LIFT_PRIM "lift-prim" Reduce "moves a binder out of a primitive" "f B[a]" => "B[f a]";
    LIFT_LEFT "lift-left" Reduce "moves a binder out of a left operand" "B[a] op t" => "B[a op t]";
    LIFT_OP "lift-op" Reduce "moves a binder out of a right operand" "v op B[a]" => "B[v op a]";
    LIFT_IF "lift-if" Reduce "moves a binder out of a condition"
        "if B[a] then t₁ else t₂" => "B[if a then t₁ else t₂]";
    LIFT_SEQ "lift-seq" Reduce "moves a binder out of seq" "seq B[a] t" => "B[seq a t]";
    LIFT_CASE "lift-case" Reduce "moves a binder out of a scrutinee"
        "case B[a] of A" => "B[case a of A]";
}

fn extended(own: &[RuleInfo]) -> Vec<RuleInfo> {
    with_printing(&[own, EXTENSIONS])
}

pub(super) static CALCULUS: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| extended(PURE));
pub(super) static LETREC_CALCULUS: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| extended(CIRCULAR));

/// A calculus's rules for a frame that holds a binder, and for one that holds a value.
pub(crate) struct OfCalculus {
    pub lift: &'static RuleInfo,
    pub contract: &'static RuleInfo,
}

pub(crate) fn of_cont(cont: &Cont, dialect: Dialect) -> OfCalculus {
    let (lift, contract) = match dialect {
        Dialect::Lambda => (ASSOC, DEREF),
        Dialect::Letrec if cont.chain.is_empty() => (ASSOC_BODY, DEREF_BODY),
        Dialect::Letrec => (ASSOC_ENV, DEREF_ENV),
    };
    OfCalculus { lift, contract }
}

pub(crate) fn of_strict(strict: &Strict, operand: &Expr, dialect: Dialect) -> OfCalculus {
    let (lift, contract) = match strict.hole {
        Hole::Operator(_) if dialect == Dialect::Lambda => (LIFT, FREE),
        Hole::Operator(_) if matches!(operand.form(), Form::Lam(..)) => (LIFT_LETREC, BETA),
        Hole::Operator(_) => (LIFT_LETREC, FREE),
        Hole::Select(Side::Car) => (LIFT_CAR, CAR),
        Hole::Select(Side::Cdr) => (LIFT_CDR, CDR),
        Hole::Prim(_) => (LIFT_PRIM, PRIM),
        Hole::Left(..) => (LIFT_LEFT, OP),
        Hole::Right(..) => (LIFT_OP, OP),
        Hole::If(..) => (LIFT_IF, IF),
        Hole::Seq(_) => (LIFT_SEQ, SEQ),
        Hole::Case(..) => (LIFT_CASE, CASE),
    };
    OfCalculus { lift, contract }
}

pub(super) static INITIAL: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| extended(initial::TABLE));

/// The initial machine's card for a notion of reduction.
pub(super) fn in_initial(notion: &'static RuleInfo) -> &'static RuleInfo {
    let own = [(DEREF, initial::D1), (ASSOC, initial::D2), (LIFT, initial::D3)];
    own.into_iter().find(|&(rule, _)| rule == notion).map_or(notion, |(_, card)| card)
}

/// Numbered in the order in which §3.2 prints them.
pub(super) mod initial {
    use crate::semantics::system::rules;

    rules! { TABLE:
        F1 "F.1" Refocus "finds a variable, and needs its value" "⟨E, x⟩f" => "⟨E, [ ], x⟩n";
        F2 "F.2" Refocus "finds a value, and returns it" "⟨E, v⟩f" => "⟨E, v⟩b";
        F3 "F.3" Refocus "sets the argument aside, and turns to the function"
            "⟨E, t₁ t₂⟩f" => "⟨E ∘ [□ t₂], t₁⟩f";
        F_STRICT "F.strict" Refocus "turns to the operand that an extension needs"
            "⟨E, S[t]⟩f" => "⟨E ∘ [S], t⟩f";
        F_REDEX "F.redex" Refocus "finds a let or a constructor, which is a redex"
            "⟨E, r⟩f" => "⟨E, r⟩d";
        B1 "B.1" Rebuild "finds no frame left: this is the answer" "⟨[ ], a⟩b" => "a";
        B2 "B.2" Rebuild "brings the function to its argument" "⟨E ∘ [□ t], a⟩b" => "⟨E, a t⟩d";
        B3 "B.3" Rebuild "wraps one more binder around the answer"
            "⟨E ∘ [(λx.□) t], a⟩b" => "⟨E, (λx.a) t⟩b";
        B4 "B.4" Rebuild "brings the answer to the binder that was needed"
            "⟨E₁ ∘ [(κx.E₂) □], a⟩b" => "⟨E₁, (κx.E₂) a⟩d";
        B_STRICT "B.strict" Rebuild "brings the answer to the extension that needs it"
            "⟨E ∘ [S], a⟩b" => "⟨E, S[a]⟩d";
        N1 "N.1" Need "finds the binder, and turns to its term"
            "⟨E₁ ∘ [(λx.□) t], E₂, x⟩n" => "⟨E₁ ∘ [(κx.E₂) □], t⟩f";
        N2 "N.2" Need "passes a frame that does not bind the variable"
            "⟨E₁ ∘ [f], E₂, x⟩n" => "⟨E₁, [f] ∘ E₂, x⟩n";
        D1 "D.1" Reduce "puts the value in the place of the variable"
            "⟨E₁, (κx.E₂) v⟩d" => "⟨E₁, (λx.E₂[v]) v⟩f";
        D2 "D.2" Reduce "moves a binder out of the term of the binder that is needed"
            "⟨E₁, (κx₁.E₂) ((λx₂.a) t)⟩d" => "⟨E₁, (λx₂.(λx₁.E₂[x₁]) a) t⟩f";
        D3 "D.3" Reduce "moves a binder out of the function of an application"
            "⟨E, (λx.a) t₁ t₂⟩d" => "⟨E, (λx.a t₂) t₁⟩f";
        D4 "D.4" Reduce "goes under the λ, which becomes a binder frame"
            "⟨E, (λx.t₁) t₂⟩d" => "⟨E ∘ [(λx′.□) t₂], t₁[x′/x]⟩f";
        D_LEFT "D.left" Reduce "keeps the left operand's value, and turns to the right one"
            "⟨E, v op t⟩d" => "⟨E ∘ [v op □], t⟩f";
    }
}
