//! Redraws the screen's own symbols in ASCII: borders, bars and markers.
//!
//! Widgets draw many of these, so the work is done on the finished frame, one cell for one, and
//! nothing moves. The user's text may have the same symbols in it. Its cells are flagged as
//! [`VERBATIM`] and are passed over.

use ratatui::buffer::Buffer;
use ratatui::style::Modifier;

/// Flags text that must stay as it is. The bit is one that no terminal attribute uses.
pub(super) const VERBATIM: Modifier = Modifier::from_bits_retain(1 << 15);

/// Replaces the symbols in a finished frame, and clears the flags.
pub(in crate::tui) fn redraw_in_ascii(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if cell.modifier.contains(VERBATIM) {
            cell.modifier.remove(VERBATIM);
        } else if let Some(plain) = cell.symbol().parse().ok().and_then(in_ascii) {
            cell.set_char(plain);
        }
    }
}

fn in_ascii(symbol: char) -> Option<char> {
    Some(match symbol {
        '─' => '-',
        '━' => '=',
        '│' | '┃' => '|',
        // The other box-drawing characters are corners and junctions.
        '\u{2500}'..='\u{257F}' => '+',
        '▁' => '_',
        '▂' | '▃' => '.',
        // The other block elements are the higher bars of a chart, and the scroll bar.
        '\u{2580}'..='\u{259F}' => '#',
        '●' | '■' => '*',
        '○' => 'o',
        '◐' => '~',
        '◆' | '✖' => '!',
        '▲' => '^',
        '▼' => 'v',
        '▸' => '>',
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use ratatui::text::Line;

    use super::*;
    use crate::tui::config::{Config, Overrides, StyleKey};
    use crate::tui::text::Styler;

    #[test]
    fn the_users_text_keeps_its_symbols() {
        let flags = Overrides { ascii: true, ..Overrides::default() };
        let config = Config::load(None, flags).unwrap();
        let styler = Styler::new(&config);
        let line = Line::from(vec![
            styler.span(StyleKey::Text, "│●"),
            styler.verbatim(StyleKey::Text, "│● λx.…"),
        ]);

        let mut buffer = Buffer::with_lines([line]);
        redraw_in_ascii(&mut buffer);
        assert_eq!(buffer, Buffer::with_lines(["|*│● λx.…"]));
    }
}
