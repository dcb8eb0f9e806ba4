//! Resolves the labels in a record's construction, update or pattern to the positions of fields.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::data::{Constructor, ConstructorId};
use super::tree::{ExprKind, Update};
use super::undeclared::Given;
use crate::syntax::ast::{self, Name};
use crate::syntax::error::{Result, SourceError, quote};
use crate::term::Span;

type Fields = [(Name, ast::Expr)];

impl Resolver<'_> {
    /// Braces after a constructor make a record, and after anything else they update one.
    pub(super) fn record(
        &mut self,
        head: &ast::Expr,
        fields: &Fields,
        dots: Option<Span>,
        span: Span,
    ) -> Result<ExprKind> {
        match &*head.kind {
            ast::ExprKind::Name(name) if name.is_constructor() => {
                let constructor = self.constructor(name, Given::Arguments(0))?;
                let mut fields = self.labelled(constructor, fields, Self::expression)?;
                // The dots give each other field the local variable of its name, if there is one.
                for (position, label) in self.omitted_fields(constructor, &fields, dots)? {
                    if self.scope.find(&label.text).is_some() {
                        fields.push((position, self.expression(&ast::Expr::named(label))?));
                    }
                }
                Ok(ExprKind::Record(constructor, fields))
            }
            _ => self.update(head, fields, span).map(ExprKind::Update),
        }
    }

    /// Resolves the expressions or patterns in a constructor's braces, each with its position.
    pub(super) fn labelled<T, U>(
        &mut self,
        constructor: Constructor,
        fields: &[(Name, T)],
        resolve: fn(&mut Self, &T) -> Result<U>,
    ) -> Result<Vec<(usize, U)>> {
        let positions = self.positions(constructor, fields)?.into_iter();
        positions.zip(fields).map(|(at, (_, value))| Ok((at, resolve(self, value)?))).collect()
    }

    /// The fields that the `..` at `dots` stands for, each with its position.
    pub(super) fn omitted_fields<T>(
        &self,
        constructor: Constructor,
        given: &[(usize, T)],
        dots: Option<Span>,
    ) -> Result<Vec<(usize, Name)>> {
        let (Some(span), Constructor::Named(id)) = (dots, constructor) else {
            return Ok(Vec::new());
        };
        self.require_types(span, "the record wildcard `..`", "name each field that is needed")?;
        let given: FxHashSet<_> = given.iter().map(|&(position, _)| position).collect();
        let labels = self.environment.data_types[id].labels.iter().enumerate();
        let omitted = labels.filter(|(position, _)| !given.contains(position));
        Ok(omitted
            .map(|(position, label)| (position, Name { text: label.clone(), span }))
            .collect())
    }

    /// The position of each label among the fields of `constructor`.
    fn positions<T>(&self, constructor: Constructor, fields: &[(Name, T)]) -> Result<Vec<usize>> {
        let mut seen = FxHashSet::default();
        let position = |(label, _): &(Name, T)| {
            let complaint = match self.position(constructor, label) {
                Some(position) if seen.insert(position) => return Ok(position),
                Some(_) => "is given twice".into(),
                None => {
                    format!("is no field of {}", self.environment.data_types.quoted(constructor))
                }
            };
            Err(SourceError::at(label.span, format!("{} {complaint}", quote(&label.text))))
        };
        fields.iter().map(position).collect()
    }

    fn position(&self, constructor: Constructor, label: &Name) -> Option<usize> {
        let Constructor::Named(id) = constructor else { return None };
        if let Ok(Some(owners)) = self.selector(label)
            && let Ok(found) = owners.binary_search_by_key(&id, |&(owner, _)| owner)
        {
            return Some(owners[found].1);
        }
        // The constructor tells which label is meant, where that is ambiguous or lacks its qualifier.
        self.environment.data_types[id].labels.iter().position(|own| **own == *label.base())
    }

    fn update(&mut self, record: &ast::Expr, fields: &Fields, span: Span) -> Result<Update> {
        let owners = self.constructors_with(fields, span)?;
        let record = self.expression(record)?;
        let values =
            fields.iter().map(|(_, value)| self.expression(value)).collect::<Result<_>>()?;
        let with_positions = |id| Ok((id, self.positions(Constructor::Named(id), fields)?));
        let constructors = owners.into_iter().map(with_positions).collect::<Result<_>>()?;
        Ok(Update { record, values, constructors })
    }

    /// The constructors that have all the labels of an update, in the order of their declaration.
    fn constructors_with(&self, fields: &Fields, span: Span) -> Result<Vec<ConstructorId>> {
        let mut label_counts = FxHashMap::<ConstructorId, usize>::default();
        for (label, _) in fields {
            let unknown =
                || SourceError::at(label.span, format!("{} is no field", quote(&label.text)));
            for &(owner, _) in self.selector(label)?.ok_or_else(unknown)?.iter() {
                *label_counts.entry(owner).or_default() += 1;
            }
        }
        label_counts.retain(|_, count| *count == fields.len());
        let mut owners: Vec<_> = label_counts.into_keys().collect();
        if owners.is_empty() {
            return Err(SourceError::at(span, "no constructor has just the fields of this update"));
        }
        owners.sort_unstable();
        Ok(owners)
    }
}
