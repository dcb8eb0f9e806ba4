//! A value as far as it has been evaluated, written as `show` would with `_` for the rest.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::machine::{Identity, PartialValue, Printable, Printer, Request, ValueNode};
use crate::report::{Reporter, counted};
use crate::term::delta::Operand;
use crate::term::{Const, Location, VarId, deep};

/// After about this many bytes, the rest of a value is `…`.
const MAX_BYTES: usize = 10_000;
/// A larger integer would take too long to write in decimal.
const MAX_BITS: u64 = 1 << 19;

/// For each cell, known by its fields, the stamp by which the printer finds a cycle.
type Stamps = FxHashMap<SmallVec<[usize; 2]>, u32>;

impl Reporter<'_> {
    /// Writes a value such as `[1,2|_]` or `Node _ 3 Leaf`, by feeding its nodes to a printer.
    pub(in crate::report) fn partial_value(&self, value: &PartialValue) -> String {
        let text = self.value_from(value, 0, MAX_BYTES, &mut FxHashSet::default());
        self.style.notation(&text).into_owned()
    }

    /// Writes about `max_bytes` of the node at `root`. What a reference or an array holds is written
    /// once, as `<ref#1 = 7>`, and `opened` has the locations for which that is done.
    fn value_from(
        &self,
        value: &PartialValue,
        root: usize,
        max_bytes: usize,
        opened: &mut FxHashSet<Location>,
    ) -> String {
        let (mut printer, mut stamps) = (Printer::for_data(), Stamps::default());
        let mut next = Some(Request::Field(root));
        while let Some(Request::Field(position)) = next {
            let node = &value.nodes[position];
            let placeholder = match node {
                _ if printer.output().len() > max_bytes || max_bytes == 0 => Some("…".to_owned()),
                ValueNode::Omitted => Some("…".to_owned()),
                ValueNode::Unevaluated => Some("_".to_owned()),
                ValueNode::Term(term) if position == root => Some(term.to_string()),
                ValueNode::Term(term) => Some(format!("({term})")),
                ValueNode::Stored(location, contents) if opened.insert(*location) => {
                    let opening = format!("<{location} = ");
                    let left = max_bytes.saturating_sub(printer.output().len() + opening.len());
                    Some(opening + &deep(|| self.value_from(value, *contents, left, opened)) + ">")
                }
                ValueNode::Stored(location, _) => Some(location.to_string()),
                ValueNode::Const(Const::Int(n)) if n.bits() > MAX_BITS => {
                    Some(format!("<an integer of {}>", counted(n.bits(), "bit")))
                }
                ValueNode::Const(_) | ValueNode::Cell(..) => None,
            };
            match placeholder {
                Some(text) => printer.show_placeholder(self.program, &text),
                None => {
                    printer.accept(self.program, &mut PrintableNode { node, stamps: &mut stamps })
                }
            }
            next = printer.request();
            printer.begin();
        }
        printer.take_output()
    }
}

/// A constant or a cell, as the printer sees it.
struct PrintableNode<'a> {
    node: &'a ValueNode,
    stamps: &'a mut Stamps,
}

impl Printable for PrintableNode<'_> {
    type Field = usize;

    fn operand(&self) -> Operand {
        match self.node {
            ValueNode::Const(constant) => Operand::Const(constant.clone()),
            ValueNode::Cell(con, _) => Operand::Cell(*con),
            _ => Operand::Function,
        }
    }

    fn fields(&self) -> SmallVec<[usize; 2]> {
        if let ValueNode::Cell(_, fields) = self.node { fields.clone() } else { SmallVec::new() }
    }

    fn identity(&mut self) -> Identity<'_> {
        let fields = self.fields();
        Identity::Stamp(self.stamps.entry(fields).or_default())
    }

    fn parameter(&self) -> Option<VarId> {
        None
    }

    fn as_term(&self) -> String {
        if let ValueNode::Term(term) = self.node { term.to_string() } else { String::new() }
    }
}
