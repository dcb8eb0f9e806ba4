//! The parts that every report is built from.
//!
//! | Module | Job |
//! |---|---|
//! | `line` | A line of a report, with its tone and the place that it leads to |
//! | `characters` | Text that is safe to print and not too long |
//! | `ascii` | The notation under `--ascii` |
//! | `numbers` | Counts and sizes |
//! | `breaking` | Where the lines of a term break |
//! | `excerpt`, `margin` | The part of a source line that is quoted, and how it is drawn |
//! | `diagnostic` | A whole error message |

mod ascii;
pub(super) mod breaking;
pub(super) mod characters;
pub(super) mod diagnostic;
pub(super) mod excerpt;
pub(super) mod line;
pub(super) mod margin;
pub(super) mod numbers;
