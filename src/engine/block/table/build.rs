//! Builds the block scanner's table from a mode's fast automaton.
//!
//! Where a token ends, the edge goes where the start state's would, into a copy of that state that
//! means "a token began here". Text that the fast automaton cannot settle becomes a token with the
//! action `DEFER`. Every program with a lexer carries this code, so it keeps to plain loops.

use std::boxed::Box;
use std::vec::Vec;

use super::{KEYWORD, Meaning, ROW, Range, Sieve, Table};
use crate::engine::block::kernels::NativeTables;
use crate::engine::{Action, CONTEXTS, DEFER, FastTable, NO_MATCH, SKIP, Tables};
use crate::source::is_continuation;

/// In the fast table: the token ends here with the state's action.
const ENDS: u16 = NO_MATCH;

/// A row's number is a byte, and one value is left to mean that a node has none yet.
const MOST_ROWS: usize = 255;

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    /// Before the first token.
    Origin,
    /// In text for the exact scanner.
    Deferred,
    State(u16),
}

#[derive(Clone, Copy, PartialEq)]
struct Node {
    kind: Kind,
    /// Of the last symbol, if the start state depends on it.
    context: usize,
    began: bool,
}

impl Node {
    /// A fast automaton has under 256 states, and one more context stands for an unknown one.
    const KEYS: usize = (2 + 256) * (CONTEXTS + 1) * 2;

    fn key(self) -> usize {
        let kind = match self.kind {
            Kind::Origin => 0,
            Kind::Deferred => 1,
            Kind::State(state) => 2 + usize::from(state),
        };
        (kind * (CONTEXTS + 1) + self.context) * 2 + usize::from(self.began)
    }
}

/// What a column of the table reads.
#[derive(Clone, Copy, PartialEq)]
enum Column {
    Class(u16),
    /// A later byte of a character, which changes nothing.
    Continuation,
    /// A character whose class has no column.
    Unknown,
}

/// `None` if the mode has too many states.
#[cold]
pub(super) fn build(tables: &Tables, fast: &FastTable) -> Option<Box<Table>> {
    let builder = Builder::new(tables, fast)?;
    let mut table = Box::new(Table {
        next: Vec::new(),
        origins: [0; CONTEXTS],
        meaning: Meaning { first_began: 0, actions: [DEFER; 256] },
        skips: Range::default(),
        hosts: Range::default(),
        settled: Range::default(),
        action_bytes: [[[0; 16]; 2]; 16],
        mixed_leads: 0,
        is_mixed: [[0; 16]; 4],
        columns: std::vec![u8::MAX; tables.class_count],
        reads_class: [false; 256],
        sieve: fast.keywords.as_ref().map(Sieve::new),
        native: NativeTables::default(),
    });
    let columns = builder.columns(&mut table);
    let graph = builder.explore(&columns)?;
    builder.lay_out(&graph, &mut table);
    table.native = NativeTables::new(&table, fast.keywords.as_ref());
    Some(table)
}

/// The nodes that can be reached, in the order in which they were found.
struct Graph {
    nodes: [Node; 256],
    len: usize,
    /// The number of each node, by its key.
    ids: [u8; Node::KEYS],
    origins: [u8; CONTEXTS],
    /// For each column, its number among the distinct ones.
    distinct_of: [u8; 256],
    distinct: usize,
    /// For each node, its target on each distinct column.
    targets: Vec<u8>,
}

impl Graph {
    /// The number of a node, which is added if it is new.
    #[inline]
    fn id(&mut self, node: Node) -> Option<u8> {
        let id = self.ids.get_mut(node.key())?;
        if usize::from(*id) == MOST_ROWS {
            *self.nodes[..MOST_ROWS].get_mut(self.len)? = node;
            (*id, self.len) = (self.len as u8, self.len + 1);
        }
        Some(*id)
    }
}

