//! The extension `Strict`, which is a bang on the outside of each pattern and local binding.
//!
//! A `~` takes the place of that bang, so `~x` is a plain variable and `~(~p)` a lazy pattern.

use rustc_hash::FxHashSet;

use crate::syntax::ast::{Declaration, Pattern, PatternKind, Type, TypeKind};

/// What a parameter, an alternative's pattern or the pattern before a `<-` means under `Strict`.
pub(super) fn pattern(mut written: Pattern) -> Pattern {
    match &mut *written.kind {
        PatternKind::Lazy(inner) => {
            let kind = inner.take_kind();
            inner.with_kind(kind)
        }
        PatternKind::Bang(_) => written,
        _ => {
            let (span, extent) = (written.span, written.extent);
            Pattern { kind: Box::new(PatternKind::Bang(written)), span, extent }
        }
    }
}

/// What the declarations of a `let` or a `where` mean under `Strict`. A variable whose signature
/// has a constraint is a function of its dictionaries, so there is nothing in it to force.
pub(super) fn bindings(written: Vec<Declaration>) -> Vec<Declaration> {
    let mut overloaded = FxHashSet::default();
    for declaration in &written {
        if let Declaration::Signature(signature) = declaration
            && has_context(&signature.declared_type)
        {
            overloaded.extend(signature.variables.iter().map(|name| name.text.clone()));
        }
    }
    let strict = |declaration| match declaration {
        Declaration::Pattern(left, clause) => Declaration::Pattern(pattern(left), clause),
        Declaration::Equation(name, clause)
            if clause.patterns.is_empty() && !overloaded.contains(&name.text) =>
        {
            let span = name.span;
            Declaration::Pattern(pattern(Pattern::new(PatternKind::Variable(name), span)), clause)
        }
        other => other,
    };
    written.into_iter().map(strict).collect()
}

fn has_context(mut declared: &Type) -> bool {
    while let TypeKind::Forall(_, body) = &*declared.kind {
        declared = body;
    }
    matches!(*declared.kind, TypeKind::Constrained { .. })
}
