//! The two things that need `unsafe`: tokens that wait in a feed while they borrow from its buffer,
//! and a stream that hands its tokens on without a call.
//!
//! Invariant: while any token waits, the bytes that it borrows are neither changed, moved nor freed.

#![expect(unsafe_code)]

use alloc::{collections::VecDeque, vec::Vec};
use core::marker::PhantomData;
use core::mem::{ManuallyDrop, replace, take, transmute_copy};

use super::buffer::Buffer;
use super::driver::{Driver, Item, Polled};
use crate::{Span, Streamable};

/// A feed's buffer, and the items that wait because one callback made several.
pub(super) struct Backlog<T: Streamable> {
    /// The lifetime is a stand-in. Fields are dropped in order, so these go before their text.
    waiting: VecDeque<(Item<'static, T>, Span)>,
    buffer: Buffer<T::Text>,
    /// Buffers that were outgrown while tokens were waiting.
    outgrown: Vec<Buffer<T::Text>>,
    /// Whether a token could not be kept. The panic comes later, since one may be under way.
    has_refused: bool,
}

impl<T: Streamable> Backlog<T> {
    pub fn new() -> Self {
        let (waiting, outgrown, has_refused) = Default::default();
        Backlog { waiting, buffer: Buffer::new(), outgrown, has_refused }
    }

    pub fn buffer(&self) -> &Buffer<T::Text> {
        &self.buffer
    }

    /// The buffer, unless items are waiting.
    pub fn buffer_mut(&mut self) -> Option<&mut Buffer<T::Text>> {
        self.waiting.is_empty().then_some(&mut self.buffer)
    }

    pub fn append(&mut self, bytes: &[u8]) {
        if self.waiting.is_empty() {
            self.outgrown.clear();
        } else if self.buffer.may_move(bytes.len()) {
            let larger: Buffer<T::Text> = self.buffer.copy(bytes.len());
            self.outgrown.push(replace(&mut self.buffer, larger));
        }
        self.buffer.append(bytes);
    }

    /// The next item, whether it was waiting or is found now.
    #[inline]
    pub fn next(&mut self, driver: &mut Driver<T>) -> Option<Item<'_, T>> {
        if self.waiting.is_empty() {
            let mut company = Company::None;
            let enqueue = &mut |item: Item<'_, T>, span: Span| {
                // SAFETY: the driver made the token from the buffer alone, the invariant of this
                // module keeps those bytes, and the token leaves the queue only by `hand_out`.
                match item.map(|token| unsafe { wait::<T>(token, &mut company) }).transpose() {
                    Some(item) => self.waiting.push_back((item, span)),
                    None => self.has_refused = true,
                }
            };
            if let Polled::Item(item) = driver.poll(&self.buffer, enqueue) {
                return Some(item);
            }
        }
        assert!(
            !take(&mut self.has_refused),
            "a feed cannot hold two tokens that borrow through a type of your own; use `stream_map`"
        );
        let (item, span) = self.waiting.pop_front()?;
        driver.enter(span);
        // SAFETY: it came from `wait`, and no buffer can change while the result borrows `self`.
        Some(item.map(|token| unsafe { hand_out::<T>(token) }))
    }
}

/// The tokens of one match that wait and may borrow.
#[derive(Clone, Copy)]
enum Company {
    None,
    Shortened,
    Invariant,
}

/// Hides the lifetime of a token that has to wait, or gives `None` if it may not.
///
/// It will be handed out as borrowing for less time than it was made with. That is sound if it has
/// been shortened, or borrows nothing. Any other token may hold an `Rc<Cell<&str>>`, through which
/// the user could store a short borrow for a second token to read, dangling. So it must be the only
/// one that borrows. Both hidden methods may be the user's own, so only their types are trusted.
///
/// # Safety
///
/// What the token borrows must stay as it is until the result is dropped or goes to `hand_out`. The
/// result must be used for nothing else.
#[cold]
unsafe fn wait<T: Streamable>(
    token: T::Token<'_>,
    company: &mut Company,
) -> Option<T::Token<'static>> {
    let token: T::Token<'_> = match T::__shorten(token) {
        Ok(_) if matches!(company, Company::Invariant) => return None,
        Ok(token) => {
            *company = Company::Shortened;
            token
        }
        Err(token) => match (T::__detach(&token), *company) {
            (Some(detached), _) => return Some(detached),
            (None, Company::None) => {
                *company = Company::Invariant;
                token
            }
            (None, _) => return None,
        },
    };
    // SAFETY: only the lifetime changes, and the caller keeps the text for as long as is needed.
    Some(unsafe { transmute_copy(&ManuallyDrop::new(token)) })
}

/// # Safety
///
/// The token must come from `wait`, and what it borrows must stay as it is for `'a`.
unsafe fn hand_out<'a, T: Streamable>(token: T::Token<'static>) -> T::Token<'a> {
    // SAFETY: only the lifetime changes, and `wait` admitted only tokens that may take any lifetime
    // for which their text lives.
    unsafe { transmute_copy(&ManuallyDrop::new(token)) }
}

/// Knows whether `U` is the token at every lifetime. The type of a plain stream has its `convert` as
/// a pointer, and calling that for each token would take a tenth of the time.
pub(super) struct Shortcut<T, U>(bool, PhantomData<fn() -> (T, U)>);

impl<T: Streamable, U> Shortcut<T, U> {
    pub const OFF: Self = Shortcut(false, PhantomData);

    /// For a `convert` that only returns its token.
    pub fn on() -> Self
    where
        T: for<'a> Streamable<Token<'a> = U>,
    {
        Shortcut(true, PhantomData)
    }

    #[inline]
    pub fn call<'a>(&self, convert: impl FnOnce(T::Token<'a>) -> U, token: T::Token<'a>) -> U {
        if size_of::<U>() == size_of_val(&token) && self.0 {
            // SAFETY: only `on` sets the flag, and its bound makes the two types one.
            return unsafe { transmute_copy(&ManuallyDrop::new(token)) };
        }
        convert(token)
    }
}
