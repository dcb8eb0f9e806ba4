//! The paper, literally: calculi, machines by substitution, control, CPS, and a checker of its theorems.
