//! Writes runs, steps, verdicts and the debugger's answers as JSON, one object on a line.
//!
//! The names of the fields are promised to users, and `docs/` lists them. Each file here builds the
//! objects of one kind of report, and [`encode`] turns any of them into text.

mod answer;
mod check;
pub(super) mod comparison;
mod run;

use serde_json::Value;

use super::Style;
use super::layout::characters::{is_control, replace};

/// The fields whose strings hold terms. `--ascii` changes no other, such as `command` or `file`.
const FIELDS_WITH_NOTATION: [&str; 5] = ["term", "text", "through_aliases", "printed", "root"];

/// Writes a value on one line, in the reader's notation. It escapes even the control characters that
/// JSON allows, because a terminal would obey them.
pub(crate) fn encode(mut value: Value, style: Style) -> String {
    if style.ascii {
        respell(&mut value, style);
    }
    let escape = |character| is_control(character).then(|| format!("\\u{:04x}", character as u32));
    replace(&value.to_string(), escape).into_owned()
}

/// Spells the notation in those fields that have some, at any depth.
fn respell(value: &mut Value, style: Style) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, style)),
        Value::Object(fields) => {
            for (name, field) in fields {
                match field {
                    Value::String(text) if FIELDS_WITH_NOTATION.contains(&name.as_str()) => {
                        *text = style.notation(text).into_owned();
                    }
                    _ => respell(field, style),
                }
            }
        }
        _ => {}
    }
}

/// Adds the fields of the object `more` to `object`.
pub(crate) fn extend(object: &mut Value, more: Value) {
    if let (Value::Object(object), Value::Object(more)) = (object, more) {
        object.extend(more);
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn no_control_character_is_left_raw() {
        let text = "λ\x1b\x7f\u{9b}\"";
        let encoded = encode(json!({ "text": text }), Style::default());
        assert_eq!(encoded, r#"{"text":"λ\u001b\u007f\u009b\""}"#);
    }

    #[test]
    fn ascii_respells_the_fields_with_notation_before_escaping() {
        let style = Style { ascii: true, ..Style::default() };
        let encoded = encode(json!({ "command": "eval λx.x", "log": [{ "text": "λx.x" }] }), style);
        assert_eq!(encoded, r#"{"command":"eval λx.x","log":[{"text":"\\x.x"}]}"#);
    }
}
