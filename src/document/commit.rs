//! Puts the patches of an edit in. No code of the user's runs until the document is whole again.

use alloc::vec::Vec;
use core::any::Any;

use super::stretch::{Change, Patch, Scanned, Size};
use crate::tokenize::Editable;
use crate::{LexError, Span};

/// The tokens and errors that a patch took out.
pub(super) type Replaced<T> = (Vec<Option<T>>, Vec<(<T as Editable>::DocumentError, Span)>);

impl<T: Editable<DocumentError: 'static>> Scanned<T> {
    /// `places` are those before the change. It gives back what was replaced, since dropping that
    /// may run the user's code.
    pub fn commit(
        &mut self,
        places: &[Size],
        change: Change,
        patches: Vec<Patch<T>>,
    ) -> Vec<Replaced<T>> {
        if change.old_end != change.new_end {
            self.shift(places, change, &patches);
        }
        let apply = |Patch { old, new }: Patch<T>| {
            let (from, to): (Size, Size) = (places[old.start], places[old.end]);
            let entries: Span = from.entries..to.entries;
            let (len, count) = (self.list.kinds.len(), new.list.kinds.len());
            let values: Span =
                self.list.values.splice_marks(len, entries.clone(), &new.list.values, count);
            splice(&mut self.list.kinds, entries.clone(), new.list.kinds);
            splice(&mut self.list.spans, entries, new.list.spans);
            splice(&mut self.stretches, old, new.stretches);
            (
                splice(&mut self.list.values.values, values, new.list.values.values),
                splice(&mut self.errors, from.errors..to.errors, new.errors),
            )
        };
        let replaced: Vec<_> = patches.into_iter().rev().map(apply).collect();
        self.stretches.dedup_by(|next, stretch| stretch.absorb(next));
        trim(&mut self.stretches);
        replaced
    }

    /// Takes out the copies of the extras from which no stretch starts.
    pub fn take_unused<Extras>(&mut self, copies: &mut Vec<Extras>) -> Vec<Extras> {
        if copies.len() == 1 {
            return Vec::new();
        }
        let mut indices: Vec<Option<u32>> = alloc::vec![None; copies.len()];
        let mut old: Vec<Option<Extras>> = copies.drain(..).map(Some).collect();
        for index in self.stretches.iter_mut().flat_map(|stretch| &mut stretch.extras) {
            copies.extend(old[*index as usize].take());
            *index = *indices[*index as usize].get_or_insert(copies.len() as u32 - 1);
        }
        trim(copies);
        old.into_iter().flatten().collect()
    }

    /// Moves what is after the change and is kept.
    fn shift(&mut self, places: &[Size], change: Change, patches: &[Patch<T>]) {
        let by: usize = change.new_end.wrapping_sub(change.old_end);
        for (index, patch) in patches.iter().enumerate() {
            let next: usize =
                patches.get(index + 1).map_or(self.stretches.len(), |next| next.old.start);
            let (from, to): (Size, Size) = (places[patch.old.end], places[next]);
            if !change.is_behind(from.bytes) {
                continue;
            }
            for offset in self.list.spans[from.entries..to.entries].as_flattened_mut() {
                *offset = offset.wrapping_add(by as u32);
            }
            for (error, span) in &mut self.errors[from.errors..to.errors] {
                *span = span.start.wrapping_add(by)..span.end.wrapping_add(by);
                // Any other span in an error has marked its stretch as using offsets.
                if let Some(LexError { span: own, .. }) = (error as &mut dyn Any).downcast_mut() {
                    *own = span.clone();
                }
            }
            for stretch in &mut self.stretches[patch.old.end..next] {
                change.move_status(&mut stretch.status);
            }
        }
    }
}

/// Replaces some values, and gives back those that have a destructor.
fn splice<V>(values: &mut Vec<V>, old: Span, mut new: Vec<V>) -> Vec<V> {
    let len: usize = values.len() - old.len() + new.len();
    if old.len() == values.len() {
        new.shrink_to(roomy(len));
        return core::mem::replace(values, new);
    } else if len > values.capacity() {
        values.reserve_exact(roomy(len) - values.len());
    }
    let replaced: Vec<V> = values
        .splice(old, new)
        .take(if core::mem::needs_drop::<V>() { usize::MAX } else { 0 })
        .collect();
    trim(values);
    replaced
}

fn trim<V>(values: &mut Vec<V>) {
    if values.capacity() > roomy(roomy(values.len())) {
        values.shrink_to(roomy(values.len()));
    }
}

/// A capacity that lets typing go on for a while, where doubling would waste far more than a tenth.
pub(super) fn roomy(len: usize) -> usize {
    len + len / 64
}
