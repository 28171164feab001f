//! The block scanner's table: a mode's fast automaton with the restart folded in, indexed by byte.
//!
//! Where a token ends, the edge goes where the start state's would, into a copy of that state that
//! means "a token began here". The walk then has no branch. Text that the fast automaton cannot
//! settle becomes a token with the action `DEFER`.
//!
//! It is built at run time, which keeps it out of compile times and binaries.

use std::sync::OnceLock;
use std::vec::Vec;

use crate::engine::{Action, CONTEXTS, DEFER, FastTable, NO_MATCH, SKIP, Tables};
use crate::source::is_continuation;

/// Entries from one row to the next. An entry is the offset of a row, and with this stride its low
/// byte is the row's number.
pub(super) const ROW: usize = 257;

/// Set in an action where the keyword table may overrule it.
pub(super) const KEYWORD: Action = 0x8000;

/// In the fast table: the token ends here with the state's action.
const ENDS: u16 = NO_MATCH;

/// Building a table costs about what it saves on this many bytes for each cell of the automaton.
const BYTES_PER_CELL: usize = 24;

/// Where a mode keeps its table once that is built.
pub(crate) type LazyTable = OnceLock<Option<std::boxed::Box<Table>>>;

pub(crate) struct Table {
    /// Every entry is `ROW` times the number of a row that is there. The walk relies on it.
    next: Vec<u16>,
    /// The state between tokens, after each context.
    pub origins: [u8; CONTEXTS],
    pub(super) meaning: Meaning,
    /// A bit for each byte from 0xC0 that does not tell the class of its character.
    pub mixed_leads: u64,
    /// For each class, the column that stands in for such a byte.
    pub columns: Vec<u8>,
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub(super) vector: super::kernels::x86::VectorTables,
    /// Whether input can reach each column, other than by a later byte of a character.
    #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
    pub reads_class: [bool; 256],
}

/// What the stored states mean.
pub(super) struct Meaning {
    /// States from this up mean that a token began.
    pub first_began: u8,
    /// The action of a token that ends in each state.
    pub actions: [Action; 256],
}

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

impl Table {
    /// The bytes of input over which blocks save the time to build the table; zero once it is built.
    pub fn bytes_to_repay(tables: &Tables, mode: u8) -> usize {
        let fast = &tables.fast[usize::from(mode)];
        if fast.cache.table.get().is_some() { 0 } else { BYTES_PER_CELL * fast.words.0.len() }
    }

