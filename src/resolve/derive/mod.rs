//! Deriving: writes the methods of a derived instance as Haskell text, one method at a time.
//!
//! The text is then parsed, resolved and type-checked like any other, and can be stepped through.
//! It sees the library's `Base`, with and without that qualifier, and the type's own constructors.
//! Those win over Base's, so the text always qualifies a constructor such as `Base.True`.
//!
//! | File | Derives |
//! |---|---|
//! | `compare.rs` | `Eq`, `Ord` |
//! | `enumerate.rs` | `Enum`, `Bounded`, `Ix` |
//! | `show.rs`, `read.rs` | `Show`, `Read` |
//! | `functor.rs` | `Functor`, `Foldable`, `Traversable` |
//! | `newtype.rs` | Any class, for a newtype |

mod compare;
mod declaration;
mod enumerate;
mod functor;
mod newtype;
mod read;
mod shape;
mod show;
#[cfg(test)]
mod tests;

use declaration::Declaration;
pub(super) use declaration::not_data;
use functor::{Container, Functions};
pub(super) use newtype::CLASS_QUALIFIER;
use shape::Shapes;
pub(super) use show::hand_written_show;

use super::declarations::{ClassId, Derivation, MethodId, TypeConstructor};
use super::environment::Environment;
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::Span;

/// The classes of the library that any data type can derive, if it has the right form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Stock {
    Eq,
    Ord,
    Show,
    Read,
    Enum,
    Bounded,
    Ix,
    Functor,
    Foldable,
    Traversable,
}

const STOCK_CLASSES: [(&str, Stock); 10] = [
    ("Eq", Stock::Eq),
    ("Ord", Stock::Ord),
    ("Show", Stock::Show),
    ("Read", Stock::Read),
    ("Enum", Stock::Enum),
    ("Bounded", Stock::Bounded),
    ("Ix", Stock::Ix),
    ("Functor", Stock::Functor),
    ("Foldable", Stock::Foldable),
    ("Traversable", Stock::Traversable),
];

impl Stock {
    /// Recognises one of the classes. A program's own class of the same name is none of them.
    pub(super) fn of(environment: &Environment, class: ClassId) -> Option<Stock> {
        let mut all = STOCK_CLASSES.iter();
        all.find(|(name, _)| environment.known_class(name) == Some(class)).map(|&(_, stock)| stock)
    }
}

/// An instance to derive.
#[derive(Clone, Copy)]
pub(super) struct Request {
    pub class: ClassId,
    pub data: TypeConstructor,
    pub derivation: Derivation,
    /// Where the program asks for it.
    pub span: Span,
}

impl Request {
    /// Refuses an instance that cannot be derived, and says why.
    pub(super) fn check(self, environment: &mut Environment) -> Result<()> {
        let data = Declaration::of(environment, self.data, self.span)?;
        if let Some(reason) = self.obstacle(environment, &data) {
            let message = format!("{}: {reason}", self.failure(environment, &data));
            let help = "write an `instance` declaration for it";
            return Err(SourceError::at(self.span, message).with_help(help));
        }
        match (self.derivation, Stock::of(environment, self.class)) {
            (Derivation::Newtype, _) => {
                for position in 0..environment.class(self.class)?.methods.len() {
                    self.method_text(environment, position)?;
                }
            }
            (_, Some(stock @ (Stock::Functor | Stock::Foldable | Stock::Traversable))) => {
                self.container(environment, &data, stock)?;
            }
            _ => {}
        }
        Ok(())
    }

    /// Writes the equations of the class's method at this position. `None` leaves it its default.
    pub(super) fn method_text(
        self,
        environment: &mut Environment,
        position: usize,
    ) -> Result<Option<String>> {
        let data = Declaration::of(environment, self.data, self.span)?;
        let class = environment.class(self.class)?;
        let Some(signature) = class.methods.get(position) else { return Ok(None) };
        let method = &*signature.name.text;
        let Some(stock) = self.stock(environment, &data) else {
            let shapes = Shapes::new(self.failure(environment, &data), self.span);
            let method = MethodId { class: self.class, position };
            return newtype::method_text(environment, &data, method, shapes);
        };
        Ok(match stock {
            Stock::Eq => compare::eq(&data, method),
            Stock::Ord => compare::ord(&data, method),
            Stock::Show => show::show(&data, method),
            Stock::Read => read::read(&data, method),
            Stock::Enum => enumerate::enumeration(&data, method),
            Stock::Bounded => enumerate::bounded(&data, method),
            Stock::Ix => enumerate::ix(&data, method),
            Stock::Functor => self.container(environment, &data, stock)?.functor(method),
            Stock::Foldable => self.container(environment, &data, stock)?.foldable(method),
            Stock::Traversable => self.container(environment, &data, stock)?.traversable(method),
        })
    }

    /// The class to derive from the constructors, or `None` to go through the wrapped type. As in
    /// GHC, a newtype always takes `Eq`, `Ord`, `Bounded` and `Ix` from the type that it wraps.
    fn stock(self, environment: &Environment, data: &Declaration) -> Option<Stock> {
        match Stock::of(environment, self.class)? {
            _ if matches!(self.derivation, Derivation::Newtype) => None,
            Stock::Eq | Stock::Ord | Stock::Bounded | Stock::Ix if data.is_newtype => None,
            stock => Some(stock),
        }
    }

    fn container<'a>(
        self,
        environment: &mut Environment,
        data: &'a Declaration,
        stock: Stock,
    ) -> Result<Container<'a>> {
        let functions =
            if stock == Stock::Functor { Functions::Allowed } else { Functions::Refused };
        let shapes = Shapes::new(self.failure(environment, data), self.span);
        Container::new(environment, data, shapes, functions)
    }

    /// What in the form of the declaration rules the class out.
    fn obstacle(self, environment: &Environment, data: &Declaration) -> Option<String> {
        if matches!(self.derivation, Derivation::Newtype) {
            let reason = "only a `newtype` can take a class from the type that it wraps";
            return (!data.is_newtype).then(|| reason.to_owned());
        }
        let Some(stock) = Stock::of(environment, self.class) else {
            let names = STOCK_CLASSES.map(|(name, _)| name).join(", ");
            return Some(format!("the classes that a `data` type can derive are {names}"));
        };
        let with_fields = data.variants.iter().find(|variant| !variant.fields.is_empty());
        let with_fields = with_fields.map(|variant| quote(&variant.name));
        match stock {
            Stock::Enum | Stock::Bounded | Stock::Ix if data.variants.is_empty() => {
                Some("it has no constructors".to_owned())
            }
            Stock::Enum => Some(format!("its constructor {} has fields", with_fields?)),
            Stock::Bounded | Stock::Ix if data.variants.len() > 1 => {
                Some(format!("it has several constructors, and {} has fields", with_fields?))
            }
            Stock::Functor | Stock::Foldable | Stock::Traversable if !data.has_parameters => {
                Some("it has no type parameter".to_owned())
            }
            _ => None,
        }
    }

    /// How every refusal of this instance starts.
    fn failure(self, environment: &Environment, data: &Declaration) -> String {
        let class = quote(&environment.class_name(self.class).text);
        format!("{} cannot derive {class}", quote(&data.name))
    }
}
