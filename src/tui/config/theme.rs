//! Themes. A theme gives a style to each kind of text, such as `keyword` or `focus`.
//!
//! A theme's file is a patch on the theme that it inherits. The palettes of the whole chain are
//! merged before any style is read, so a new palette also recolours the inherited styles.

use std::collections::BTreeMap;
use std::ops::Index;
use std::path::Path;

use ratatui::style::{Color, Modifier, Style};

use super::document::{ConfigError, Document, Entry, no_such};

pub(super) const DEFAULT: &str = "default";
pub(super) const NO_COLOUR: &str = "no-colour";

const BUILT_IN: [(&str, &str); 5] = [
    (DEFAULT, include_str!("../../../themes/default.toml")),
    ("dark", include_str!("../../../themes/dark.toml")),
    ("light", include_str!("../../../themes/light.toml")),
    ("high-contrast", include_str!("../../../themes/high-contrast.toml")),
    (NO_COLOUR, include_str!("../../../themes/no-colour.toml")),
];

const MODIFIERS: [(&str, Modifier); 5] = [
    ("bold", Modifier::BOLD),
    ("dim", Modifier::DIM),
    ("italic", Modifier::ITALIC),
    ("underline", Modifier::UNDERLINED),
    ("reverse", Modifier::REVERSED),
];

macro_rules! roles {
    ($($style_key:ident $name:literal)*) => {
        /// What a piece of the screen is, which decides how it looks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::tui) enum StyleKey {
            $($style_key),*
        }

        /// The name of each style key in a theme's `[styles]`.
        const STYLE_NAMES: &[&str] = &[$($name),*];
    };
}

roles! {
    Text "text"  Faint "faint"  Title "title"  Border "border"  ActiveBorder "active-border"
    Bar "bar"  Key "key"  Selection "selection"  Match "match"  Focus "focus"  Changed "changed"
    Current "current"  Breakpoint "breakpoint"  Mark "mark"  Success "success"  Warning "warning"
    Error "error"  Chart "chart"  Unevaluated "unevaluated"  Evaluating "evaluating"  Value "value"
    Keyword "keyword"  Variable "variable"  Library "library"  Constructor "constructor"
    Number "number"  Literal "literal"  Operator "operator"  Comment "comment"
}

#[derive(Clone, Debug, Default)]
pub(in crate::tui) struct Theme {
    pub(super) styles: [Style; STYLE_NAMES.len()],
}

impl Index<StyleKey> for Theme {
    type Output = Style;

    fn index(&self, style_key: StyleKey) -> &Style {
        &self.styles[style_key as usize]
    }
}

impl Theme {
    /// Loads a theme from the user's `folder`, or else a built-in one.
    pub(super) fn load(name: &str, folder: Option<&Path>) -> Result<Self, ConfigError> {
        let chain = inheritance_chain(name, folder)?;
        let (mut colours, mut styles) = (Vec::new(), Vec::new());
        for document in chain.iter().rev() {
            for entry in document.entries()? {
                match entry.key.as_str() {
                    "inherits" => {}
                    "palette" => colours.extend(entry.table()?),
                    "styles" => styles.extend(entry.table()?),
                    _ => return Err(entry.unknown("setting", ["inherits", "palette", "styles"])),
                }
            }
        }
        let mut palette = Palette::default();
        for entry in colours {
            let colour = palette.colour(entry.string()?, &entry)?;
            palette.0.insert(entry.key, colour);
        }
        let mut theme = Theme::default();
        for entry in styles {
            let style_key = STYLE_NAMES.iter().position(|&style_key| style_key == entry.key);
            let style_key =
                style_key.ok_or_else(|| entry.unknown("style", STYLE_NAMES.iter().copied()))?;
            theme.styles[style_key] = palette.style(&entry)?;
        }
        Ok(theme)
    }
}

/// Returns the theme's file, then its parent's, and so on. Unless a user's theme names its parent,
/// that is the built-in theme of the same name, or else the default.
fn inheritance_chain(name: &str, folder: Option<&Path>) -> Result<Vec<Document>, ConfigError> {
    let mut chain: Vec<Document> = Vec::new();
    let mut wanted = Some(name.to_owned());
    while let Some(name) = wanted {
        let own = folder.map(|folder| Document::read(&folder.join(format!("{name}.toml"))));
        let own = own.transpose()?.flatten();
        let is_new = |own: &Document| chain.iter().all(|seen| seen.file != own.file);
        let is_repeated = own.as_ref().is_some_and(|own| !is_new(own));
        let (document, parent) = match (own.filter(is_new), built_in(&name)) {
            (Some(own), Some(_)) => (own, Some(name)),
            (Some(own), None) => (own, Some(DEFAULT.to_owned())),
            (None, Some(document)) => (document, None),
            (None, None) if is_repeated => {
                return Err(error_at_inherits(&chain, format!("`{name}` inherits from itself")));
            }
            (None, None) => return Err(error_at_inherits(&chain, unknown_theme(&name, folder))),
        };
        let named = inherits(&document)?.map(|entry| entry.string().map(str::to_owned));
        wanted = named.transpose()?.or(parent);
        chain.push(document);
    }
    Ok(chain)
}

/// The built-in theme of this name, in either spelling of "colour".
fn built_in(name: &str) -> Option<Document> {
    let spelled = name.replace("color", "colour");
    let (name, text) = BUILT_IN.iter().find(|(name, _)| *name == spelled)?;
    Some(Document {
        file: format!("themes/{name}.toml"),
        text: (*text).to_owned(),
        guessed_encoding: None,
    })
}

/// The `inherits` entry of a theme's file.
fn inherits(document: &Document) -> Result<Option<Entry<'_>>, ConfigError> {
    Ok(document.entries()?.into_iter().find(|entry| entry.key == "inherits"))
}

/// Places the error about a parent at the `inherits` line that named it, if there is one.
fn error_at_inherits(chain: &[Document], problem: String) -> ConfigError {
    match chain.last().and_then(|child| inherits(child).ok()?) {
        Some(entry) => entry.error(problem),
        None => ConfigError::Theme(problem),
    }
}

/// Says that there is no such theme, and names the nearest.
fn unknown_theme(name: &str, folder: Option<&Path>) -> String {
    let files = folder.and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    let own: Vec<_> = files.filter_map(|file| file.file_name().into_string().ok()).collect();
    let own = own.iter().filter_map(|file| file.strip_suffix(".toml"));
    no_such("theme", name, BUILT_IN.iter().map(|&(name, _)| name).chain(own))
}

/// The colours to which a theme has given names.
#[derive(Default)]
struct Palette(BTreeMap<String, Color>);

impl Palette {
    /// Reads words such as `bold red on #202020`.
    fn style(&self, entry: &Entry<'_>) -> Result<Style, ConfigError> {
        let mut words = entry.string()?.split_whitespace();
        let mut style = Style::new();
        while let Some(word) = words.next() {
            style = match MODIFIERS.iter().find(|(name, _)| *name == word) {
                Some(&(_, modifier)) => style.add_modifier(modifier),
                None if word == "on" => style.bg(self.colour(words.next().unwrap_or(""), entry)?),
                None => style.fg(self.colour(word, entry)?),
            };
        }
        Ok(style)
    }

    fn colour(&self, word: &str, entry: &Entry<'_>) -> Result<Color, ConfigError> {
        self.0.get(word).copied().or_else(|| word.parse().ok()).ok_or_else(|| {
            entry.error(format!(
                "`{word}` is no colour; write a name such as red, a number to 255, #rrggbb, \
                 or a name from the palette"
            ))
        })
    }
}
