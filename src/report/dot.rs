//! The graph of the live binders, for Graphviz.

use super::Reporter;
use crate::debugger::{Graph, Root};
use crate::machine::BinderState;

impl Reporter<'_> {
    /// Writes the graph, with an arrow from each root or binder to the binders that it mentions.
    pub(crate) fn dot(&self, graph: &Graph) -> String {
        let mut statements =
            vec!["rankdir=LR".to_owned(), r#"node [shape=box, fontname="monospace"]"#.to_owned()];
        for (index, row) in graph.binders.iter().enumerate() {
            let look = match row.state {
                BinderState::Unevaluated => "style=dashed",
                BinderState::Evaluating => r#"style="bold,filled", fillcolor=lightyellow"#,
                BinderState::Value => "style=rounded",
            };
            statements.push(format!("b{index} [label={}, {look}]", self.label(&self.binding(row))));
        }
        statements.extend(graph.edges.iter().map(|(from, to)| format!("b{from} -> b{to}")));

        // A binder under evaluation is its own root, and its box says so.
        let roots = graph.roots.chunk_by(|(one, _), (other, _)| one == other);
        for (index, held) in roots.filter(|held| held[0].0 != Root::UnderEvaluation).enumerate() {
            let label = self.label(&self.root(&held[0].0).0);
            statements.push(format!("r{index} [label={label}, shape=plaintext]"));
            statements.extend(held.iter().map(|(_, binder)| format!("r{index} -> b{binder}")));
        }
        format!("digraph binders {{\n  {};\n}}\n", statements.join(";\n  "))
    }

    /// Quotes a label so that Graphviz finds no escape and no entity in it.
    fn label(&self, text: &str) -> String {
        let text = self.style.message_line(text);
        format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
    }
}
