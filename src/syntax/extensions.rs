//! The extensions of Haskell that a module has turned on.

pub(crate) const NO_DATA_KINDS: &str = "there is no `DataKinds`: a value cannot stand in a type";

/// An extension that changes how a module is read or checked. Those that need no pragma here, such
/// as `LambdaCase`, are not listed. Some that we lack are, so that their uses can be refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    Cpp,
    DataKinds,
    DeriveAnyClass,
    EmptyCase,
    ExtendedDefaultRules,
    FunctionalDependencies,
    GeneralizedNewtypeDeriving,
    ImplicitParams,
    LinearTypes,
    MultiWayIf,
    NoImplicitPrelude,
    NoMonomorphismRestriction,
    NumDecimals,
    OverlappingInstances,
    OverloadedLabels,
    OverloadedStrings,
    PatternSynonyms,
    QualifiedDo,
    RecordWildCards,
    RecursiveDo,
    ScopedTypeVariables,
    Strict,
    StrictData,
    ViewPatterns,
}

/// A set of extensions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Extensions(u64);

impl Extensions {
    /// The extensions that hold where there is no place for a pragma: in the library, and in an
    /// expression that is typed. They only add forms that would be errors without them.
    pub(crate) fn additive() -> Self {
        use Extension::*;
        let mut extensions = Extensions::default();
        for extension in [
            EmptyCase,
            FunctionalDependencies,
            MultiWayIf,
            RecordWildCards,
            ScopedTypeVariables,
            ViewPatterns,
        ] {
            extensions.set(extension, true);
        }
        extensions
    }

    pub(crate) fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u32) != 0
    }

    pub(crate) fn set(&mut self, extension: Extension, is_on: bool) {
        self.0 &= !(1 << extension as u32);
        self.0 |= u64::from(is_on) << extension as u32;
    }
}
