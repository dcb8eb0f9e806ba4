//! A console that plays a key string, and keeps the last frame.
//!
//! In a key string `<enter>` is a named key, `<!esc>` is typed while a command runs, `<click tax>`
//! and `<wheel tax>` point at the last place where that text shows, `<save>` saves the file, and
//! `<size 20x8>` resizes the terminal. `<at 3,5>` clicks in that column and row.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::time::Duration;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::backend::TestBackend;
use ratatui::{Frame, Terminal};
use unicode_width::UnicodeWidthStr;

use crate::tui::config::Key;
use crate::tui::terminal::{Console, Input};

pub(super) struct Player<'k> {
    pub terminal: Terminal<TestBackend>,
    cues: VecDeque<&'k str>,
}

impl<'k> Player<'k> {
    pub(super) fn new((width, height): (u16, u16), mut keys: &'k str) -> Self {
        let mut cues = VecDeque::new();
        while let Some(first) = keys.chars().next() {
            let named = keys.strip_prefix('<').and_then(|rest| rest.split_once('>'));
            let (cue, rest) = named.unwrap_or(keys.split_at(first.len_utf8()));
            cues.push_back(cue);
            keys = rest;
        }
        Player { terminal: Terminal::new(TestBackend::new(width, height)).unwrap(), cues }
    }

    pub(super) fn text(&self) -> String {
        let buffer = self.terminal.backend().buffer();
        let rows = buffer.content.chunks(buffer.area.width.max(1).into());
        let row = |cells: &[ratatui::buffer::Cell]| {
            let row: String = cells.iter().map(|cell| cell.symbol()).collect();
            format!("{}\n", row.trim_end())
        };
        rows.map(row).collect()
    }

    fn input(&mut self, cue: &str) -> Input {
        match cue.split_once(' ') {
            Some(("click", text)) => self.point(MouseEventKind::Down(MouseButton::Left), text),
            Some(("wheel", text)) => self.point(MouseEventKind::ScrollDown, text),
            Some(("size", size)) => {
                let (width, height) = size.split_once('x').unwrap();
                self.terminal.backend_mut().resize(width.parse().unwrap(), height.parse().unwrap());
                Input::Redraw
            }
            Some(("at", place)) => {
                let (column, row) = place.split_once(',').unwrap();
                mouse(
                    MouseEventKind::Down(MouseButton::Left),
                    column.parse().unwrap(),
                    row.parse().unwrap(),
                )
            }
            _ if cue == "save" => Input::FileSaved,
            _ => Input::Key(cue.parse::<Key>().unwrap().into()),
        }
    }

    fn point(&self, kind: MouseEventKind, text: &str) -> Input {
        let screen = self.text();
        let before = &screen[..screen.rfind(text).unwrap_or_else(|| panic!("{text}?\n{screen}"))];
        let (row, left) = before.split('\n').enumerate().last().unwrap();
        mouse(kind, left.width() as u16, row as u16)
    }
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Input {
    Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

impl Console for Player<'_> {
    fn wait(&mut self) -> io::Result<Option<Input>> {
        Ok(self.cues.pop_front().map(|cue| self.input(cue)))
    }

    fn poll(&mut self, _: Duration) -> io::Result<Option<Input>> {
        let early = self.cues.pop_front_if(|cue| cue.len() > 1 && cue.starts_with('!'));
        Ok(early.map(|cue| self.input(&cue[1..])))
    }

    fn draw(&mut self, paint: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<()> {
        let Ok(_) = self.terminal.draw(paint);
        Ok(())
    }

    fn invalidate(&mut self) {}

    fn suspend(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn edit(&mut self, _: &Path, line: u32) -> anyhow::Result<()> {
        anyhow::bail!("no editor for line {line}")
    }

    fn watch(&mut self, _: Option<&Path>) -> anyhow::Result<()> {
        Ok(())
    }
}
