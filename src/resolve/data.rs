//! The table of data constructors: those that are built in, the library's and the user's.

use std::ops::Index;
use std::rc::Rc;

use crate::syntax::ast::{spelling, tuple_name};
use crate::syntax::error::{Result, SourceError, counted, quote};
use crate::term::{ConId, Program, Span, index_type};

index_type! {
    /// A constructor in [`DataTypes`]. The built-in ones come first, in the core's own order.
    ConstructorId
}

index_type! {
    /// A `data`, `newtype` or `type` declaration.
    TypeId
}

impl ConstructorId {
    /// Whether it is one of the built-in constructors of output actions, such as `Print#io`.
    pub(super) fn is_action(self) -> bool {
        ConId(self.0).is_action()
    }
}

/// What a constructor's name refers to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Constructor {
    Named(ConstructorId),
    /// A tuple of this many fields. Tuples of every size exist without a declaration.
    Tuple(usize),
}

impl Constructor {
    pub(crate) const NIL: Constructor = Constructor::Named(ConstructorId(ConId::NIL.0));
    pub(super) const CONS: Constructor = Constructor::Named(ConstructorId(ConId::CONS.0));
}

/// What a record label selects: each constructor that has the label, with the field's position.
pub(crate) type Selector = Rc<Vec<(ConstructorId, usize)>>;

#[derive(Clone, Debug, Default)]
pub(crate) struct DataConstructor {
    pub name: Rc<str>,
    pub arity: usize,
    /// The labels of its fields, if it is a record.
    pub labels: Vec<Rc<str>>,
    /// The positions of its strict fields. A newtype's field counts as strict.
    pub strict_fields: Vec<usize>,
    pub is_newtype: bool,
    /// Its precedence, if it is declared infix. `show` then writes it between its fields.
    pub precedence: Option<u8>,
    /// The declaration of its type. Lists, `()` and the actions of the printer have none.
    pub owner: Option<TypeId>,
    /// The position of its type among the families of the table.
    pub(super) family: usize,
    /// How many constraints its context has.
    pub dictionaries: usize,
    /// Whether it is a newtype that has no cell at run time, as those of the library whose names
    /// end in `#prim`.
    pub is_erased: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct DataTypes {
    constructors: Vec<DataConstructor>,
    /// The constructors of each type that is not built in, in the order in which they compare.
    families: Vec<Vec<ConstructorId>>,
}

impl DataTypes {
    /// The table of just the constructors that every core program has.
    pub(super) fn built_in() -> Self {
        let core = Program::default();
        let constructors = core.constructors.iter().map(|(_, constructor)| DataConstructor {
            name: core.symbols[constructor.name].into(),
            arity: constructor.fields.len(),
            ..DataConstructor::default()
        });
        let mut table = DataTypes { constructors: constructors.collect(), families: Vec::new() };
        for (con, constructor) in
            core.constructors.iter().filter(|(con, it)| it.family.start == con.0)
        {
            table.add_family((con.0..constructor.family.end).map(ConstructorId).collect());
        }
        table
    }

    /// The constructors of the type of `member`, in the order in which they compare.
    pub(crate) fn family_of(&self, member: ConstructorId) -> &[ConstructorId] {
        &self.families[self[member].family]
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (ConstructorId, &DataConstructor)> {
        self.constructors.iter().enumerate().map(|(at, found)| (ConstructorId::at(at), found))
    }

    pub(super) fn add_constructor(&mut self, constructor: DataConstructor) -> ConstructorId {
        self.constructors.push(constructor);
        ConstructorId::at(self.constructors.len() - 1)
    }

    /// Makes constructors that have been added into one type.
    pub(super) fn add_family(&mut self, family: Vec<ConstructorId>) {
        for id in &family {
            self.constructors[id.index()].family = self.families.len();
        }
        self.families.push(family);
    }

    /// Says which declaration of the library stands for a built-in constructor, such as `True`.
    pub(super) fn set_owner(&mut self, id: ConstructorId, owner: TypeId) {
        self.constructors[id.index()].owner = Some(owner);
    }

    pub(super) fn set_arity(&mut self, id: ConstructorId, arity: usize) {
        self.constructors[id.index()].arity = arity;
    }

    pub(super) fn arity(&self, constructor: Constructor) -> usize {
        match constructor {
            Constructor::Named(id) => self[id].arity,
            Constructor::Tuple(arity) => arity,
        }
    }

    /// The constructor's name as a message quotes it.
    pub(super) fn quoted(&self, constructor: Constructor) -> String {
        quote(&match constructor {
            Constructor::Named(id) => spelling(&self[id].name),
            Constructor::Tuple(arity) => tuple_name(arity),
        })
    }

    /// Refuses a pattern or a cell that gives a constructor the wrong number of fields.
    pub(super) fn check_arity(
        &self,
        constructor: Constructor,
        given: usize,
        span: Span,
    ) -> Result<()> {
        let arity = self.arity(constructor);
        if arity == given {
            return Ok(());
        }
        let name = self.quoted(constructor);
        let fields = counted(arity, "field");
        Err(SourceError::at(span, format!("{name} has {fields}, but is given {given} here")))
    }
}

impl Index<ConstructorId> for DataTypes {
    type Output = DataConstructor;

    fn index(&self, id: ConstructorId) -> &DataConstructor {
        &self.constructors[id.index()]
    }
}
