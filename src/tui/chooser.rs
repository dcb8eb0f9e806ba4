//! The first screen when no file is given: a list of the built-in samples, and under it the text
//! of the selected one. It has an event loop of its own.

use std::io;

use crossterm::event::{KeyCode, MouseButton, MouseEventKind};
use ratatui::Frame;
use ratatui::layout::Constraint::{Fill, Length, Max};
use ratatui::layout::{Layout, Position, Rect};
use ratatui::text::Line;
use ratatui::widgets::{Block, BorderType, List, ListState, Paragraph};
use unicode_width::UnicodeWidthStr;

use super::action::Action;
use super::config::{Binding, Config, StyleKey, is_ctrl_c};
use super::launch::{Launch, Location};
use super::session::main_source;
use super::terminal::{Input, Terminal};
use super::text::{SourceLines, Styler, redraw_in_ascii, wrap};
use super::view::{draw_bar, hint_line};
use crate::debugger::Debugger;
use crate::report;

/// Lets the user choose a sample, and opens it. Returns `None` if the user leaves instead.
pub(super) fn choose(
    terminal: &mut dyn Terminal,
    config: &Config,
    launch: &Launch<'_>,
) -> io::Result<Option<(Debugger, Location)>> {
    let list = ListState::default().with_selected(Some(0));
    let mut chooser = Chooser { samples: &launch.samples, list, rows: Rect::ZERO };
    loop {
        let Some(&(name, _)) = launch.samples.get(chooser.selected()) else { return Ok(None) };
        let location = Location::Sample(name.to_owned());
        let opened = (launch.open)(&location);
        terminal.draw(&mut |frame| chooser.draw(frame, config, &opened))?;
        let Some(input) = terminal.wait()? else { return Ok(None) };
        match (chooser.action(input, config), opened) {
            (Some(Action::Open), Ok(debugger)) => return Ok(Some((debugger, location))),
            (Some(Action::Close), _) => return Ok(None),
            (Some(Action::Down), _) => chooser.select(chooser.selected() + 1),
            (Some(Action::Up), _) => chooser.select(chooser.selected().saturating_sub(1)),
            (Some(Action::Top | Action::PageUp), _) => chooser.select(0),
            (Some(Action::Bottom | Action::PageDown), _) => chooser.select(usize::MAX),
            (Some(Action::Suspend), _) => terminal.suspend()?,
            (Some(Action::Redraw), _) => terminal.invalidate(),
            _ => {}
        }
    }
}

struct Chooser<'a> {
    /// The name and the summary of each sample.
    samples: &'a [(&'a str, &'a str)],
    list: ListState,
    /// Where the rows of the list were last drawn.
    rows: Rect,
}

impl Chooser<'_> {
    fn selected(&self) -> usize {
        self.list.selected().unwrap_or(0)
    }

    fn select(&mut self, index: usize) {
        self.list.select(Some(index.min(self.samples.len().saturating_sub(1))));
    }

    /// The action that an input stands for. A click selects its row, and opens one that is
    /// selected.
    fn action(&mut self, input: Input, config: &Config) -> Option<Action> {
        match input {
            Input::Key(key) => match config.keymap.get(key.into()) {
                Some(Binding::Action(action)) => Some(*action),
                _ => (is_ctrl_c(key) || key.code == KeyCode::Char('q')).then_some(Action::Close),
            },
            Input::Mouse(mouse) => match mouse.kind {
                MouseEventKind::ScrollDown => Some(Action::Down),
                MouseEventKind::ScrollUp => Some(Action::Up),
                MouseEventKind::Down(MouseButton::Left)
                    if self.rows.contains(Position::new(mouse.column, mouse.row)) =>
                {
                    let clicked = self.list.offset() + usize::from(mouse.row - self.rows.y);
                    let was_selected = clicked == self.selected();
                    self.select(clicked);
                    was_selected.then_some(Action::Open)
                }
                _ => None,
            },
            Input::Paste(_) | Input::Redraw | Input::FileSaved => None,
        }
    }

    fn draw(&mut self, frame: &mut Frame<'_>, config: &Config, opened: &anyhow::Result<Debugger>) {
        let (styler, screen) = (Styler::new(config), frame.area());
        frame.buffer_mut().set_style(screen, styler.background());
        let list_height = (self.samples.len() as u16 + 2).min(screen.height / 2 + 1);
        let [top, list, text, bottom] =
            Layout::vertical([Length(1), Max(list_height), Fill(1), Length(1)]).areas(screen);
        let block = |style_key, title: String| {
            let block = Block::bordered().border_type(BorderType::Rounded);
            block.border_style(styler.style(style_key)).title(styler.span(StyleKey::Title, title))
        };

        let title =
            [(StyleKey::Key, " byneed  "), (StyleKey::Text, "a debugger for lazy evaluation")];
        draw_bar(
            frame,
            styler,
            top,
            StyleKey::Bar,
            title.iter().map(|(style_key, text)| styler.span(*style_key, text)).collect(),
        );

        let selected = self.selected();
        let width = self.samples.iter().map(|(name, _)| name.len()).max().unwrap_or(0);
        let rows = self.samples.iter().enumerate().map(|(index, (name, summary))| {
            let name = styler.span(StyleKey::Keyword, format!("{name:width$}  "));
            let room = usize::from(list.width).saturating_sub(name.width() + "│▶…│".width());
            let summary = styler.span(StyleKey::Text, report::first_characters(summary, room));
            Line::from(vec![styler.pointer(index == selected), name, summary])
        });
        let samples = block(
            StyleKey::ActiveBorder,
            format!(" Samples {} of {} ", selected + 1, self.samples.len()),
        );
        self.rows = samples.inner(list);
        let rows =
            List::new(rows).block(samples).highlight_style(styler.style(StyleKey::Selection));
        frame.render_stateful_widget(rows, list, &mut self.list);

        let room = usize::from(text.width.saturating_sub(2));
        let lines = preview(styler, opened, room).into_iter().flat_map(|line| wrap(line, room, 3));
        let source =
            Paragraph::new(Vec::from_iter(lines)).block(block(StyleKey::Border, " Source ".into()));
        frame.render_widget(source, text);

        let hints = [
            ("↑ ↓", "choose"),
            ("Enter", "open"),
            ("q", "quit"),
            ("byneed FILE", "opens your own"),
        ];

        draw_bar(frame, styler, bottom, StyleKey::Text, hint_line(styler, &hints, bottom.width));
        if config.ascii {
            redraw_in_ascii(frame.buffer_mut());
        }
    }
}

/// Returns the sample's text, or the error if the command line's flags cannot run it.
fn preview(
    styler: Styler<'_>,
    opened: &anyhow::Result<Debugger>,
    width: usize,
) -> Vec<Line<'static>> {
    match opened {
        Ok(debugger) => {
            let file = main_source(debugger);
            let mut lines = SourceLines::new(styler, &file, 1, None);
            (0..file.line_count()).map(|_| lines.next_line(width).into()).collect()
        }
        Err(error) => {
            let message = report::error(error.as_ref(), styler.report_style(false));
            message.lines().map(|line| styler.verbatim(StyleKey::Error, line).into()).collect()
        }
    }
}
