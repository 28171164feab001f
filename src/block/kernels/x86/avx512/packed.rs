//! The block table, packed small enough to sit in vector registers. `lexer-core`'s
//! `plan::block::packed` describes it.

use std::boxed::Box;

use crate::block::plain::{Plain, zeroed};
use crate::block::table::{Meaning, Reader, Table};
use crate::tables::layout::CONTEXTS;
use crate::tables::layout::packed::{BEGAN, CONTINUATION, MOST, MOST_PLANES, SPECIAL};

/// The class that owns each slot, and the edge in each.
pub(super) type Plane = [[u8; 256]; 2];

pub(in crate::block) struct Packed {
    pub(super) meaning: Meaning,
    pub(super) origins: [u8; CONTEXTS],
    /// The class of each column of the block table.
    pub(super) classes: [u8; 256],
    /// The class of each byte: as `classes`, but with the high bit set for a mixed lead.
    pub(super) byte_classes: [u8; 256],
    pub(super) defaults: [u8; MOST],
    /// The state in which a token begins, for each class.
    pub(super) restarts: [u8; MOST],
    pub(super) planes: [Plane; MOST_PLANES],
    /// How many of the planes are in use.
    pub(super) plane_count: usize,
    /// Every edge, for repairs.
    pub(super) rows: [[u8; MOST]; MOST],
}

// SAFETY: it holds only integers.
unsafe impl Plain for Packed {}

impl Packed {
    /// `None` if the table does not fit.
    #[cold]
    pub fn new(table: &Table, mut bytes: Reader) -> Option<Box<Self>> {
        let plane_count = usize::from(bytes.byte().filter(|&count| count > 0)?);
        let ids = bytes.slice(table.compact.row_of.len())?;
        let id = |state: u8| Some(*ids.get(usize::from(state))? & !BEGAN);
        let mut packed: Box<Packed> = zeroed();
        (packed.classes, packed.defaults) = (*bytes.array()?, *bytes.array()?);
        let planes = bytes.slice(plane_count * size_of::<Plane>())?;
        let room = packed.planes.as_flattened_mut().as_flattened_mut();
        room.get_mut(..planes.len())?.copy_from_slice(planes);
        packed.plane_count = plane_count;

        packed.byte_classes = packed.classes;
        for (class, is_mixed) in packed.byte_classes[0xC0..].iter_mut().zip(table.is_mixed) {
            *class |= is_mixed & SPECIAL;
        }
        for (context, &origin) in table.origins.iter().enumerate() {
            packed.origins[context] = id(origin)?;
        }
        packed.meaning.first_began = BEGAN;
        for state in 0..ids.len() as u8 {
            let (own, targets) = (id(state)?, table.compact.row(state)?);
            let action = table.meaning.actions[usize::from(state)];
            packed.meaning.actions[usize::from(own)] = action;
            let row = &mut packed.rows[usize::from(own) % MOST];
            for (&class, &column) in packed.classes.iter().zip(table.compact.class_of) {
                let target = *targets.get(usize::from(column))?;
                let began = if target >= table.meaning.first_began { BEGAN } else { 0 };
                *row.get_mut(usize::from(class))? = id(target)? | began;
            }
            row[usize::from(CONTINUATION)] = own;
        }
        let origin = &packed.rows[usize::from(packed.origins[CONTEXTS - 1]) % MOST];
        for (restart, edge) in packed.restarts.iter_mut().zip(origin) {
            *restart = edge | BEGAN;
        }
        packed.restarts[usize::from(CONTINUATION)] = SPECIAL;
        Some(packed)
    }
}
