//! Error messages, whole.
