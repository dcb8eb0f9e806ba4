//! The two places that a term is laid out for, a file and a pane, and their measurements.

use unicode_width::UnicodeWidthStr;

/// The width of a file that `translate` prints.
const FILE_WIDTH: usize = 100;
/// The greatest indentation that a group in such a file may start from.
const DEEPEST_IN_FILE: usize = 76;

/// Says what the later lines of a group in a file are indented from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Indentation {
    /// They are indented from the column where the group starts, as the layout rule requires. A
    /// group that starts too far right is not broken at all.
    Hanging,
    /// They are indented from the lines of the enclosing group, which keeps a deep term narrow.
    Nested,
}

/// The place that a term is laid out for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Page {
    /// In a file, a group that does not fit takes all of its breaks. Only the first line starts in
    /// column 1, where a `.need` file would start a new definition.
    File(Indentation),
    /// A pane is short of rows, so arguments and operands fill its lines. Only bindings,
    /// alternatives and branches get a line each.
    Pane { width: usize },
}

impl Page {
    pub(super) fn width(self) -> usize {
        match self {
            Page::File(_) => FILE_WIDTH,
            Page::Pane { width } => width,
        }
    }

    /// The layout rule counts characters, where a terminal gives `世` two columns.
    pub(super) fn measure(self, spelling: &str) -> usize {
        match self {
            Page::File(_) => spelling.chars().count(),
            Page::Pane { .. } => spelling.width(),
        }
    }

    /// Returns the greatest indentation that a group may start from.
    pub(super) fn deepest(self) -> usize {
        match self {
            Page::File(_) => DEEPEST_IN_FILE,
            Page::Pane { width } => width * 2 / 5,
        }
    }
}
