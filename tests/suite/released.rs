//! The interface of the release, replayed.
