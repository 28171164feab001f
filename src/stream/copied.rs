//! The counterpart of `in_place.rs` under `forbid_unsafe`. A token that has to wait is taken apart,
//! and is built again around copies of the text that it borrowed.

use alloc::{collections::VecDeque, vec::Vec};
use core::marker::PhantomData;
use core::mem::take;

use super::buffer::Buffer;
use super::driver::{Driver, Item, Polled};
use crate::{Span, Streamable};

/// The texts that one token borrowed, in the order of its fields.
type Copies = Vec<Vec<u8>>;

/// A feed's buffer, and the items that wait because one callback made several.
pub(super) struct Backlog<T: Streamable> {
    /// In these tokens, each borrowed text is empty.
    waiting: VecDeque<(Item<'static, T>, Span, Copies)>,
    buffer: Buffer<T::Text>,
    /// What the last token that had waited borrows.
    lent: Copies,
    /// Whether a token could not be kept. The panic comes later, since one may be under way.
    has_refused: bool,
}

impl<T: Streamable> Backlog<T> {
    pub fn new() -> Self {
        let (waiting, lent, has_refused) = Default::default();
        Backlog { waiting, buffer: Buffer::new(), lent, has_refused }
    }

    pub fn buffer(&self) -> &Buffer<T::Text> {
        &self.buffer
    }

    /// The buffer, unless items are waiting.
    pub fn buffer_mut(&mut self) -> Option<&mut Buffer<T::Text>> {
        self.waiting.is_empty().then_some(&mut self.buffer)
    }

    pub fn append(&mut self, bytes: &[u8]) {
        self.buffer.append(bytes);
    }

    /// The next item, whether it was waiting or is found now.
    #[inline]
    pub fn next(&mut self, driver: &mut Driver<T>) -> Option<Item<'_, T>> {
        if self.waiting.is_empty() {
            let enqueue = &mut |item: Item<'_, T>, span: Span| {
                let mut copies: Copies = Vec::new();
                let mut copy = |text: &[u8]| -> &'static [u8] {
                    copies.push(text.to_vec());
                    &[]
                };
                match item.map(|token| T::__rebind(token, &mut copy)).transpose() {
                    Some(item) => self.waiting.push_back((item, span, copies)),
                    None => self.has_refused = true,
                }
            };
            if let Polled::Item(item) = driver.poll(&self.buffer, enqueue) {
                return Some(item);
            }
        }
        assert!(
            !take(&mut self.has_refused),
            "under `forbid_unsafe`, a feed cannot hold this token, since safe code cannot rebuild its fields; use `stream_map`"
        );
        let (item, span, copies) = self.waiting.pop_front()?;
        driver.enter(span);
        self.lent = copies;
        let mut copies = self.lent.iter();
        let mut next_copy = |_: &[u8]| copies.next().map_or(&[][..], Vec::as_slice);
        Some(item.map(|token| T::__rebind(token, &mut next_copy).expect("it was rebound before")))
    }
}

/// Safe code has no way round the call to a stream's `convert`.
pub(super) struct Shortcut<T, U>(PhantomData<fn() -> (T, U)>);

impl<T: Streamable, U> Shortcut<T, U> {
    pub const OFF: Self = Shortcut(PhantomData);

    pub fn on() -> Self {
        Self::OFF
    }

    pub fn call<'a>(&self, convert: impl FnOnce(T::Token<'a>) -> U, token: T::Token<'a>) -> U {
        convert(token)
    }
}
