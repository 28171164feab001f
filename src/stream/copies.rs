//! The text that a feed's waiting tokens borrow.
//!
//! A token waits with each text that it borrowed made empty, and is built again around the copy.
//! Invariant: tokens are attached in the order in which they were detached.

use alloc::{collections::VecDeque, vec::Vec};

use crate::Streamable;

#[derive(Default)]
pub(super) struct Copies {
    bytes: Vec<u8>,
    /// Where each copy that is still to be lent starts and ends.
    spans: VecDeque<(usize, usize)>,
}

impl Copies {
    /// `None` if a field borrows in a way that cannot be copied.
    pub fn detach<T: Streamable>(&mut self, token: T::Token<'_>) -> Option<T::Token<'static>> {
        let count: usize = self.spans.len();
        if count == 0 {
            self.bytes.clear();
        }
        let detached = T::__rebind(token, &mut |text| {
            self.spans.push_back((self.bytes.len(), self.bytes.len() + text.len()));
            self.bytes.extend_from_slice(text);
            &[]
        });
        if detached.is_none() {
            self.spans.truncate(count);
        }
        detached
    }

    pub fn attach<T: Streamable>(&mut self, token: T::Token<'static>) -> T::Token<'_> {
        let Copies { bytes, spans } = self;
        let mut next =
            |_: &[u8]| spans.pop_front().map_or(&[][..], |(start, end)| &bytes[start..end]);
        T::__rebind(token, &mut next).expect("it was detached")
    }
}
