//! Where breakpoints and movements stop in a Haskell program.
