//! Commands that run long or answer at length.
