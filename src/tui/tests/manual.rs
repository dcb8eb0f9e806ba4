//! Checks the parts of the manual that are generated from the screen.
//! `UPDATE_DOCS=1 cargo test manual` writes them again.

use std::fs;

use super::{project, project_file, sample};
use crate::tui::config::{Config, Keymap, Overrides};
use crate::tui::panes::help;

const START: &str = "<!-- Generated: ";
const END: &str = "<!-- End of the generated part. -->\n";

/// Generates one part. Its `recipe` is `keys` for the key reference, or names a screen, as in
/// `bill.need, rows 1 to 24, after ss`.
fn generate(recipe: &str) -> String {
    let Some((file, rest)) = recipe.split_once(", rows ") else { return keys() };
    let (rows, keys) = rest.split_once(", after ").unwrap();
    let (first, last) = rows.split_once(" to ").unwrap();
    let (first, last): (usize, _) = (first.parse().unwrap(), last.parse().unwrap());
    let screen = sample(file).after(keys).0;
    let rows: Vec<_> = screen.lines().take(last).skip(first - 1).collect();
    format!("```text\n{}\n```", rows.join("\n"))
}

fn keys() -> String {
    let keymap = Keymap::default();
    let row = |help::HelpRow { keys, name, summary }| {
        format!("\n| `{}` | `{name}` | {summary} |", keys.replace(' ', "` `"))
    };
    let commands = help::commands(&keymap).filter(|entry| !entry.keys.is_empty());
    format!(
        "| Keys | Command | Does |\n|---|---|---|{}\n\n| Keys | Action | Does |\n|---|---|---|{}",
        commands.map(row).collect::<String>(),
        help::actions(&keymap).map(row).collect::<String>()
    )
}

#[test]
fn the_screens_and_keys_of_the_manual_are_current() {
    for path in ["docs/screen.md", "docs/tutorial.md"] {
        let page = project_file(path);
        let mut parts = page.split(START);
        let mut current = parts.next().unwrap().to_owned();
        for part in parts {
            let (recipe, after) =
                (part.split_once(" -->").unwrap().0, part.split_once(END).unwrap().1);
            current += &format!("{START}{recipe} -->\n\n{}\n\n{END}{after}", generate(recipe));
        }
        if std::env::var_os("UPDATE_DOCS").is_some() {
            fs::write(project(path), &current).unwrap();
        }
        assert!(project_file(path) == current, "{path} is stale: UPDATE_DOCS=1 cargo test manual");
    }
}

#[test]
fn the_config_and_the_theme_of_the_manual_load() {
    let page = project_file("docs/configuration.md");
    let mut examples = page.split("```toml").skip(1).map(|part| part.split_once("```").unwrap().0);
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("themes")).unwrap();
    for file in ["config.toml", "themes/mine.toml"] {
        fs::write(folder.path().join(file), examples.next().unwrap()).unwrap();
    }
    let flags = Overrides { theme: Some("mine"), ..Overrides::default() };
    assert!(!Config::load(Some(folder.path()), flags).unwrap().mouse);
}
