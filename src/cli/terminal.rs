//! What the environment says about the terminal: whether there is one to draw on, and in colour.

use std::io::IsTerminal;

use clap::ColorChoice;

/// Whether the stream is a terminal that can move its cursor, as the screen and the spinner need.
pub(super) fn can_draw_on(stream: &impl IsTerminal) -> bool {
    stream.is_terminal() && std::env::var_os("TERM").is_none_or(|name| name != "dumb")
}

/// Whether to colour what goes to the stream. The variables have the order in which clap obeys them
/// for `--help`.
pub(super) fn uses_colour(choice: ColorChoice, stream: &impl IsTerminal) -> bool {
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto if anstyle_query::no_color() => false,
        ColorChoice::Auto if anstyle_query::clicolor_force() => true,
        ColorChoice::Auto => match anstyle_query::clicolor() {
            Some(is_wanted) => is_wanted && stream.is_terminal(),
            None => can_draw_on(stream),
        },
    }
}
