//! Writes types as Haskell does, with the user's own synonyms and names for variables.

use rustc_hash::FxHashMap;

use super::Checker;
use super::store::{Predicate, Rigid, Shape, Solution, Type, Unknown};
use crate::resolve::declarations::TypeConstructor;
use crate::syntax::ast::tuple_name;
use crate::term::deep;

/// A type of more nodes than this is cut short.
const MAX_SHOWN_NODES: usize = 300;

/// The names that variables have in one message, where no two may share one.
#[derive(Default)]
pub(super) struct Naming {
    names: FxHashMap<Variable, String>,
    shown_nodes: usize,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Variable {
    Rigid(Rigid),
    Unknown(Unknown),
}

/// The place of a type, which decides whether it needs brackets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Place {
    Anywhere,
    LeftOfArrow,
    Argument,
}

impl Checker {
    pub(super) fn show_type(&mut self, of: Type) -> String {
        let mut naming = self.naming(&[of]);
        self.show(of, &mut naming)
    }

    pub(super) fn quoted(&mut self, of: Type) -> String {
        format!("`{}`", self.show_type(of))
    }

    pub(super) fn show_predicate(&mut self, predicate: &Predicate) -> String {
        let mut naming = self.naming(&predicate.arguments);
        self.write_predicate(predicate, &mut naming)
    }

    /// Names the variables of the types of one message. Those that the user has named go first.
    pub(super) fn naming(&mut self, types: &[Type]) -> Naming {
        let mut naming = Naming::default();
        let as_variable = |leaf| match leaf {
            Shape::Rigid(rigid) => Some(Variable::Rigid(rigid)),
            Shape::Unknown(unknown) => Some(Variable::Unknown(unknown)),
            _ => None,
        };
        let leaves = self.store.leaves(types).into_iter().take(MAX_SHOWN_NODES);
        let mut variables: Vec<_> = leaves.filter_map(as_variable).collect();
        variables.sort_by_cached_key(|&it| {
            (self.stem(it).is_none(), matches!(it, Variable::Unknown(_)))
        });
        for variable in variables {
            self.name(variable, &mut naming);
        }
        naming
    }

    fn stem(&mut self, variable: Variable) -> Option<String> {
        let rigid = match variable {
            Variable::Rigid(rigid) => rigid,
            Variable::Unknown(unknown) => match self.store.unknowns.probe_value(unknown) {
                Solution::Open { named_for, .. } => named_for?,
                Solution::Solved(_) => return None,
            },
        };
        self.store.rigid(rigid).name.as_deref().map(str::to_owned)
    }

    fn name(&mut self, variable: Variable, naming: &mut Naming) -> String {
        if let Some(name) = naming.names.get(&variable) {
            return name.clone();
        }
        let stem = self.stem(variable);
        let plain = stem
            .clone()
            .into_iter()
            .chain(('a'..='z').map(String::from).filter(|_| stem.is_none()));
        let numbered = (1..).map(|number| format!("{}{number}", stem.as_deref().unwrap_or("t")));
        let is_free = |name: &String| !naming.names.values().any(|taken| taken == name);
        let name = plain.chain(numbered).find(is_free).unwrap_or_default();
        naming.names.insert(variable, name.clone());
        name
    }

    pub(super) fn show(&mut self, of: Type, naming: &mut Naming) -> String {
        naming.shown_nodes = 0;
        self.write(of, Place::Anywhere, true, naming)
    }

    /// Writes a type. The variables of the outermost quantifier are left implicit.
    fn write(&mut self, of: Type, place: Place, is_outermost: bool, naming: &mut Naming) -> String {
        naming.shown_nodes += 1;
        if naming.shown_nodes > MAX_SHOWN_NODES {
            return "...".to_owned();
        }
        let of = self.store.as_written(of);
        let (text, loosest) = deep(|| match self.store.scheme(of) {
            None => self.write_application(of, naming),
            Some(scheme) => {
                let mut text = String::new();
                if !is_outermost && !scheme.variables.is_empty() {
                    let names =
                        scheme.variables.iter().map(|&it| self.name(Variable::Rigid(it), naming));
                    text = format!("forall {}. ", names.collect::<Vec<_>>().join(" "));
                }
                let context: Vec<_> =
                    scheme.context.iter().map(|it| self.write_predicate(it, naming)).collect();
                match &context[..] {
                    [] => {}
                    [only] => text += &format!("{only} => "),
                    several => text += &format!("({}) => ", several.join(", ")),
                }
                (text + &self.write(scheme.body, Place::Anywhere, false, naming), Place::Anywhere)
            }
        });
        if place > loosest { format!("({text})") } else { text }
    }

    /// Writes a type that has no quantifier, and says in which places it needs no brackets.
    fn write_application(&mut self, of: Type, naming: &mut Naming) -> (String, Place) {
        let (head, arguments) = self.store.spine(of);
        let mut at = |this: &mut Self, argument, place| this.write(argument, place, false, naming);
        let name = match (head, &arguments[..]) {
            (Shape::Constructor(TypeConstructor::Function), &[parameter, result]) => {
                let parameter = at(self, parameter, Place::LeftOfArrow);
                return (
                    format!("{parameter} -> {}", at(self, result, Place::Anywhere)),
                    Place::Anywhere,
                );
            }
            (Shape::Constructor(TypeConstructor::List), &[element]) => {
                return (format!("[{}]", at(self, element, Place::Anywhere)), Place::Argument);
            }
            (Shape::Constructor(TypeConstructor::Tuple(arity)), all) if all.len() == arity => {
                let components: Vec<_> =
                    all.iter().map(|&it| at(self, it, Place::Anywhere)).collect();
                return (format!("({})", components.join(", ")), Place::Argument);
            }
            (Shape::Constructor(TypeConstructor::Function), _) => "(->)".to_owned(),
            (Shape::Constructor(TypeConstructor::List), _) => "[]".to_owned(),
            (Shape::Constructor(TypeConstructor::Tuple(arity)), _) => tuple_name(arity),
            (Shape::Constructor(TypeConstructor::Named(id)), _) => {
                let name = &self.environment.type_name(id).text;
                match self.environment.qualifier_of(id) {
                    Some(qualifier) => format!("{qualifier}.{name}"),
                    None => name.to_string(),
                }
            }
            (Shape::Rigid(rigid), _) => self.name(Variable::Rigid(rigid), naming),
            (Shape::Unknown(unknown), _) => self.name(Variable::Unknown(unknown), naming),
            (Shape::Apply(..) | Shape::Forall(_), _) => "...".to_owned(),
        };
        let loosest = if arguments.is_empty() { Place::Argument } else { Place::LeftOfArrow };
        (self.with_arguments(name, &arguments, naming), loosest)
    }

    pub(super) fn write_predicate(&mut self, predicate: &Predicate, naming: &mut Naming) -> String {
        let class = self.environment.class_name(predicate.class).text.to_string();
        self.with_arguments(class, &predicate.arguments, naming)
    }

    fn with_arguments(&mut self, head: String, arguments: &[Type], naming: &mut Naming) -> String {
        arguments
            .iter()
            .fold(head, |text, &it| text + " " + &self.write(it, Place::Argument, false, naming))
    }
}
