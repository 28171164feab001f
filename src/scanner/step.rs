//! What a match comes to.

pub enum Step<T, E> {
    Token(T),
    Error(E),
    Skip,
    End,
}

impl<T, E> Step<T, E> {
    #[inline(always)]
    pub(crate) fn into_item(self) -> Option<Result<T, E>> {
        match self {
            Step::Token(token) => Some(Ok(token)),
            Step::Error(error) => Some(Err(error)),
            Step::Skip | Step::End => None,
        }
    }

    #[inline(always)]
    pub(super) fn from_item(item: Option<Result<T, E>>) -> Self {
        match item {
            Some(Ok(token)) => Step::Token(token),
            Some(Err(error)) => Step::Error(error),
            None => Step::End,
        }
    }

    #[inline(always)]
    pub(super) fn spill(self) -> Spilled<T, E> {
        Spilled(match self {
            Step::Token(token) => Some(Some(Ok(token))),
            Step::Error(error) => Some(Some(Err(error))),
            Step::End => Some(None),
            Step::Skip => None,
        })
    }

    #[inline(always)]
    pub fn map<U>(self, make: impl FnOnce(T) -> U) -> Step<U, E> {
        match self {
            Step::Token(value) => Step::Token(make(value)),
            Step::Error(error) => Step::Error(error),
            Step::Skip => Step::Skip,
            Step::End => Step::End,
        }
    }
}

/// A step on its way to or from a rare call. Being of another type, it is built piece by piece, so
/// the steps of the usual path never have their address taken and can stay in registers.
pub(super) struct Spilled<T, E>(Option<Option<Result<T, E>>>);

impl<T, E> Spilled<T, E> {
    #[inline(always)]
    pub fn step(self) -> Step<T, E> {
        match self.0 {
            Some(Some(Ok(token))) => Step::Token(token),
            Some(Some(Err(error))) => Step::Error(error),
            Some(None) => Step::End,
            None => Step::Skip,
        }
    }
}
