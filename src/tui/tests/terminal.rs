//! A terminal that takes its input from a script, and keeps the last frame.
//!
//! In a script, a character is that key, and the rest is written in angle brackets:
//!
//! | Entry | Means |
//! |---|---|
//! | `<enter>`, `<ctrl-c>` | A key, named as in the config file |
//! | `<!esc>` | The same key, typed while a command runs |
//! | `<paste text>` | This text is pasted |
//! | `<click tax>`, `<wheel tax>` | A click, or a turn of the wheel, where that text last shows |
//! | `<at 3,5>` | A click in that column and row |
//! | `<drag 3,5>`, `<release>` | The pointer is dragged there; the button is released |
//! | `<size 20x8>` | The terminal is resized |
//! | `<save>` | The file is saved |

use std::collections::VecDeque;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use crossterm::event::{KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Frame;
use ratatui::backend::TestBackend;
use unicode_width::UnicodeWidthStr;

use crate::tui::config::Key;
use crate::tui::terminal::{Input, Terminal};

pub(super) struct ScriptedTerminal<'k> {
    screen: ratatui::Terminal<TestBackend>,
    script: VecDeque<&'k str>,
}

impl<'k> ScriptedTerminal<'k> {
    pub(super) fn new((width, height): (u16, u16), mut keys: &'k str) -> Self {
        let mut script = VecDeque::new();
        while let Some(first) = keys.chars().next() {
            let named = keys.strip_prefix('<').and_then(|rest| rest.split_once('>'));
            let (entry, rest) = named.unwrap_or(keys.split_at(first.len_utf8()));
            script.push_back(entry);
            keys = rest;
        }
        ScriptedTerminal {
            screen: ratatui::Terminal::new(TestBackend::new(width, height)).unwrap(),
            script,
        }
    }

    /// The last frame, without its styles.
    pub(super) fn text(&self) -> String {
        let buffer = self.screen.backend().buffer();
        let rows = buffer.content.chunks(buffer.area.width.max(1).into());
        let row = |cells: &[ratatui::buffer::Cell]| {
            let row: String = cells.iter().map(|cell| cell.symbol()).collect();
            format!("{}\n", row.trim_end())
        };
        rows.map(row).collect()
    }

    fn input(&mut self, entry: &str) -> Input {
        match entry.split_once(' ') {
            Some(("click", text)) => self.point(MouseEventKind::Down(MouseButton::Left), text),
            Some(("wheel", text)) => self.point(MouseEventKind::ScrollDown, text),
            Some(("size", size)) => {
                let (width, height) = size.split_once('x').unwrap();
                self.screen.backend_mut().resize(width.parse().unwrap(), height.parse().unwrap());
                Input::Redraw
            }
            Some(("at", place)) => mouse_at(MouseEventKind::Down(MouseButton::Left), place),
            Some(("drag", place)) => mouse_at(MouseEventKind::Drag(MouseButton::Left), place),
            Some(("paste", text)) => Input::Paste(text.to_owned()),
            _ if entry == "release" => mouse(MouseEventKind::Up(MouseButton::Left), 0, 0),
            _ if entry == "save" => Input::FileSaved,
            _ => Input::Key(entry.parse::<Key>().unwrap().into()),
        }
    }

    /// A mouse event at the last place where `text` shows.
    fn point(&self, kind: MouseEventKind, text: &str) -> Input {
        let screen = self.text();
        let before = &screen[..screen.rfind(text).unwrap_or_else(|| panic!("{text}?\n{screen}"))];
        let (row, left) = before.split('\n').enumerate().last().unwrap();
        mouse(kind, left.width() as u16, row as u16)
    }
}

/// `place` is a column and a row, such as `3,5`.
fn mouse_at(kind: MouseEventKind, place: &str) -> Input {
    let (column, row) = place.split_once(',').unwrap();
    mouse(kind, column.parse().unwrap(), row.parse().unwrap())
}

fn mouse(kind: MouseEventKind, column: u16, row: u16) -> Input {
    Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE })
}

impl Terminal for ScriptedTerminal<'_> {
    fn wait(&mut self) -> io::Result<Option<Input>> {
        Ok(self.script.pop_front().map(|entry| self.input(entry)))
    }

    fn poll(&mut self, _: Duration) -> io::Result<Option<Input>> {
        let during_command =
            self.script.pop_front_if(|entry| entry.len() > 1 && entry.starts_with('!'));
        Ok(during_command.map(|entry| self.input(&entry[1..])))
    }

    fn draw(&mut self, paint: &mut dyn FnMut(&mut Frame<'_>)) -> io::Result<()> {
        let Ok(_) = self.screen.draw(paint);
        Ok(())
    }

    fn invalidate(&mut self) {}

    fn suspend(&mut self) -> io::Result<()> {
        Ok(())
    }

    fn edit(&mut self, _: &Path, line: u32) -> anyhow::Result<()> {
        anyhow::bail!("no editor for line {line}")
    }

    fn watch(&mut self, _: &[PathBuf]) -> anyhow::Result<()> {
        Ok(())
    }
}
