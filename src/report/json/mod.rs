//! Writes runs, steps, verdicts and the debugger's answers as JSON, one object on a line.
//!
//! The names of the fields are promised to users, and `docs/` lists them. Each file here builds the
//! objects of one kind of report, and [`encode`] turns any of them into text. A field that holds a
//! term is spelt for `--ascii` where it is built, since only there is it known whose text it is.

mod answer;
mod check;
pub(super) mod comparison;
mod run;

use serde_json::Value;

use super::layout::characters::{is_control, replace};

/// Writes a value on one line. It escapes even the control characters that JSON allows,
/// because a terminal would obey them.
pub(crate) fn encode(value: &Value) -> String {
    let escape = |character| is_control(character).then(|| format!("\\u{:04x}", character as u32));
    replace(&value.to_string(), escape).into_owned()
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
        let encoded = encode(&json!({ "text": text }));
        assert_eq!(encoded, r#"{"text":"λ\u001b\u007f\u009b\""}"#);
    }
}