    /// A mode's table, which the first call builds. `None` if the mode has too many states.
    pub fn of(tables: &'static Tables, mode: u8) -> Option<&'static Table> {
        let fast = &tables.fast[usize::from(mode)];
        fast.cache
            .table
            .get_or_init(|| Builder::new(tables, fast)?.build().map(Into::into))
            .as_deref()
    }

    #[inline(always)]
    pub fn next(&self) -> &[u16] {
        &self.next
    }
}

/// The number of `value` in `known`, to which it is added if it is new.
pub(super) fn number<T: PartialEq>(known: &mut Vec<T>, value: T) -> usize {
    known.iter().position(|other| *other == value).unwrap_or_else(|| {
        known.push(value);
        known.len() - 1
    })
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

    /// What each column reads, the mixed lead bytes, and the column of each class that needs
    /// decoding. Mixed lead bytes are always replaced, so their columns are free to stand in.
    #[cold]
    fn columns(&self) -> (Vec<Column>, u64, Vec<u8>) {
        let classes = self.tables.classes;
        let mut mixed_leads: u64 = 0;
        let mut columns: Vec<Column> = Vec::new();
        for byte in 0..=u8::MAX {
            columns.push(match classes.of_first_byte(byte) {
                _ if classes.text && is_continuation(byte) => Column::Continuation,
                _ if classes.text && matches!(byte, 0xC0 | 0xC1 | 0xF5..) => Column::Unknown,
                Some(class) => Column::Class(class),
                None => {
                    mixed_leads |= 1 << (byte & 0x3F);
                    Column::Unknown
                }
            });
        }
        // The last column stays unknown, for the classes that find no other.
        let mut column_of: Vec<Option<u8>> = std::vec![None; self.tables.class_count];
        for class in classes.decoded() {
            column_of[usize::from(class)].get_or_insert_with(|| {
                let find =
                    |wanted: Column| columns[..255].iter().position(|&column| column == wanted);
                let Some(index) = find(Column::Class(class)).or(find(Column::Unknown)) else {
                    return u8::MAX;
                };
                columns[index] = Column::Class(class);
                index as u8
            });
        }
        (
            columns,
            mixed_leads,
            column_of.into_iter().map(|column| column.unwrap_or(u8::MAX)).collect(),
        )
    }

    #[cold]
    fn build(&self) -> Option<Table> {
        let (columns, mixed_leads, column_of) = self.columns();
        let origin = |context: usize| Node {
            kind: Kind::Origin,
            context: if self.contextual { context } else { 0 },
            began: false,
        };
        let mut nodes: Vec<Node> = (0..CONTEXTS).map(origin).collect();
        nodes.dedup();
        let mut distinct: Vec<Column> = Vec::new();
        let distinct_of: Vec<usize> =
            columns.iter().map(|&column| number(&mut distinct, column)).collect();
        const NEW: u8 = u8::MAX;
        let mut ids: Vec<u8> = std::vec![NEW; Node::KEYS];
        for (id, node) in (0..).zip(&nodes) {
            ids[node.key()] = id;
        }
        let mut done = 0;
        while let Some(&node) = nodes.get(done) {
            for &column in &distinct {
                let target = self.follow(node, column);
                if ids[target.key()] == NEW {
                    ids[target.key()] = u8::try_from(nodes.len()).ok().filter(|&id| id != NEW)?;
                    nodes.push(target);
                }
            }
            done += 1;
        }

        let first_began = nodes.iter().filter(|node| !node.began).count();
        let mut counters = [0, first_began];
        let next_row = |node: &Node| {
            counters[usize::from(node.began)] += 1;
            counters[usize::from(node.began)] - 1
        };
        let rows: Vec<usize> = nodes.iter().map(next_row).collect();
        let mut next: Vec<u16> = std::vec![0; nodes.len() * ROW];
        let mut actions = [DEFER; 256];
        let row_of = |node: Node| rows[usize::from(ids[node.key()])];
        for (&node, &row) in nodes.iter().zip(&rows) {
            let targets: Vec<usize> =
                distinct.iter().map(|&column| row_of(self.follow(node, column))).collect();
            for (entry, &column) in next[row * ROW..].iter_mut().zip(&distinct_of) {
                *entry = (targets[column] * ROW) as u16;
            }
            actions[row] = match node.kind {
                Kind::Origin => SKIP,
                Kind::Deferred => DEFER,
                Kind::State(state) if self.word(state, 1) != 0 => self.word(state, 0) | KEYWORD,
                Kind::State(state) => self.word(state, 0),
            };
        }
        let origins = core::array::from_fn(|context| row_of(origin(context)) as u8);
        let table = Table {
            next,
            origins,
            meaning: Meaning { first_began: first_began as u8, actions },
            mixed_leads,
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            vector: Default::default(),
            #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
            reads_class: core::array::from_fn(|index| match columns[index] {
                Column::Unknown => {
                    index == 255
                        && self
                            .tables
                            .classes
                            .decoded()
                            .any(|class| column_of[usize::from(class)] == u8::MAX)
                }
                column => column != Column::Continuation,
            }),
            columns: column_of,
        };
        #[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
        let table = Table {
            vector: super::kernels::x86::VectorTables::new(&table, self.fast.keywords.as_ref()),
            ..table
        };
        Some(table)
    }
}
