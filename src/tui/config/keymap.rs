//! What each key does. The defaults come from the debugger's table of commands and from the table
//! of actions, and the `[keys]` of the config file are applied over them.

use crossterm::event::{KeyEvent, KeyModifiers};

use super::Key;
use super::document::{ConfigError, Entry};
use crate::debugger::command::{self, TABLE};
use crate::term::nearest;
use crate::tui::action::{ACTIONS, Action};

/// The default keys of the commands for which the table of commands names none.
const EXTRA_KEYS: [(&str, &str); 4] =
    [("p", "print"), ("W", "where"), ("B", "breakpoints"), ("P", "profile")];

#[derive(Clone, Debug, PartialEq, Eq)]
pub(in crate::tui) enum Binding {
    Action(Action),
    /// A line of the command language, which may lack its last word.
    Command(String),
}

pub(in crate::tui) struct Keymap {
    /// The bindings in the order in which they were made, which is the order of the help.
    bindings: Vec<(Key, Binding)>,
}

impl Default for Keymap {
    fn default() -> Self {
        let commands = TABLE.iter().flat_map(|entry| entry.keys).map(|key| (key.key, key.line));
        let commands = commands.chain(EXTRA_KEYS);
        let commands = commands.map(|(key, line)| (key, Binding::Command(line.into())));
        let actions = ACTIONS
            .iter()
            .flat_map(|entry| entry.keys.iter().map(|&key| (key, Binding::Action(entry.action))));
        let mut keymap = Keymap { bindings: Vec::new() };
        for (key, binding) in commands.chain(actions) {
            if let Ok(key) = key.parse() {
                keymap.bind(key, Some(binding));
            }
        }
        keymap
    }
}

impl Keymap {
    pub(in crate::tui) fn get(&self, key: Key) -> Option<&Binding> {
        self.bindings.iter().find(|(bound, _)| *bound == key).map(|(_, binding)| binding)
    }

    /// The keys whose bindings are `wanted`.
    pub(in crate::tui) fn keys(
        &self,
        wanted: impl Fn(&Binding) -> bool,
    ) -> impl Iterator<Item = Key> {
        self.bindings.iter().filter(move |(_, binding)| wanted(binding)).map(|&(key, _)| key)
    }

    /// The first key that has exactly this binding.
    pub(in crate::tui) fn key_for(&self, wanted: &Binding) -> Option<Key> {
        self.keys(|binding| binding == wanted).next()
    }

    /// Splits Alt-x into Esc and x, and returns the x. A terminal sends the same bytes for both, so
    /// Alt-x is taken for two quick keys unless the user has bound it.
    pub(in crate::tui) fn after_escape(&self, event: KeyEvent) -> Option<KeyEvent> {
        let is_alt = event.modifiers - KeyModifiers::SHIFT == KeyModifiers::ALT;
        let is_two = is_alt && event.code.as_char().is_some() && self.get(event.into()).is_none();
        is_two.then_some(KeyEvent { modifiers: event.modifiers - KeyModifiers::ALT, ..event })
    }

    /// Binds a key, or with `None` unbinds it.
    fn bind(&mut self, key: Key, binding: Option<Binding>) {
        self.bindings.retain(|(bound, _)| *bound != key);
        self.bindings.extend(binding.map(|binding| (key, binding)));
    }

    /// Applies an entry of the `[keys]` table.
    pub(super) fn patch(&mut self, entry: &Entry<'_>) -> Result<(), ConfigError> {
        let key = entry.key.parse().map_err(|error| entry.error(error))?;
        let binding = read_binding(entry.string()?.trim()).map_err(|why| entry.error(why))?;
        self.bind(key, binding);
        Ok(())
    }
}

/// Reads the value of an entry of `[keys]`: `none`, an action, or a command line.
fn read_binding(written: &str) -> Result<Option<Binding>, String> {
    match written {
        "none" => return Ok(None),
        "" => return Err("write a command or an action, or `none` for nothing".into()),
        _ => {}
    }
    if let Some(entry) = ACTIONS.iter().find(|entry| entry.name == written) {
        return Ok(Some(Binding::Action(entry.action)));
    }
    // A line may lack its last word, which could be a name, a number or a kind of breakpoint.
    let completes = |word| command::parse(&format!("{written} {word}")).is_ok();
    match command::parse(written) {
        Err(error) if !["x", "1", "reduce"].into_iter().any(completes) => {
            Err(match nearest(written, ACTIONS.iter().map(|entry| entry.name)) {
                Some(meant) => format!("there is no action `{written}`; did you mean `{meant}`?"),
                None => error.to_string(),
            })
        }
        _ => Ok(Some(Binding::Command(written.to_owned()))),
    }
}
