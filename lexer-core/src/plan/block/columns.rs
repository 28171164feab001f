//! What each of the block table's 256 columns reads.
//!
//! A byte is its own column, except for a *mixed* lead byte: one that does not tell the class of
//! its character. The runtime replaces that by a column that stands in for the class. So the
//! columns of the mixed lead bytes are free, and become such stand-ins.

use crate::plan::Exact;
use crate::plan::layout::TRIE_NODE;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Read {
    Class(u16),
    /// A later byte of a character, which changes nothing.
    Continuation,
    /// A character whose class has no column.
    Unknown,
}

pub(super) struct Columns {
    /// Each once.
    pub reads: Vec<Read>,
    /// For each column, its place in `reads`.
    pub read_of: [u8; 256],
    /// Whether input can reach each column, other than by a later byte of a character.
    pub is_reached: [bool; 256],
    /// For each byte from 0xC0, 0xFF if it is mixed.
    pub is_mixed: [u8; 64],
    /// A column for each class.
    pub stand_ins: Vec<u8>,
}

impl Columns {
    pub fn new(exact: &Exact) -> Self {
        let (mut all, mut is_reached, mut is_mixed) = ([Read::Unknown; 256], [false; 256], [0; 64]);
        for (byte, &entry) in exact.class_trie[..256].iter().enumerate() {
            match byte {
                0x80..0xC0 if exact.text => all[byte] = Read::Continuation,
                0xC0 | 0xC1 | 0xF5.. if exact.text => {}
                _ if entry < TRIE_NODE => {
                    (all[byte], is_reached[byte]) = (Read::Class(entry), true)
                }
                _ => is_mixed[byte % 64] = 0xFF,
            }
        }

        // The last column stays unknown, for the classes that find no other.
        let mut stand_ins: Vec<u8> = vec![u8::MAX; exact.classes];
        let mut is_placed: Vec<bool> = vec![false; exact.classes];
        for &class in &exact.class_trie[256..] {
            if class < TRIE_NODE && !std::mem::replace(&mut is_placed[usize::from(class)], true) {
                let find = |wanted: Read| all[..255].iter().position(|&read| read == wanted);
                let column = find(Read::Class(class)).or_else(|| find(Read::Unknown));
                if let Some(column) = column {
                    (all[column], stand_ins[usize::from(class)]) =
                        (Read::Class(class), column as u8);
                }
                is_reached[column.unwrap_or(255)] = true;
            }
        }

        let (mut reads, mut read_of): (Vec<Read>, [u8; 256]) = (Vec::new(), [0; 256]);
        let mut places: Vec<Option<u8>> = vec![None; exact.classes + 2];
        for (column, &read) in all.iter().enumerate() {
            let key = match read {
                Read::Continuation => 0,
                Read::Unknown => 1,
                Read::Class(class) => 2 + usize::from(class),
            };
            read_of[column] = *places[key].get_or_insert_with(|| {
                reads.push(read);
                (reads.len() - 1) as u8
            });
        }
        Columns { reads, read_of, is_reached, is_mixed, stand_ins }
    }
}
