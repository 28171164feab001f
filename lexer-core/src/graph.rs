//! A labelled graph, and its text in DOT and Mermaid.

#[derive(Default)]
pub(crate) struct Graph {
    pub nodes: Vec<Node>,
    /// A node, and the label of the arrow that points at it from nowhere.
    pub starts: Vec<(usize, String)>,
    pub edges: Vec<(usize, usize, String)>,
}

pub(crate) struct Node {
    pub id: usize,
    pub accepts: Option<String>,
}

impl Graph {
    pub fn dot(&self, title: &str) -> String {
        // Graphviz reads HTML entities in plain labels too.
        let escape =
            |text: &str| text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
        let mut out =
            format!("digraph \"{title}\" {{\n    rankdir=LR;\n    node [shape=circle];\n");
        for Node { id, accepts } in &self.nodes {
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
        for Node { id, accepts } in &self.nodes {
            out += &match accepts {
                Some(name) => format!("    s{id}(((\"{id}<br>{}\")))\n", escape(name)),
                None => format!("    s{id}((\"{id}\"))\n"),
            };
        }
        for (index, (id, label)) in self.starts.iter().enumerate() {
            let label = if label.is_empty() { "start" } else { label };
            out += &format!("    start{index}[\"{}\"] --> s{id}\n", escape(label));
        }
        for (from, to, label) in &self.edges {
            out += &format!("    s{from} -->|\"{}\"| s{to}\n", escape(label));
        }
        out
    }
}