struct Builder<'a> {
    tables: &'a Tables,
    fast: &'a FastTable,
    contextual: bool,
}

impl<'a> Builder<'a> {
    fn new(tables: &'a Tables, fast: &'a FastTable) -> Option<Self> {
        let starts = fast.words.0.get(..CONTEXTS)?;
        Some(Builder { tables, fast, contextual: starts.iter().any(|start| *start != starts[0]) })
    }

    /// A word of a state's row in the fast table: its action, its keyword flag, then its cells.
    fn word(&self, state: u16, index: usize) -> u16 {
        self.fast.words.get(CONTEXTS + usize::from(state) * (self.tables.class_count + 2) + index)
    }

    fn cell(&self, state: u16, class: u16) -> u16 {
        self.word(state, 2 + usize::from(class))
    }

    fn context(&self, class: u16) -> usize {
        if self.contextual { self.tables.context_of(class) } else { 0 }
    }

    fn follow(&self, node: Node, column: Column) -> Node {
        let class = match column {
            Column::Class(class) => class,
            Column::Continuation => return Node { began: false, ..node },
            // Its context is unknown too, so nothing after it can begin a token.
            Column::Unknown => {
                return Node {
                    kind: Kind::Deferred,
                    context: if self.contextual { CONTEXTS } else { 0 },
                    began: node.kind == Kind::Origin,
                };
            }
        };
        let to = |kind: Kind, began: bool| Node { kind, context: self.context(class), began };
        match node.kind {
            Kind::State(state) if self.cell(state, class) == DEFER => {
                return to(Kind::Deferred, false);
            }
            Kind::State(state) if self.cell(state, class) != ENDS => {
                return to(Kind::State(self.cell(state, class)), false);
            }
            _ if node.context == CONTEXTS => return to(Kind::Deferred, false),
            _ => {}
        }
        match self.cell(self.fast.words.get(node.context), class) {
            DEFER | ENDS => to(Kind::Deferred, node.kind != Kind::Deferred),
            // Nonsense before a quote suggests a lane that started inside a string. Taking the
            // quote as the closing one gets the lane back in step.
            state if node.kind == Kind::Deferred && self.is_enclosed(state) => {
                to(Kind::Deferred, false)
            }
            state => to(Kind::State(state), true),
        }
    }

    /// Whether a state loops without accepting, as inside a string.
    fn is_enclosed(&self, state: u16) -> bool {
        self.word(state, 0) == DEFER
            && (0..self.tables.class_count as u16).any(|class| self.cell(state, class) == state)
    }

    /// What each column reads. Mixed lead bytes are always replaced, so their columns are free to
    /// stand in for the classes that need decoding.
    fn columns(&self, table: &mut Table) -> [Column; 256] {
        let (classes, mut columns) = (self.tables.classes, [Column::Unknown; 256]);
        for (byte, column) in columns.iter_mut().enumerate() {
            match classes.of_first_byte(byte as u8) {
                _ if classes.text && is_continuation(byte as u8) => *column = Column::Continuation,
                _ if classes.text && matches!(byte, 0xC0 | 0xC1 | 0xF5..) => {}
                Some(class) => (*column, table.reads_class[byte]) = (Column::Class(class), true),
                None => {
                    table.mixed_leads |= 1 << (byte % 64);
                    table.is_mixed[byte % 64 / 16][byte % 16] = 0xFF;
                }
            }
        }
        // The last column stays unknown, for the classes that find no other.
        let mut is_placed: Vec<u8> = std::vec![0; table.columns.len()];
        for class in classes.decoded() {
            if core::mem::replace(&mut is_placed[usize::from(class)], 1) == 0 {
                let find =
                    |wanted: Column| columns[..255].iter().position(|&column| column == wanted);
                let index = find(Column::Class(class)).or_else(|| find(Column::Unknown));
                if let Some(index) = index {
                    columns[index] = Column::Class(class);
                    table.columns[usize::from(class)] = index as u8;
                }
                table.reads_class[index.unwrap_or(255)] = true;
            }
        }
        columns
    }

