//! Tests of reading settings, keys and themes, and of the errors in them.

use std::fs;

use ratatui::style::{Color, Style};

use super::*;
use crate::debugger::command::TABLE;
use crate::tui::action::{ACTIONS, Action};

/// Loads the settings from a folder that holds these files. An error names its file without the
/// folder.
fn load(files: &[(&str, &str)], flags: Overrides<'_>) -> Result<Config, String> {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("themes")).unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text).unwrap();
    }
    let prefix = format!("{}{}", folder.path().display(), std::path::MAIN_SEPARATOR);
    Config::load(Some(folder.path()), flags).map_err(|error| error.to_string().replace(&prefix, ""))
}

fn themed(name: &str) -> Overrides<'_> {
    Overrides { theme: Some(name), ..Overrides::default() }
}

#[test]
fn a_key_whose_encoding_was_guessed_gets_a_warning() {
    let warnings = |bytes: &[u8]| {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("config.toml"), bytes).unwrap();
        Config::load(Some(folder.path()), Overrides::default()).unwrap().warnings
    };
    let guessed = warnings(b"# f\xfcr sp\xe4ter\n[keys]\n'\xf6' = 'step'\n");
    assert!(guessed[0].ends_with("is not UTF-8, so the key `ö` was read as windows-1252"));
    assert!(warnings(b"# f\xfcr sp\xe4ter\n[keys]\nx = 'step'\n").is_empty());
    assert!(warnings("[keys]\n'ö' = 'step'\n".as_bytes()).is_empty());
}

#[test]
fn every_built_in_theme_marks_the_focus() {
    for name in ["default", "dark", "light", "high-contrast", "no-colour", "no-color"] {
        assert_ne!(load(&[], themed(name)).unwrap().theme[StyleKey::Focus], Style::new(), "{name}");
    }
}

/// The relative luminance, as WCAG defines it, of a colour of the terminal's 6×6×6 cube.
fn luminance(colour: Color) -> f64 {
    const LEVELS: [f64; 6] = [0.0, 95.0, 135.0, 175.0, 215.0, 255.0];
    let Color::Indexed(index @ 16..=231) = colour else {
        panic!("how {colour:?} looks is up to the terminal")
    };
    let channel = |place: u8| {
        let level = LEVELS[usize::from((index - 16) / place % 6)] / 255.0;
        if level == 0.0 { 0.0 } else { ((level + 0.055) / 1.055).powf(2.4) }
    };
    0.2126 * channel(36) + 0.7152 * channel(6) + 0.0722 * channel(1)
}

#[test]
fn the_default_theme_is_legible_on_black_and_on_white() {
    let theme = load(&[], Overrides::default()).unwrap().theme;
    for style in theme.styles {
        let Some(text) = style.fg.filter(|&colour| colour != Color::Reset).map(luminance) else {
            continue;
        };
        for terminal in [0.0, 1.0] {
            let background = style.bg.map_or(terminal, luminance);
            let contrast = (text.max(background) + 0.05) / (text.min(background) + 0.05);
            assert!(contrast >= 4.0, "{style:?} has a contrast of {contrast} on {terminal}");
        }
    }
}

#[test]
fn a_new_palette_recolours_inherited_styles() {
    let mine = "inherits = 'dark'\n[palette]\nplum = 'red'\n[styles]\nnumber = 'bold 33 on plum'";
    let theme = load(&[("themes/mine.toml", mine)], themed("mine")).unwrap().theme;
    assert_eq!(theme[StyleKey::Keyword], Style::new().red());
    assert_eq!(theme[StyleKey::Number], Style::new().bold().fg(Color::Indexed(33)).on_red());
}

#[test]
fn a_theme_with_a_built_in_name_patches_that_theme() {
    let patched = load(&[("themes/dark.toml", "[styles]\nkey = 'red'")], themed("dark"));
    let (patched, dark) = (patched.unwrap().theme, load(&[], themed("dark")).unwrap().theme);
    assert_eq!(
        (patched[StyleKey::Key], patched[StyleKey::Text]),
        (Style::new().red(), dark[StyleKey::Text])
    );
}

#[test]
fn no_colour_wins_over_any_theme() {
    let theme = load(&[], Overrides { no_colour: true, ..themed("dark") }).unwrap().theme;
    assert_eq!(theme[StyleKey::Focus], Style::new().bold().reversed());
}

#[test]
fn keys_patch_the_defaults() {
    let text = "[keys]\nctrl-n = 'step 10'\nF5 = 'zoom'\ns = 'none'\ny = 'why'";
    let keymap = load(&[("config.toml", text)], Overrides::default()).unwrap().keymap;
    let bound = |key: &str| keymap.get(key.parse().unwrap()).cloned();
    assert_eq!(bound("Ctrl-n"), Some(Binding::Command("step 10".into())));
    assert_eq!(bound("f5"), Some(Binding::Action(Action::Zoom)));
    assert_eq!(bound("s"), None);
    assert_eq!(bound("shift-s"), Some(Binding::Command("back".into())));
}

#[test]
fn no_default_key_is_lost_to_another() {
    let keymap = Keymap::default();
    for key in TABLE.iter().flat_map(|entry| entry.keys) {
        assert_eq!(keymap.get(key.key.parse().unwrap()), Some(&Binding::Command(key.line.into())));
    }
    for entry in ACTIONS {
        for key in entry.keys {
            assert_eq!(keymap.get(key.parse().unwrap()), Some(&Binding::Action(entry.action)));
        }
    }
}

#[test]
fn a_bad_config_names_its_file_line_and_key() {
    for (text, expected) in [
        ("\nthem = 'dark'", "2: `them`: there is no setting `them`; did you mean `theme`?"),
        ("theme = 'drak'", "1: `theme`: there is no theme `drak`; did you mean `dark`?"),
        ("version = '1'", "1: `version`: expected a number"),
        ("[keys]\nx = ''", "2: `x`: write a command or an action"),
        ("mouse = 1", "1: `mouse`: expected true or false"),
        ("version = 2\nnew = 1", "1: `version`: this byneed reads version 1 only"),
        ("[keys]\nhyper-x = 'step'", "2: `hyper-x`: this is no key"),
        ("[keys]\n\nx = 'zom'", "3: `x`: there is no action `zom`; did you mean `zoom`?"),
        ("[keys]\nx = 'step many'", "2: `x`: "),
        ("\ntheme = dark", "2: `theme`: "),
    ] {
        let error = load(&[("config.toml", text)], Overrides::default()).err().unwrap();
        assert!(error.starts_with(&format!("config.toml:{expected}")), "{error}");
    }
}

#[test]
fn a_bad_theme_names_its_file_line_and_key() {
    for (text, expected) in [
        ("[styles]\nfocus = 'bold mauve'", "2: `focus`: `mauve` is no colour"),
        ("[styles]\nfocsu = 'bold'", "2: `focsu`: there is no style `focsu`; did you mean"),
        ("inherits = 'mine'", "1: `inherits`: `mine` inherits from itself"),
        ("inherits = 'sepia'", "1: `inherits`: there is no theme `sepia`"),
    ] {
        let error = load(&[("themes/mine.toml", text)], themed("mine")).err().unwrap();
        assert!(error.contains(&format!("mine.toml:{expected}")), "{error}");
    }
}
