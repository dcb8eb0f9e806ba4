//! Themes: a style for each role that text can have, patched over the theme that it inherits.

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
    ($($role:ident $name:literal)*) => {
        /// What a piece of the screen is, which decides how it looks.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub(in crate::tui) enum Role {
            $($role),*
        }

        const ROLES: &[&str] = &[$($name),*];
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
    styles: [Style; ROLES.len()],
}

impl Index<Role> for Theme {
    type Output = Style;

    fn index(&self, role: Role) -> &Style {
        &self.styles[role as usize]
    }
}

impl Theme {
    /// Loads a theme from the user's `folder`, or else a built-in one.
    pub(super) fn load(name: &str, folder: Option<&Path>) -> Result<Self, ConfigError> {
        let lineage = lineage(name, folder)?;
        let (mut colours, mut styles) = (Vec::new(), Vec::new());
        for document in lineage.iter().rev() {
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
            let role = ROLES.iter().position(|&role| role == entry.key);
            let role = role.ok_or_else(|| entry.unknown("style", ROLES.iter().copied()))?;
            theme.styles[role] = palette.style(&entry)?;
        }
        Ok(theme)
    }
}

/// The theme's file, then its parent's, and so on. A user's theme patches the built-in one of the
/// same name, or else the default, unless it names another.
fn lineage(name: &str, folder: Option<&Path>) -> Result<Vec<Document>, ConfigError> {
    let mut lineage: Vec<Document> = Vec::new();
    let mut wanted = Some(name.to_owned());
    while let Some(name) = wanted {
        let own = folder.map(|folder| Document::read(&folder.join(format!("{name}.toml"))));
        let own = own.transpose()?.flatten();
        let is_new = |own: &Document| lineage.iter().all(|seen| seen.file != own.file);
        let is_repeated = own.as_ref().is_some_and(|own| !is_new(own));
        let (document, parent) = match (own.filter(is_new), built_in(&name)) {
            (Some(own), Some(_)) => (own, Some(name)),
            (Some(own), None) => (own, Some(DEFAULT.to_owned())),
            (None, Some(document)) => (document, None),
            (None, None) if is_repeated => {
                return Err(blame(&lineage, format!("`{name}` inherits from itself")));
            }
            (None, None) => return Err(blame(&lineage, unknown(&name, folder))),
        };
        let named = inherits(&document)?.map(|entry| entry.string().map(str::to_owned));
        wanted = named.transpose()?.or(parent);
        lineage.push(document);
    }
    Ok(lineage)
}

fn built_in(name: &str) -> Option<Document> {
    let spelled = name.replace("color", "colour");
    let (name, text) = BUILT_IN.iter().find(|theme| theme.0 == spelled)?;
    Some(Document { file: format!("themes/{name}.toml"), text: (*text).to_owned() })
}

fn inherits(document: &Document) -> Result<Option<Entry<'_>>, ConfigError> {
    Ok(document.entries()?.into_iter().find(|entry| entry.key == "inherits"))
}

/// Lays a missing theme at the door of the last `inherits`, if one led to it.
fn blame(lineage: &[Document], problem: String) -> ConfigError {
    match lineage.last().and_then(|heir| inherits(heir).ok()?) {
        Some(entry) => entry.error(problem),
        None => ConfigError::Theme(problem),
    }
}

fn unknown(name: &str, folder: Option<&Path>) -> String {
    let files = folder.and_then(|folder| folder.read_dir().ok()).into_iter().flatten().flatten();
    let own: Vec<_> = files.filter_map(|file| file.file_name().into_string().ok()).collect();
    let own = own.iter().filter_map(|file| file.strip_suffix(".toml"));
    no_such("theme", name, BUILT_IN.iter().map(|theme| theme.0).chain(own))
}

#[derive(Default)]
struct Palette(BTreeMap<String, Color>);

impl Palette {
    /// Reads words such as `bold red on #202020`.
    fn style(&self, entry: &Entry<'_>) -> Result<Style, ConfigError> {
        let mut words = entry.string()?.split_whitespace();
        let mut style = Style::new();
        while let Some(word) = words.next() {
            style = match MODIFIERS.iter().find(|modifier| modifier.0 == word) {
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
