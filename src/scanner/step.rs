//! What a match comes to.

pub enum Step<T, E> {
    Token(T),
    Error(E),
    Skip,
    End,
}

impl<T, E> Step<T, E> {
    #[inline]
    pub(crate) fn into_item(self) -> Option<Result<T, E>> {
        match self {
            Step::Token(token) => Some(Ok(token)),
            Step::Error(error) => Some(Err(error)),
            Step::Skip | Step::End => None,
        }
    }

    #[inline]
    pub fn map<U>(self, make: impl FnOnce(T) -> U) -> Step<U, E> {
        match self {
            Step::Token(value) => Step::Token(make(value)),
            Step::Error(error) => Step::Error(error),
            Step::Skip => Step::Skip,
            Step::End => Step::End,
        }
    }
}
