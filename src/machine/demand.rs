//! The demands that wait for their values, and how they read while the library is folded.

use crate::term::{Name, Op, Origin, Prim, Program, Side, Span, VarId};

/// A demand for a binder, which is still waiting for the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Demand {
    pub name: Name,
    /// The source of the term that needed the binder.
    pub site: Span,
    pub forcer: Forcer,
}

/// The construct that is waiting for a demanded value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Forcer {
    /// No construct waits: the value is the whole result of the binder before, or of the program.
    Result,
    Printer,
    /// The value is to be applied to an argument.
    Application,
    Select(Side),
    Prim(Prim),
    LeftOperand(Op),
    RightOperand(Op),
    If,
    Seq,
    Case,
    /// The construct is in the folded library, inside this definition.
    Library(VarId),
}

impl Demand {
    /// Leaves out the demands for library and invented binders, as [`DemandFolder`] does.
    pub(crate) fn folded(demands: &[Demand], program: &Program) -> Vec<Demand> {
        let mut folder = DemandFolder::new(program);
        demands.iter().filter_map(|&demand| folder.fold(demand)).collect()
    }
}

/// Folds a list of demands, given from the outermost in, to those for the user's own binders.
///
/// A demand that is left out lends what it knows to the next one that is kept. In `take 2 xs`, the
/// demand for a tail of `xs` is made inside `take`, and reads as made at `xs`, through `take`.
pub(crate) struct DemandFolder<'p> {
    program: &'p Program,
    /// The last place in the user's code that has made a demand since the last one that was kept.
    site: Option<Span>,
    /// What is waiting there, or else the library function that the demands have gone into.
    forcer: Forcer,
    /// The library function that the previous demand's binder belongs to.
    previous_function: Option<VarId>,
}

impl<'p> DemandFolder<'p> {
    pub(crate) fn new(program: &'p Program) -> Self {
        DemandFolder { program, site: None, forcer: Forcer::Result, previous_function: None }
    }

    /// Takes the next demand, and gives it in its folded form unless it is left out.
    pub(crate) fn fold(&mut self, demand: Demand) -> Option<Demand> {
        let variable = &self.program[demand.name.var];
        let function = self.library_function(demand.name.var);
        let previous_function = std::mem::replace(&mut self.previous_function, function);
        if self.program.sources.is_user(demand.site) {
            self.site = Some(demand.site);
            if demand.forcer != Forcer::Result {
                self.forcer = demand.forcer;
            } else if let Some(callee) = previous_function {
                // The user's term is an argument, and the function that it was passed to needs it.
                self.forcer = Forcer::Library(callee);
            }
        } else if let (Some(function), Forcer::Result) = (function, self.forcer) {
            self.forcer = Forcer::Library(function);
        }
        if variable.origin != Origin::User {
            return None;
        }
        let forcer = match std::mem::replace(&mut self.forcer, Forcer::Result) {
            Forcer::Result => demand.forcer,
            lent => lent,
        };
        Some(Demand { name: demand.name, site: self.site.take().unwrap_or(variable.span), forcer })
    }

    /// Finds the top-level definition of the library that a variable is bound inside.
    fn library_function(&self, var: VarId) -> Option<VarId> {
        let outermost = self.program.definitions_around(var).last();
        outermost.filter(|&function| self.program[function].origin == Origin::Library)
    }
}
