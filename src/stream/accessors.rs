//! The methods that a `Stream` and a `Feed` share.

use super::buffer::Buffer;
use super::driver::Driver;
use crate::source::sealed::Source as _;
use crate::{Position, Streamable};

/// The methods, for the `impl` of a type over `T` that has a `driver` and a `buffer`.
macro_rules! accessors {
    () => {
        /// Sets the longest token or skip, in bytes; by default 4 MiB. What must be read to decide a
        /// token counts too, but for one character. Memory stays within a few times this, besides
        /// what is pushed into a feed before its items are taken.
        #[must_use]
        pub fn max_token_len(mut self, bytes: usize) -> Self {
            (self.driver.limit, self.driver.direct_len) = (bytes, 0);
            self
        }

        /// Lets [callbacks](crate::Stream#callbacks) see `bytes` past their lexeme. A token that has a
        /// callback then waits for that much input, and so does an error that a callback makes.
        #[must_use]
        pub fn lookahead(mut self, bytes: usize) -> Self {
            self.driver.lookahead = bytes;
            self
        }

        /// The bytes of the current item, from the start of the input. After `None`, the span is empty
        /// and at the start of the text that is not decided yet.
        pub fn span(&self) -> crate::Span {
            self.driver.span.clone()
        }

        /// The text of the current item. For an error that ends the scan, it is what had come and was
        /// not yet yielded, up to the limit.
        pub fn slice(&self) -> &T::Text {
            self.buffer.part(self.span())
        }

        /// The line and column where the current item starts.
        pub fn position(&mut self) -> crate::Position {
            self.driver.position(&self.buffer)
        }

        /// The mode in which the next token will be read.
        pub fn mode(&self) -> T::Modes {
            crate::scanner::Mode::__from_index(crate::scanner::MaybeStatus::mode(
                &self.driver.status,
            ))
        }

        /// Replaces the mode, as `goto` does, from the end of the last item on.
        ///
        /// A feed that gave `None` may have passed some skips since. If the mode differs from the one
        /// that the item left, their text is scanned again, and what their callbacks did to the extras
        /// stays done. If that text is longer than [`max_token_len`](Self::max_token_len), it is gone,
        /// and the next item is a [`SkipTooLong`](crate::StreamError::SkipTooLong) error.
        pub fn set_mode(&mut self, mode: T::Modes) {
            self.driver.set_mode(mode);
        }

        /// As [`Scanner::mode_opened_at`](crate::Scanner::mode_opened_at).
        pub fn mode_opened_at(&self) -> Option<usize> {
            crate::scanner::MaybeStatus::mode_opened_at(&self.driver.status)
        }

        /// As `extra_steps`, for the tests of linear time.
        #[doc(hidden)]
        pub fn __extra_steps(&self) -> u64 {
            self.driver.engine.steps.into()
        }

        /// The user's state.
        pub fn extras(&self) -> &T::State {
            self.driver.extras.as_ref().expect("only a running callback has the extras")
        }

        /// The user's state, to change.
        pub fn extras_mut(&mut self) -> &mut T::State {
            self.driver.extras.as_mut().expect("only a running callback has the extras")
        }
    };
}

pub(super) use accessors;

impl<T: Streamable, Owned> Driver<T, Owned> {
    pub fn position(&mut self, buffer: &Buffer<T::Text>) -> Position {
        let (input, start) = (Self::input(buffer, buffer.end()), self.span.start);
        // Whether a CR at the very end ends a line is not known yet, so the counter stays before it.
        if start == buffer.end() && input.bytes.ends_with(b"\r") && self.lines.offset < start {
            self.lines.move_to(start - 1, input, T::Text::TEXT);
            return self.lines.clone().move_to(start, input, T::Text::TEXT);
        }
        self.lines.move_to(start, input, T::Text::TEXT)
    }
}
