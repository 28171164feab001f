//! A labelled graph, and its text in DOT and Mermaid.

use std::collections::VecDeque;

#[derive(Default)]
pub(crate) struct Graph {
    /// Starts and edges refer to these by index.
    pub nodes: Vec<Node>,
    /// A node, and the label of the arrow that points at it from nowhere.
    pub starts: Vec<(usize, String)>,
    pub edges: Vec<(usize, usize, String)>,
}

#[derive(Default)]
pub(crate) struct Node {
    pub accepts: Option<String>,
}

impl Graph {
    /// Numbers the nodes breadth first from each start in turn. Thompson's construction works
    /// from the end of a pattern, and Graphviz would lay its loops out backwards too.
    pub fn renumbered(mut self) -> Graph {
        let count = self.nodes.len();
        let mut successors = vec![Vec::new(); count];
        for &(from, to, _) in &self.edges {
            successors[from].push(to);
        }
        let mut numbers = vec![usize::MAX; count];
        let mut nodes = Vec::with_capacity(count);
        for root in self.starts.iter().map(|start| start.0).chain(0..count) {
            let mut queue = VecDeque::from([root]);
            while let Some(node) = queue.pop_front() {
                if numbers[node] == usize::MAX {
                    numbers[node] = nodes.len();
                    nodes.push(std::mem::take(&mut self.nodes[node]));
                    queue.extend(&successors[node]);
                }
            }
        }
        for (node, _) in &mut self.starts {
            *node = numbers[*node];
        }
        for (from, to, _) in &mut self.edges {
            (*from, *to) = (numbers[*from], numbers[*to]);
        }
        let ends = |index: usize| (self.edges[index].0 as u64) << 32 | self.edges[index].1 as u64;
        let order = crate::support::order::by_key(self.edges.len(), &ends);
        let edges = order.into_iter().map(|index| std::mem::take(&mut self.edges[index])).collect();
        Graph { nodes, edges, ..self }
    }

    pub fn dot(&self, title: &str) -> String {
        // Graphviz reads HTML entities in plain labels too.
        let escape =
            |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut out =
            format!("digraph \"{title}\" {{\n    rankdir=LR;\n    node [shape=circle];\n");
        // In a proportional font, the punctuation of a class runs together.
        out += "    edge [fontname=monospace];\n";
        for (id, Node { accepts }) in self.nodes.iter().enumerate() {
            out += &match accepts {
                Some(name) => format!(
                    "    s{id} [label=\"{id}\\n{}\", shape=ellipse, peripheries=2];\n",
                    escape(name)
                ),
                None => format!("    s{id} [label=\"{id}\"];\n"),
            };
        }
        for (index, (id, label)) in self.starts.iter().enumerate() {
            out += &format!(
                "    start{index} [label=\"{}\", shape=none];\n    start{index} -> s{id};\n",
                escape(label)
            );
        }
        for (from, to, label) in &self.edges {
            out += &format!("    s{from} -> s{to} [label=\"{}\"];\n", escape(label));
        }
        out + "}\n"
    }

    pub fn mermaid(&self) -> String {
        // Labels are read as HTML and Markdown, so all punctuation goes by number.
        let spell = |c: char| {
            if c.is_ascii_punctuation() || c.is_control() {
                format!("#{};", u32::from(c))
            } else {
                c.into()
            }
        };
        let escape = |text: &str| text.chars().map(spell).collect::<String>();
        let mut out = "flowchart LR\n".to_owned();
        for (id, Node { accepts }) in self.nodes.iter().enumerate() {
            out += &match accepts {
                Some(name) => format!("    s{id}(((\"{id}<br>{}\")))\n", escape(name)),
                None => format!("    s{id}((\"{id}\"))\n"),
            };
        }
        for (index, (id, label)) in self.starts.iter().enumerate() {
            let label = if label.is_empty() { "start" } else { label };
            out += &format!("    start{index}[\"{}\"] --> s{id}\n", escape(label));
            out += &format!("    style start{index} fill:none,stroke:none\n");
        }
        for (from, to, label) in &self.edges {
            out += &format!("    s{from} -->|\"{}\"| s{to}\n", escape(label));
        }
        out
    }
}