    fn explore(&self, columns: &[Column; 256]) -> Option<Graph> {
        let origin = Node { kind: Kind::Origin, context: 0, began: false };
        let mut graph = Graph {
            nodes: [origin; 256],
            len: 0,
            ids: [MOST_ROWS as u8; Node::KEYS],
            origins: [0; CONTEXTS],
            distinct_of: [0; 256],
            distinct: 0,
            targets: Vec::new(),
        };
        let mut distinct = [Column::Unknown; 256];
        for (index, &column) in columns.iter().enumerate() {
            // The column goes at the end, so that the search finds it there if nowhere else.
            distinct[graph.distinct] = column;
            let number = distinct.iter().position(|&other| other == column)?;
            (graph.distinct_of[index], graph.distinct) =
                (number as u8, graph.distinct.max(number + 1));
        }
        for context in 0..if self.contextual { CONTEXTS } else { 1 } {
            graph.origins[context] = graph.id(Node { context, ..origin })?;
        }
        let mut done = 0;
        while done < graph.len {
            let node = graph.nodes[done];
            for &column in &distinct[..graph.distinct] {
                let target = graph.id(self.follow(node, column))?;
                graph.targets.push(target);
            }
            done += 1;
        }
        Some(graph)
    }

    fn action(&self, node: Node) -> Action {
        match node.kind {
            Kind::Origin => SKIP,
            Kind::Deferred => DEFER,
            Kind::State(state) if self.word(state, 1) != 0 => self.word(state, 0) | KEYWORD,
            Kind::State(state) => self.word(state, 0),
        }
    }

    /// Gives the nodes their rows, in the order that `Table` describes, and fills those in.
    fn lay_out(&self, graph: &Graph, table: &mut Table) {
        let (mut rows, mut first_rows, mut row) = ([0_u8; 256], [0_u8; 8], 0_u8);
        for (rank, first_row) in first_rows.iter_mut().enumerate() {
            *first_row = row;
            for (id, &node) in graph.nodes.iter().enumerate().take(graph.len) {
                let action = self.action(node);
                let depth = match action {
                    DEFER => 0,
                    SKIP => 3,
                    _ => 1 + usize::from(action >= KEYWORD),
                };
                if rank == if node.began { 7 - depth } else { depth } {
                    (rows[id], table.meaning.actions[usize::from(row)]) = (row, action);
                    row += 1;
                }
            }
        }
        // An origin is a skip, so no range is empty.
        let from_depth = |depth: usize| Range {
            first: first_rows[depth],
            more: first_rows[8 - depth] - first_rows[depth] - 1,
        };
        (table.settled, table.hosts, table.skips) = (from_depth(1), from_depth(2), from_depth(3));
        table.meaning.first_began = first_rows[4];
        for (origin, id) in table.origins.iter_mut().zip(graph.origins) {
            *origin = rows[usize::from(id)];
        }
        for index in 0..usize::from(table.settled.more) + 1 {
            let action = table.meaning.actions[(usize::from(table.settled.first) + index) % 256];
            let [low, high] = &mut table.action_bytes[index / 16];
            [low[index % 16], high[index % 16]] = (action & !KEYWORD ^ DEFER).to_le_bytes();
        }

        table.next = std::vec![0; graph.len * ROW];
        let mut entries = [0_u16; 256];
        for (targets, &row) in graph.targets.chunks(graph.distinct).zip(&rows) {
            for (entry, &target) in entries.iter_mut().zip(targets) {
                *entry = u16::from(rows[usize::from(target)]) * ROW as u16;
            }
            let row = &mut table.next[usize::from(row) * ROW..][..256];
            for (entry, &number) in row.iter_mut().zip(&graph.distinct_of) {
                *entry = entries[usize::from(number)];
            }
        }
    }
}
