//! Runs, steps and the debugger's answers as JSON.

mod answer;
mod run;

use serde_json::Value;

use super::Style;
use super::layout::characters::{is_control, replace};

/// A value on one line, in the reader's notation, with every control character escaped.
pub(crate) fn encode(mut value: Value, style: Style) -> String {
    if style.ascii {
        respell(&mut value, style);
    }
    let escape = |character| is_control(character).then(|| format!("\\u{:04x}", character as u32));
    replace(&value.to_string(), escape).into_owned()
}

fn respell(value: &mut Value, style: Style) {
    match value {
        Value::String(text) => *text = style.notation(text).into_owned(),
        Value::Array(items) => items.iter_mut().for_each(|item| respell(item, style)),
        Value::Object(fields) => fields.values_mut().for_each(|field| respell(field, style)),
        _ => {}
    }
}

/// Adds the fields of one object to another.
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
    fn ascii_is_applied_before_escaping() {
        let style = Style { ascii: true, ..Style::default() };
        assert_eq!(encode(json!({ "terms": ["λx.x"] }), style), r#"{"terms":["\\x.x"]}"#);
    }
}
