//! The table of the screen's panes. Tab visits them in its order, and bands are stacked in its
//! order.

use super::content::Content;
use super::input::{PaneInput, ViewOptions};
use super::{answer, context, help, history, names, output, rule, source, term};
use crate::debugger::Debugger;

/// How a pane responds to the keys that scroll and select.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Keys {
    /// One row is selected whenever the pane is active.
    List,
    /// A row is selected only once the user moves in the pane.
    Text,
    /// The pane never becomes the active one.
    Ignored,
}

/// Where a pane goes on the screen.
#[derive(Clone, Copy)]
pub(in crate::tui) enum Placement {
    /// The pane is always there, in the cell that `view/layout.rs` gives it.
    Grid,
    /// The pane spans the screen under the grid, whenever this function says so.
    Band(fn(&Debugger, ViewOptions<'_>) -> bool),
    /// The pane is drawn over all the others.
    Overlay,
}

macro_rules! panes {
    ($($pane:ident: $content:path, $keys:expr, $placement:expr;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(in crate::tui) enum Pane {
            $($pane),*
        }

        impl Pane {
            pub(in crate::tui) const ALL: &[Pane] = &[$(Pane::$pane),*];

            pub(in crate::tui) fn name(self) -> &'static str {
                match self { $(Pane::$pane => stringify!($pane)),* }
            }

            pub(in crate::tui) fn content(self, input: PaneInput<'_>) -> Content<'_> {
                match self { $(Pane::$pane => $content(input)),* }
            }

            pub(in crate::tui) fn keys(self) -> Keys {
                match self { $(Pane::$pane => $keys),* }
            }

            pub(in crate::tui) fn placement(self) -> Placement {
                match self { $(Pane::$pane => $placement),* }
            }
        }
    };
}

panes! {
    Term:    term::content,    Keys::Text,    Placement::Grid;
    Context: context::content, Keys::List,    Placement::Grid;
    Names:   names::content,   Keys::List,    Placement::Grid;
    History: history::content, Keys::List,    Placement::Grid;
    Source:  source::content,  Keys::List,    Placement::Grid;
    Output:  output::content,  Keys::Text,    Placement::Band(output::is_shown);
    Answer:  answer::content,  Keys::List,    Placement::Band(answer::is_shown);
    Rule:    rule::content,    Keys::Ignored, Placement::Band(rule::is_shown);
    Help:    help::content,    Keys::Ignored, Placement::Overlay;
}

impl Default for Pane {
    /// The first pane of the table is the one that is active at the start.
    fn default() -> Self {
        Pane::ALL[0]
    }
}

impl Pane {
    /// Whether the pane has a place in the layout at present. An overlay never has.
    pub(in crate::tui) fn is_laid_out(self, debugger: &Debugger, options: ViewOptions<'_>) -> bool {
        match self.placement() {
            Placement::Grid => true,
            Placement::Band(is_shown) => is_shown(debugger, options),
            Placement::Overlay => false,
        }
    }
}
