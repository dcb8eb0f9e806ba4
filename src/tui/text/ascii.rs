//! The screen's own symbols in ASCII, one cell for one, so that nothing moves.

use ratatui::buffer::Buffer;

pub(in crate::tui) fn redraw_in_ascii(buffer: &mut Buffer) {
    for cell in &mut buffer.content {
        if let Some(plain) = cell.symbol().parse().ok().and_then(stand_in) {
            cell.set_char(plain);
        }
    }
}

fn stand_in(symbol: char) -> Option<char> {
    Some(match symbol {
        '─' => '-',
        '━' => '=',
        '│' | '┃' => '|',
        '\u{2500}'..='\u{257F}' => '+',
        '▁' => '_',
        '▂' | '▃' => '.',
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
