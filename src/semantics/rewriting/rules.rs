//! The tables of rules of the calculi, of the initial machine and of Figure 1, with each rule's
//! label and equation. Figure 2's table is `machine::Rule`, which the fast machine shares.
//!
//! The functions here say which rule applies to which frame. They do not carry the rules out.

use std::sync::LazyLock;

use super::context::Cont;
use super::{Hole, StrictFrame, Variant};
use crate::machine::{Rule, RuleInfo};
use crate::semantics::common::rule_table::{rules, with_printing};
use crate::term::{Expr, Form, Side};

/// The three rules of Figure 2 that deal with one kind of strict frame.
pub(super) struct MachineRules {
    /// The rule that pushes the frame.
    pub refocus: Rule,
    /// The rule that brings an answer to the frame.
    pub rebuild: Rule,
    /// The rule that contracts the frame with that answer.
    pub reduce: Rule,
}

/// Returns the machine's rules for a strict frame.
pub(super) fn of_machine(strict: &StrictFrame) -> MachineRules {
    use Rule::*;
    let (refocus, rebuild, reduce) = match strict.hole {
        Hole::Operator(_) => (F3, B2, D3),
        Hole::Select(Side::Car) => (FCar, BCar, DCar),
        Hole::Select(Side::Cdr) => (FCdr, BCdr, DCdr),
        Hole::Prim(_) => (FPrim, BPrim, DPrim),
        Hole::Left(..) => (FOp, BLeft, DLeft),
        Hole::Right(op, _) if op.is_io() => (DLeft, BOp, DIo),
        Hole::Right(..) => (DLeft, BOp, DOp),
        Hole::If(..) => (FIf, BIf, DIf),
        Hole::Seq(_) => (FSeq, BSeq, DSeq),
        Hole::Case(..) => (FCase, BCase, DCase),
    };
    MachineRules { refocus, rebuild, reduce }
}

/// Returns a rule of Figure 2 as Figure 1 labels and writes it.
pub(super) fn basic(rule: Rule) -> &'static RuleInfo {
    static INFOS: LazyLock<Vec<RuleInfo>> =
        LazyLock::new(|| Rule::ALL.iter().map(|&rule| in_figure_1(rule)).collect());
    &INFOS[rule as usize]
}

/// The rules of Figure 1: those of Figure 2, less the ones that only a letrec uses.
pub(super) static BASIC: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| {
    let needs_letrec = |rule| matches!(rule, Rule::F4 | Rule::B4 | Rule::N2 | Rule::D2 | Rule::D4);
    let pure = Rule::ALL.iter().take(Rule::PURE.len()).chain([&Rule::DIo]);
    pure.filter(|&&rule| !needs_letrec(rule)).map(|&rule| *basic(rule)).collect()
});

/// Rewrites a rule of Figure 2 with `(λx.□) t` and `(κx.E) □` in place of its `LR` frames. Its D.3
/// takes the label D.2.
fn in_figure_1(rule: Rule) -> RuleInfo {
    let info = *rule.info();
    let (from, to) = match rule {
        Rule::B3 => ("⟨X | E₁ ∘ [(κx.E₂) □] ∘ Eb, v⟩b", "⟨X | E₁, (κx.E₂) ⟦Eb, v⟧⟩d"),
        Rule::N1 => ("⟨X | E₁ ∘ [(λx.□) t] ∘ E₂, x⟩n", "⟨X | E₁ ∘ [(κx.E₂) □], t⟩f"),
        Rule::D1 => ("⟨X | E₁, (κx.E₂) ⟦E₃, v⟧⟩d", "⟨X | E₁ ∘ E₃ ∘ [(λx.□) v] ∘ E₂, v⟩b"),
        Rule::D3 => (info.from, "⟨X, x′ | E₁ ∘ E₂ ∘ [(λx′.□) t₂], t₁[x′/x]⟩f"),
        Rule::DLet => (info.from, "⟨X, x′ | E ∘ [(λx′.□) t₁], t₂[x′/x]⟩f"),
        Rule::DCons => (info.from, "⟨X, hd, tl | E ∘ [(λhd.□) t₁] ∘ [(λtl.□) t₂], ⟨hd, tl⟩⟩b"),
        Rule::DCon => (info.from, "⟨X, xᵢ | E ∘ [(λxᵢ.□) tᵢ] …, ⟨C x₁ … xₙ⟩⟩b"),
        Rule::DCase => (info.from, "⟨X, x′ᵢ | E ∘ Eb ∘ [(λx′ᵢ.□) yᵢ] …, t[x′ᵢ/xᵢ]⟩f"),
        Rule::DFree => (info.from, "⟨X, f, a | E ∘ Eb ∘ [(λf.□) v] ∘ [(λa.□) t], ⟨Apply f a⟩⟩b"),
        Rule::P2 => (info.from, "⟨X, x′ | Eb ∘ [(λx′.□) x#free], t[x′/x]⟩f"),
        _ => (info.from, info.to),
    };
    let label = if rule == Rule::D3 { Rule::D2.info().label } else { info.label };
    RuleInfo { label, from, to, ..info }
}

