//! The pragmas at the head of a file, which say what language the rest of it is written in.
//!
//! An extension that only adds a construct is accepted here even if we lack it: the parser refuses
//! the construct where it stands. One that changes the meaning of ordinary text is refused at once.

use super::error::{SourceError, quote};
use super::extensions::{Extension, Extensions};
use super::lex::{Class, Scanner, SourceSlice};
use crate::term::Span;

/// The extensions that we lack and that would change a result in silence.
const SILENT: &[&str] = &["LexicalNegation", "NegativeLiterals", "RebindableSyntax"];

/// The extensions that we lack and that give a new meaning to text which we would misread.
const MISREAD: &[&str] = &[
    "Arrows",
    "MagicHash",
    "MonadComprehensions",
    "OverloadedRecordDot",
    "QuasiQuotes",
    "TemplateHaskell",
    "TemplateHaskellQuotes",
    "UnboxedTuples",
];

/// The extensions that we lack and that whose uses the parser cannot see: those show only as errors of
/// names or types. Each comes with what holds without it.
const UNSEEN: &[(&str, &str)] = &[
    ("DuplicateRecordFields", "a field's name belongs to one type of the module"),
    ("HexFloatLiterals", "a floating-point literal is written in decimal"),
    ("ImpredicativeTypes", "a type with `forall` cannot be the argument of another type"),
    ("OverloadedLists", "a list in brackets is always a list: call `fromList`"),
];

/// What the pragmas before a file's first token say.
#[derive(Debug, Default)]
pub(super) struct Pragmas {
    pub extensions: Extensions,
    /// What follows each `-D`: the `DEBUG` or the `SIZE=3` that CPP starts with.
    pub macros: Vec<String>,
    pub refusals: Vec<SourceError>,
    /// The refusals that count only if the program has a type error, whose cause they may be.
    pub likely_causes: Vec<SourceError>,
}

impl Pragmas {
    pub(super) fn of(slice: &SourceSlice) -> Self {
        let mut pragmas = Pragmas::default();
        for lexeme in Scanner::new(slice.text, slice.bytes.clone(), slice.dialect) {
            match lexeme.class {
                Class::Blank => {}
                Class::Comment => {
                    let span = Span::new(slice.file, lexeme.bytes.clone());
                    pragmas.read(&slice.text[lexeme.bytes], span);
                }
                Class::Token(_) | Class::Invalid(_) => break,
            }
        }
        pragmas
    }

    /// Reads a comment that may be a pragma. GHC takes `{-# LANGUAGE Strict #-}`,
    /// `{-# OPTIONS_GHC -XStrict #-}` and `{-# OPTIONS -XStrict #-}` alike. It also takes flags in
    /// quotes, and in a list such as `["-Wall", "-XStrict"]`.
    fn read(&mut self, comment: &str, span: Span) {
        let Some((name, arguments)) = name_and_arguments(comment) else { return };
        for word in arguments.split(|c: char| c.is_whitespace() || ",\"[]".contains(c)) {
            let extension = match name.as_str() {
                "LANGUAGE" => word,
                "OPTIONS_GHC" | "OPTIONS" => {
                    self.macros.extend(word.strip_prefix("-D").map(str::to_owned));
                    extension_of_flag(word)
                }
                _ => return,
            };
            let refusal = |why| {
                *SourceError::unsupported(span, &format!("the extension {}", quote(extension)), why)
            };
            // A released byneed ran programs with `OPTIONS`, so there only a wrong answer is refused.
            if SILENT.contains(&extension) || (MISREAD.contains(&extension) && name != "OPTIONS") {
                self.refusals.push(refusal("it changes what a program means"));
            }
            let lacking = UNSEEN.iter().find(|(lacking, _)| *lacking == extension);
            self.likely_causes.extend(lacking.map(|(_, why)| refusal(why)));
            self.apply(extension);
        }
    }

    fn apply(&mut self, name: &str) {
        let opposite = name.strip_prefix("No").map_or_else(|| format!("No{name}"), str::to_owned);
        for &extension in turned_on_by(name) {
            self.extensions.set(extension, true);
        }
        if let Some(&extension) = turned_on_by(&opposite).first() {
            self.extensions.set(extension, false);
        }
    }
}

/// The name, in capitals, and the rest of the text of a comment that is a pragma.
pub(super) fn name_and_arguments(comment: &str) -> Option<(String, &str)> {
    let pragma = comment.strip_prefix("{-#")?.strip_suffix("#-}")?.trim_start();
    let name_end = pragma.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(pragma.len());
    let (name, arguments) = pragma.split_at(name_end);
    Some((name.to_uppercase(), arguments))
}

/// The extension that a flag of GHC names, which is empty if the flag is about something else.
fn extension_of_flag(flag: &str) -> &str {
    match flag {
        "-cpp" => "CPP",
        "-fglasgow-exts" => "GlasgowExtensions",
        "-fno-monomorphism-restriction" => "NoMonomorphismRestriction",
        _ => flag.strip_prefix("-X").unwrap_or_default(),
    }
}

/// The extension of this name, followed by those that it implies.
fn turned_on_by(name: &str) -> &'static [Extension] {
    use Extension::*;
    match name {
        "CPP" => &[Cpp],
        "DataKinds" | "TypeInType" => &[DataKinds],
        "DeriveAnyClass" => &[DeriveAnyClass],
        "EmptyCase" => &[EmptyCase],
        "ExtendedDefaultRules" => &[ExtendedDefaultRules],
        "FunctionalDependencies" => &[FunctionalDependencies],
        "GeneralizedNewtypeDeriving" | "GeneralisedNewtypeDeriving" => {
            &[GeneralizedNewtypeDeriving]
        }
        "GHC2021" | "GHC2024" => &[ScopedTypeVariables, GeneralizedNewtypeDeriving, EmptyCase],
        "GlasgowExtensions" => {
            &[ScopedTypeVariables, GeneralizedNewtypeDeriving, FunctionalDependencies]
        }
        "ImplicitParams" => &[ImplicitParams],
        "LinearTypes" => &[LinearTypes],
        "MultiWayIf" => &[MultiWayIf],
        "NoImplicitPrelude" => &[NoImplicitPrelude],
        "NoMonomorphismRestriction" => &[NoMonomorphismRestriction],
        "NumDecimals" => &[NumDecimals],
        "OverlappingInstances" | "IncoherentInstances" => &[OverlappingInstances],
        "OverloadedLabels" => &[OverloadedLabels],
        "OverloadedStrings" => &[OverloadedStrings],
        "PatternSynonyms" => &[PatternSynonyms],
        "QualifiedDo" => &[QualifiedDo],
        "RecordWildCards" => &[RecordWildCards],
        "RecursiveDo" | "DoRec" => &[RecursiveDo],
        "ScopedTypeVariables" | "PatternSignatures" => &[ScopedTypeVariables],
        "Strict" => &[Strict, StrictData],
        "StrictData" => &[StrictData],
        "ViewPatterns" => &[ViewPatterns],
        _ => &[],
    }
}
