//! The table of actions: what a key can do to the screen itself, as opposed to the run.
//!
//! A new action is a line in this table and an arm in `app/actions.rs`. A key for a debugger
//! command belongs in the debugger's own table of commands.

macro_rules! actions {
    ($($action:ident $name:literal [$($key:literal),*] $summary:literal;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(super) enum Action {
            $($action),*
        }

        /// The one table behind the default keys, the config file and the help.
        pub(super) const ACTIONS: &[ActionEntry] = &[$(ActionEntry {
            action: Action::$action,
            name: $name,
            keys: &[$($key),*],
            summary: $summary,
        }),*];
    };
}

/// A line of the table.
pub(super) struct ActionEntry {
    pub action: Action,
    /// The name that binds a key to the action in the config file.
    pub name: &'static str,
    /// The default keys, as the config file would write them.
    pub keys: &'static [&'static str],
    pub summary: &'static str,
}

actions! {
    CommandLine "command-line" [":"] "Type a command; Tab completes it, and ↑ recalls";
    NextPane "next-pane" ["tab"] "Go to the next pane";
    PreviousPane "previous-pane" ["backtab"] "Go to the previous pane";
    Open "open-row" ["enter"] "Go to the row's step, or else show its source";
    Close "close" ["esc"] "Close the answer, zoom or search, and follow the focus again";
    Down "down" ["j", "down"] "Select the next row";
    Up "up" ["k", "up"] "Select the previous row";
    PageDown "page-down" ["pagedown", "ctrl-d"] "Go down a page";
    PageUp "page-up" ["pageup", "ctrl-u"] "Go up a page";
    Top "top" ["home"] "Go to the first row";
    Bottom "bottom" ["end"] "Go to the last row";
    Left "scroll-left" ["h"] "Scroll to the left";
    Right "scroll-right" ["l"] "Scroll to the right";
    Search "search" ["/"] "Search the pane";
    NextMatch "next-match" ["]"] "Go to the next match";
    PreviousMatch "previous-match" ["["] "Go to the previous match";
    Zoom "zoom" ["z"] "Give the pane the whole screen, or take it back";
    Fold "fold" ["x"] "Fold the pane to one line, or unfold it";
    More "more-detail" ["+", "="] "Unfold more of Term or Context";
    Less "less-detail" ["-"] "Fold more of Term or Context";
    Source "toggle-source" ["v"] "Unfold or fold the Source pane";
    Rule "toggle-rule" ["R"] "Show the next rule as the paper states it";
    Library "toggle-library" ["L"] "Unfold or fold library and invented binders";
    Reductions "toggle-history" ["H"] "Hide or show the F and B steps in History";
    Edit "edit" ["e"] "Open the program in $EDITOR, at the focus";
    Reload "reload" ["ctrl-r"] "Read the program again, as saving it does";
    Samples "samples" ["ctrl-o"] "Choose a built-in sample";
    Redraw "redraw" ["ctrl-l"] "Draw the whole screen again";
    Suspend "suspend" ["ctrl-z"] "Suspend to the shell";
}
