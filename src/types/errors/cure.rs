//! Guesses the slip behind a mismatch, by trying which small change would make the types fit.

use crate::resolve::declarations::TypeConstructor;
use crate::resolve::tree::{Expr, ExprKind, Pattern, PatternKind};
use crate::syntax::error::counted;
use crate::types::Checker;
use crate::types::expectation::{Expected, Reason};
use crate::types::store::{Shape, Type};

const NUMBERS: &[&str] = &["Int", "Integer", "Word", "Double", "Float"];

impl Checker {
    pub(super) fn cure(&mut self, expr: &Expr, expected: Expected, found: Type) -> Option<String> {
        let subject = self.phrase(expr.span);
        let wanted = expected.wanted;
        self.missing_arguments(&subject, wanted, found)
            .or_else(|| self.list_operator(expr, expected, found).map(str::to_owned))
            .or_else(|| self.action_or_value(&subject, expected, found))
            .or_else(|| self.conversion(expr, wanted, found).map(str::to_owned))
    }

    /// Whether the slip looks like one between `:` and `++`, which often makes an infinite type.
    pub(super) fn is_list_slip(&mut self, expr: &Expr, expected: Expected, found: Type) -> bool {
        self.list_operator(expr, expected, found).is_some()
    }

    fn fits(&mut self, wanted: Type, found: Type) -> bool {
        self.store.can_unify(&[(wanted, found)])
    }

    /// Whether `outer` is a constructor applied to something that fits `inner`, as `[a]` is to `a`.
    fn wraps(&mut self, outer: Type, inner: Type) -> bool {
        matches!(self.store.shape(outer), Shape::Apply(_, argument) if self.fits(argument, inner))
    }

    fn is_list(&mut self, of: Type) -> bool {
        self.store.head(of) == Some(TypeConstructor::List)
    }

    fn missing_arguments(&mut self, subject: &str, wanted: Type, found: Type) -> Option<String> {
        let surplus =
            self.store.arrows(found).0.len().saturating_sub(self.store.arrows(wanted).0.len());
        (surplus > 0).then(|| format!("{subject} is missing {}", counted(surplus, "argument")))
    }

    /// The slips between `:` and `++`, whether the error shows at an operand or at the whole.
    fn list_operator(
        &mut self,
        expr: &Expr,
        expected: Expected,
        found: Type,
    ) -> Option<&'static str> {
        const JOIN: &str = "`:` puts one element before a list; `xs ++ ys` joins two lists, and `xs ++ [x]` adds at the end";
        let (operator, is_left) = match (expected.reason, &*expr.kind) {
            (Reason::Operand { operator, is_left }, _) => (operator, is_left),
            (_, ExprKind::Infix { operator, .. }) => (operator.span, true),
            _ => return None,
        };
        let (wants_list, is_list) = (self.is_list(expected.wanted), self.is_list(found));
        let lacks_list = wants_list && !is_list && self.wraps(expected.wanted, found);
        match self.environment.sources().text(operator) {
            ":" if !is_left && !is_list => {
                Some("the right of `:` is a list; to add at the end, write `xs ++ [x]`")
            }
            ":" if is_list => Some(JOIN),
            "++" if lacks_list => Some(match is_left {
                true => "`++` joins two lists; `:` puts one element before a list",
                false => "`++` joins two lists; for one element, write `[x]`",
            }),
            _ => None,
        }
    }

    fn action_or_value(
        &mut self,
        subject: &str,
        expected: Expected,
        found: Type,
    ) -> Option<String> {
        let wanted = expected.wanted;
        if self.is_library_type(found, "IO") && !self.is_library_type(wanted, "IO") {
            return Some(match expected.reason {
                Reason::Statement(_) => {
                    "only a `do` block whose type is `IO` can perform this".to_owned()
                }
                _ => format!("{subject} is an action; name its result with `<-` in a `do` block"),
            });
        }
        if self.is_library_type(found, "IO") {
            return None;
        }
        match expected.reason {
            Reason::Statement(_) => {
                Some(format!("{subject} is no action of this block; `let` names a plain value"))
            }
            _ if self.is_library_type(wanted, "IO") => Some(format!(
                "{subject} is a plain value; `return` makes it an action, and `print` shows it"
            )),
            _ => None,
        }
    }

    fn conversion(&mut self, expr: &Expr, wanted: Type, found: Type) -> Option<&'static str> {
        let string = self.string_type().ok()?;
        let is = |this: &mut Self, of, names: &[&str]| {
            names.iter().any(|it| this.is_library_type(of, it))
        };
        let is_string = |this: &mut Self, of| this.is_list(of) && this.fits(of, string);
        Some(match &*expr.kind {
            ExprKind::String(_) if is(self, wanted, &["Char"]) => {
                "a character has single quotes, as in 'a'"
            }
            ExprKind::Constant(_) if is(self, found, &["Char"]) && is_string(self, wanted) => {
                "a string has double quotes, as in \"a\""
            }
            ExprKind::Tuple(components)
                if components.len() > 1
                    && self.store.head(wanted)
                        != Some(TypeConstructor::Tuple(components.len()))
                    && !matches!(self.store.head(wanted), Some(TypeConstructor::Tuple(_))) =>
            {
                "arguments follow a function one by one, as in `f x y`, with no brackets or commas"
            }
            _ if is(self, wanted, NUMBERS) && is(self, found, &NUMBERS[..3]) => {
                "`fromIntegral` converts a whole number"
            }
            _ if is(self, wanted, &NUMBERS[..3]) && is(self, found, NUMBERS) => {
                "`round`, `floor` or `truncate` gives a whole number"
            }
            _ if is(self, wanted, NUMBERS) && is(self, found, NUMBERS) => {
                "`realToFrac` converts between them"
            }
            _ if is(self, wanted, &["Bool"]) && is(self, found, NUMBERS) => {
                "a number is no truth value; compare it, as in `n /= 0`"
            }
            _ if is(self, wanted, &["Maybe"]) && self.wraps(wanted, found) => "wrap it in `Just`",
            _ if is(self, found, &["Maybe"]) && self.wraps(found, wanted) => {
                "it may be `Nothing`; take it apart with `case`, or give a default with `maybe`"
            }
            _ if self.is_list(wanted) && self.wraps(wanted, found) => {
                "for a list of one element, write `[x]`"
            }
            _ if self.is_list(found) && self.wraps(found, wanted) => {
                "this is a whole list, where one element is needed"
            }
            _ if is_string(self, wanted) && self.store.head(found).is_some() => {
                "`show` turns a value into a string"
            }
            _ if is(self, wanted, NUMBERS) && is_string(self, found) => {
                "`read` turns a string into a number"
            }
            _ => return None,
        })
    }

    pub(super) fn cure_for_pattern(
        &mut self,
        pattern: &Pattern,
        wanted: Type,
    ) -> Option<&'static str> {
        match &*pattern.kind {
            PatternKind::Infix(..) | PatternKind::List(_) if !self.is_list(wanted) => Some(
                "this matches a list; a list's first element and its rest are written `(x : xs)`",
            ),
            PatternKind::String(_) if self.is_library_type(wanted, "Char") => {
                Some("a character has single quotes, as in 'a'")
            }
            _ => None,
        }
    }
}
