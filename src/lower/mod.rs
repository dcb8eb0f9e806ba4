//! Lowering: from the trees of the front end to the core.

pub(crate) use crate::syntax::{Language, Loaded, load, load_terms};
