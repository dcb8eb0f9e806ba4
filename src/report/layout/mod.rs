//! What every report is made of: lines, quoted source, numbers, and text that is safe to print.

pub(super) mod breaking;
pub(super) mod characters;
pub(super) mod diagnostic;
pub(super) mod excerpt;
pub(super) mod line;
pub(super) mod numbers;
