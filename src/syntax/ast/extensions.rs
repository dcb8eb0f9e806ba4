//! The extensions of Haskell that a module has turned on.

/// An extension that changes how a module is read or checked. Those that need no pragma here, such
/// as `LambdaCase`, are not listed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Extension {
    Cpp,
    DeriveAnyClass,
    DerivingStrategies,
    FunctionalDependencies,
    GeneralizedNewtypeDeriving,
    MultiWayIf,
    NoImplicitPrelude,
    NoMonomorphismRestriction,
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
    pub(crate) fn has(self, extension: Extension) -> bool {
        self.0 & (1 << extension as u32) != 0
    }

    pub(crate) fn set(&mut self, extension: Extension, is_on: bool) {
        self.0 &= !(1 << extension as u32);
        self.0 |= u64::from(is_on) << extension as u32;
    }
}