// The three notions of reduction of §2.
rules! { CALCULUS_RULES:
    DEREF "deref" Reduce "puts a binder's value in the place of the variable that needs it"
        "(λx.E[x]) v" => "(λx.E[v]) v";
    LIFT "lift" Reduce "moves a binder out of the function of an application"
        "(λx.a) t₁ t₂" => "(λx.a t₂) t₁";
    ASSOC "assoc" Reduce "moves a binder out of the term of the binder that is needed"
        "(λx₁.E[x₁]) ((λx₂.a) t)" => "(λx₂.(λx₁.E[x₁]) a) t";
}

// Rules (1) to (6) of the letrec calculus of §5.4, in that order.
rules! { LETREC_RULES:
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

// The extensions, which both calculi and the initial machine share. `B[t]` stands for one binder
// around `t`: `(λx.t) t′` or `letrec D in t`, depending on the calculus.
rules! { EXTENSIONS:
    LET "let" Reduce "turns a let into an application" "let x = t₁ in t₂" => "(λx.t₂) t₁";
    CONS "cons" Reduce "makes a binder for each field, around the cell"
        "cons t₁ t₂" => "B₁[B₂[⟨x₁, x₂⟩]], where Bᵢ binds xᵢ to tᵢ";
    CAR "car" Reduce "takes the head of the pair" "car ⟨x₁, x₂⟩" => "x₁";
    CDR "cdr" Reduce "takes the tail of the pair" "cdr ⟨x₁, x₂⟩" => "x₂";
    PRIM "prim" Reduce "applies the primitive" "f v" => "δ(f, v)";
    OP "op" Reduce "applies the operator" "v₁ op v₂" => "δ(op, v₁, v₂)";
    IO "io" Reduce "reads or writes, and goes on with what the world answers"
        "v₁ op v₂" => "io(op, v₁, v₂)";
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

/// Completes a table with the extensions and the printer's rules.
fn extended(own: &[RuleInfo]) -> Vec<RuleInfo> {
    with_printing(&[own, EXTENSIONS])
}

pub(super) static CALCULUS: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| extended(CALCULUS_RULES));
pub(super) static LETREC_CALCULUS: LazyLock<Vec<RuleInfo>> =
    LazyLock::new(|| extended(LETREC_RULES));

/// The two rules of a calculus that deal with one kind of frame.
pub(crate) struct CalculusRules {
    /// The rule that applies while the answer in the frame's hole has a binder around it.
    pub lift: &'static RuleInfo,
    /// The rule that applies once the answer is a bare value.
    pub contract: &'static RuleInfo,
}

/// Returns a calculus's rules for a cont frame.
pub(crate) fn of_cont(cont: &Cont, variant: Variant) -> CalculusRules {
    let (lift, contract) = match variant {
        Variant::Basic => (ASSOC, DEREF),
        Variant::Letrec if cont.chain.is_empty() => (ASSOC_BODY, DEREF_BODY),
        Variant::Letrec => (ASSOC_ENV, DEREF_ENV),
    };
    CalculusRules { lift, contract }
}

/// Returns a calculus's rules for a strict frame with `operand` in its hole.
pub(crate) fn of_strict(strict: &StrictFrame, operand: &Expr, variant: Variant) -> CalculusRules {
    let (lift, contract) = match strict.hole {
        // The calculus of §2 has no β, so only an inert constant is ever contracted here.
        Hole::Operator(_) if variant == Variant::Basic => (LIFT, FREE),
        Hole::Operator(_) if matches!(operand.form(), Form::Lam(..)) => (LIFT_LETREC, BETA),
        Hole::Operator(_) => (LIFT_LETREC, FREE),
        Hole::Select(Side::Car) => (LIFT_CAR, CAR),
        Hole::Select(Side::Cdr) => (LIFT_CDR, CDR),
        Hole::Prim(_) => (LIFT_PRIM, PRIM),
        Hole::Left(..) => (LIFT_LEFT, OP),
        Hole::Right(op, _) if op.is_io() => (LIFT_OP, IO),
        Hole::Right(..) => (LIFT_OP, OP),
        Hole::If(..) => (LIFT_IF, IF),
        Hole::Seq(_) => (LIFT_SEQ, SEQ),
        Hole::Case(..) => (LIFT_CASE, CASE),
    };
    CalculusRules { lift, contract }
}

pub(super) static INITIAL: LazyLock<Vec<RuleInfo>> = LazyLock::new(|| extended(initial::TABLE));

/// Returns the rule of the initial machine that carries out a notion of reduction. An extension
/// keeps the label that it has in the calculus.
pub(super) fn in_initial(notion: &'static RuleInfo) -> &'static RuleInfo {
    match notion {
        DEREF => initial::D1,
        ASSOC => initial::D2,
        LIFT => initial::D3,
        extension => extension,
    }
}

/// The rules of the initial machine. §3.2 gives them no labels, so they are numbered in the order
/// in which it prints them. `S` stands for the frame of any strict extension.
pub(super) mod initial {
    use crate::semantics::common::rule_table::rules;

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
