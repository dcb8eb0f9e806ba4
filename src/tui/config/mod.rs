//! The user's settings: `config.toml` and `themes/` in the platform's config folder.
//!
//! Both are patches: the keys over the default keys, and a theme over the one that it inherits.

mod document;
mod key;
mod keymap;
#[cfg(test)]
mod tests;
mod theme;

use std::path::Path;

use document::{ConfigError, Document};
pub(super) use key::{Key, is_ctrl_c};
pub(super) use keymap::{Binding, Keymap};
pub(super) use theme::{StyleKey, Theme};

/// The settings in force, with the defaults, the files and the flags combined.
pub(super) struct Config {
    pub theme: Theme,
    pub keymap: Keymap,
    pub mouse: bool,
    pub ascii: bool,
    /// What the user should be told about how the file was read.
    pub warnings: Vec<String>,
}

/// What the command line says, which overrides the file.
#[derive(Clone, Copy, Default)]
pub(super) struct Overrides<'a> {
    pub theme: Option<&'a str>,
    pub no_colour: bool,
    pub ascii: bool,
}

impl Config {
    /// Reads the settings from the config `folder`. Without a folder or a file, the defaults hold.
    pub(super) fn load(folder: Option<&Path>, flags: Overrides<'_>) -> Result<Self, ConfigError> {
        let themes = folder.map(|folder| folder.join("themes"));
        let load_theme = |name: &str| Theme::load(name, themes.as_deref());
        let document = folder.map(|folder| Document::read(&folder.join("config.toml")));
        let document = document.transpose()?.flatten();

        let mut theme = None;
        let mut keymap = Keymap::default();
        let mut mouse = true;
        let mut ascii = false;
        let mut warnings = Vec::new();
        for entry in document.as_ref().map_or(Ok(Vec::new()), Document::entries)? {
            match entry.key.as_str() {
                "theme" => match load_theme(entry.string()?) {
                    Err(ConfigError::Theme(problem)) => return Err(entry.error(problem)),
                    loaded => theme = Some(loaded?),
                },
                "mouse" => mouse = entry.boolean()?,
                "ascii" => ascii = entry.boolean()?,
                "keys" => {
                    for key in entry.table()? {
                        keymap.patch(&key)?;
                        warnings.extend(key.encoding_warning());
                    }
                }
                _ => return Err(entry.unknown("setting", ["theme", "mouse", "ascii", "keys"])),
            }
        }
        let theme = match flags.theme.map(load_theme).transpose()?.or(theme) {
            _ if flags.no_colour => Theme::load(theme::NO_COLOUR, None)?,
            Some(theme) => theme,
            None => load_theme(theme::DEFAULT)?,
        };
        Ok(Config { theme, keymap, mouse, ascii: ascii || flags.ascii, warnings })
    }
}
