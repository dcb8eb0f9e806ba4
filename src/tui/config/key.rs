//! A key with its modifiers: how the terminal reports it, how a config file writes it (`ctrl-n`),
//! and how the screen shows it (`Ctrl-n`).

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Key {
    code: KeyCode,
    modifiers: KeyModifiers,
}

/// The keys that have a name: each with its name in a config file, and its name on the screen.
const NAMED: [(KeyCode, &str, &str); 16] = [
    (KeyCode::Left, "left", "←"),
    (KeyCode::Right, "right", "→"),
    (KeyCode::Up, "up", "↑"),
    (KeyCode::Down, "down", "↓"),
    (KeyCode::Enter, "enter", "Enter"),
    (KeyCode::Esc, "esc", "Esc"),
    (KeyCode::Tab, "tab", "Tab"),
    (KeyCode::BackTab, "backtab", "Shift-Tab"),
    (KeyCode::Char(' '), "space", "Space"),
    (KeyCode::Backspace, "backspace", "Backspace"),
    (KeyCode::Delete, "delete", "Del"),
    (KeyCode::Insert, "insert", "Ins"),
    (KeyCode::Home, "home", "Home"),
    (KeyCode::End, "end", "End"),
    (KeyCode::PageUp, "pageup", "PgUp"),
    (KeyCode::PageDown, "pagedown", "PgDn"),
];

const PREFIXES: [(KeyModifiers, &str); 3] = [
    (KeyModifiers::CONTROL, "Ctrl-"),
    (KeyModifiers::ALT, "Alt-"),
    (KeyModifiers::SHIFT, "Shift-"),
];

impl Key {
    /// Makes a key in its normal form. A capital letter and `backtab` already imply Shift, and only
    /// some terminals report the modifier as well, so it is dropped.
    fn new(code: KeyCode, mut modifiers: KeyModifiers) -> Self {
        let code = match code {
            KeyCode::Tab if modifiers.contains(KeyModifiers::SHIFT) => KeyCode::BackTab,
            KeyCode::Char(letter) if modifiers.contains(KeyModifiers::SHIFT) => {
                KeyCode::Char(letter.to_ascii_uppercase())
            }
            code => code,
        };
        if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
            modifiers.remove(KeyModifiers::SHIFT);
        }
        Key { code, modifiers }
    }
}

pub(in crate::tui) fn is_ctrl_c(key: KeyEvent) -> bool {
    (key.code, key.modifiers) == (KeyCode::Char('c'), KeyModifiers::CONTROL)
}

impl From<KeyEvent> for Key {
    fn from(event: KeyEvent) -> Self {
        Key::new(event.code, event.modifiers)
    }
}

impl From<Key> for KeyEvent {
    fn from(key: Key) -> Self {
        KeyEvent::new(key.code, key.modifiers)
    }
}

#[derive(Debug, thiserror::Error)]
#[error("this is no key; write one character or a name, as in x, X, f5, pagedown or ctrl-n")]
pub(in crate::tui) struct NoSuchKey;

impl FromStr for Key {
    type Err = NoSuchKey;

    fn from_str(mut written: &str) -> Result<Self, NoSuchKey> {
        let mut modifiers = KeyModifiers::NONE;
        while let Some(&(modifier, prefix)) = PREFIXES.iter().find(|(_, prefix)| {
            written.get(..prefix.len()).is_some_and(|start| start.eq_ignore_ascii_case(prefix))
        }) {
            modifiers |= modifier;
            written = &written[prefix.len()..];
        }
        let is_written = |name: &str| name.eq_ignore_ascii_case(written);
        let named = NAMED.iter().find(|(_, name, shown)| is_written(name) || is_written(shown));
        let function = || {
            let number = written.strip_prefix(['f', 'F'])?.parse().ok()?;
            (1..=24).contains(&number).then_some(KeyCode::F(number))
        };
        let character = || written.parse().ok().map(KeyCode::Char);
        let code = named.map(|&(code, ..)| code).or_else(function).or_else(character);
        Ok(Key::new(code.ok_or(NoSuchKey)?, modifiers))
    }
}

impl fmt::Display for Key {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (_, prefix) in
            PREFIXES.iter().filter(|(modifier, _)| self.modifiers.contains(*modifier))
        {
            formatter.write_str(prefix)?;
        }
        match NAMED.iter().find(|(code, ..)| *code == self.code) {
            Some((_, _, shown)) => formatter.write_str(shown),
            None => self.code.fmt(formatter),
        }
    }
}
