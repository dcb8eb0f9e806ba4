//! Writes runs, steps, verdicts and the debugger's answers as JSON, one object on a line.
//!
//! The names of the fields are promised to users, and `docs/` lists them. Each file here builds the
//! objects of one kind of report, and [`encode`] turns any of them into text. A field that holds a
//! term is spelt for `--ascii` where it is built, since only there is it known whose text it is.

mod answer;
mod check;
pub(super) mod comparison;
mod run;

use serde_json::{Value, json};

use super::layout::characters::{is_control, replace};
use crate::term::Diagnostic;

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

/// An object with the field `type_errors`, which is left out if there are none.
pub(crate) fn type_errors(errors: &[Diagnostic]) -> Value {
    let describe = |error: &Diagnostic| {
        let Diagnostic { message, help, sources, .. } = error;
        let place = sources.place(error.span());
        let file = &sources.file(place.file).name;
        let mut fields =
            json!({ "file": file, "line": place.line, "column": place.column, "message": message });
        if let Some(help) = help {
            fields["help"] = help.as_str().into();
        }
        fields
    };
    match errors {
        [] => json!({}),
        _ => json!({ "type_errors": Value::from_iter(errors.iter().map(describe)) }),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_control_character_is_left_raw() {
        let text = "λ\x1b\x7f\u{9b}\"";
        let encoded = encode(&json!({ "text": text }));
        assert_eq!(encoded, r#"{"text":"λ\u001b\u007f\u009b\""}"#);
    }
}
