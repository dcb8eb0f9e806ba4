//! Makes the README's picture, `docs/stall.svg`, from the running program, and checks that it is
//! up to date. `UPDATE_DOCS=1 cargo test --test suite picture` writes it again.

use vt100::{Cell, Color, Screen};

use super::home_with_bill;
use crate::support::project;

const SIZE: (u16, u16) = (100, 34);
/// The width and height of a cell, and the margin around the picture, in pixels.
const WIDTH: u16 = 9;
const HEIGHT: u16 = 19;
const MARGIN: u16 = 8;

#[test]
fn the_picture_of_a_stall_is_what_the_program_draws() {
    let home = home_with_bill();
    let mut terminal = home.shell("exec \"$BYNEED\" --theme dark bill.need -x continue", SIZE);
    let picture = svg(terminal.shows(&["lead-in"]).screen());
    let path = project("docs/stall.svg");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, &picture).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == picture, "renew it with UPDATE_DOCS=1");
}

fn svg(screen: &Screen) -> String {
    let screen_colour = screen.cell(1, 0).unwrap().bgcolor();
    let (width, height) = (SIZE.0 * WIDTH + 2 * MARGIN, SIZE.1 * HEIGHT + 2 * MARGIN);
    let mut elements = vec![
        format!(
            "<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {width} {height}' width='{width}' \
             font-family='DejaVu Sans Mono, Menlo, Consolas, monospace' font-size='15'>"
        ),
        "<title>byneed at a stall: total needs tax, and tax needs total</title>".into(),
        format!("<rect width='100%' height='100%' rx='8' fill='{}'/>", colour(screen_colour)),
    ];
    for row in 0..SIZE.1 {
        let place = |column| (MARGIN + column * WIDTH, MARGIN + row * HEIGHT);
        let cells = (0..SIZE.0).map(|column| (place(column), screen.cell(row, column).unwrap()));
        let cells: Vec<_> = cells.collect();
        let backgrounds = cells.chunk_by(|(_, a), (_, b)| a.bgcolor() == b.bgcolor());
        elements
            .extend(backgrounds.filter(|run| run[0].1.bgcolor() != screen_colour).map(background));
        elements.extend(cells.chunk_by(|(_, a), (_, b)| is_one_run(a, b)).filter_map(foreground));
    }
    elements.join("\n") + "\n</svg>\n"
}

/// Neighbouring cells, each with its upper left corner.
type Run<'r> = &'r [((u16, u16), &'r Cell)];

/// Whether two neighbouring cells can share an element: the letters of a word can, and so can a
/// straight line. Any other symbol stands alone, as it may come from a font of another width.
fn is_one_run(a: &Cell, b: &Cell) -> bool {
    let look = |cell: &Cell| (cell.fgcolor(), cell.bold(), cell.underline());
    let in_word = |cell: &Cell| cell.contents().starts_with(|c: char| c.is_ascii_graphic());
    let is_line = a.contents() == b.contents() && ["─", "━"].contains(&a.contents());
    look(a) == look(b) && (is_line || in_word(a) && in_word(b))
}

fn background(run: Run<'_>) -> String {
    let (((x, y), cell), width) = (run[0], run.len() as u16 * WIDTH);
    let fill = colour(cell.bgcolor());
    format!("<rect x='{x}' y='{y}' width='{width}' height='{HEIGHT}' fill='{fill}'/>")
}

fn foreground(run: Run<'_>) -> Option<String> {
    let (((x, y), cell), width) = (run[0], run.len() as u16 * WIDTH);
    let text: String = run.iter().map(|(_, cell)| cell.contents().trim()).collect();
    let text_colour = Some(cell).filter(|_| !text.is_empty()).map(|cell| colour(cell.fgcolor()))?;
    if let Some(path) = line(cell.contents(), (x, y), width) {
        let weight = if "━┃┏┓┗┛".contains(cell.contents()) { 2 } else { 1 };
        return Some(format!(
            "<path d='{path}' fill='none' stroke='{text_colour}' stroke-width='{weight}'/>"
        ));
    }
    let text = text.replace('&', "&amp;").replace('<', "&lt;");
    let bold = if cell.bold() { " font-weight='bold'" } else { "" };
    let underline = if cell.underline() { " text-decoration='underline'" } else { "" };
    let y = y + HEIGHT * 3 / 4;
    Some(format!(
        "<text x='{x}' y='{y}' textLength='{width}' fill='{text_colour}'{bold}{underline}>{text}</text>"
    ))
}

/// The path for a piece of a border. Borders are drawn as paths, because a font's box-drawing
/// characters may leave gaps.
fn line(symbol: &str, (left, top): (u16, u16), width: u16) -> Option<String> {
    let (x, y) = (f32::from(left + WIDTH / 2) + 0.5, f32::from(top + HEIGHT / 2) + 0.5);
    let (right, bottom) = (left + width, top + HEIGHT);
    let corner = |side, end| format!("M{side} {y}Q{x} {y} {x} {end}");
    Some(match symbol {
        "─" | "━" => format!("M{left} {y}H{right}"),
        "│" | "┃" => format!("M{x} {top}V{bottom}"),
        "╭" | "┏" => corner(right, bottom),
        "╮" | "┓" => corner(left, bottom),
        "╰" | "┗" => corner(right, top),
        "╯" | "┛" => corner(left, top),
        _ => return None,
    })
}

fn colour(colour: Color) -> String {
    let Color::Rgb(red, green, blue) = colour else {
        panic!("{colour:?} is not of the dark theme")
    };
    format!("#{red:02x}{green:02x}{blue:02x}")
}
