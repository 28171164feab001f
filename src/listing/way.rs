//! Chooses between masks and the direct scanner as a list is made.

use core::ops::ControlFlow;

use super::credit::Credit;
use super::fill::{Filler, Listed, make_list};
use crate::masks::Kernel;
use crate::{Scanner, Tokenize};

/// Without keywords, masks gain too little on fewer bytes than this to pay for trying them.
const SHORT_SOURCE: usize = 1 << 10;

/// The way in which a list is made. Tests and benchmarks choose it, and read what it did.
#[derive(Clone, Copy)]
pub struct Way {
    kernel: Option<Kernel>,
    credit: Credit,
}

impl Default for Way {
    #[inline]
    fn default() -> Self {
        Way { kernel: Kernel::available().next().map(|best| best.1), ..Way::direct() }
    }
}

impl Way {
    pub fn direct() -> Self {
        Way { kernel: None, credit: Credit::default() }
    }

    /// A way for each kernel that this machine has, with its name.
    pub fn on_each_kernel(is_forced: bool) -> impl Iterator<Item = (&'static str, Self)> {
        let mut credit = Credit::default();
        credit.is_forced = is_forced;
        Kernel::available().map(move |(name, kernel)| (name, Way { kernel: Some(kernel), credit }))
    }

    /// How many tokens came from masks.
    pub fn easy(&self) -> usize {
        self.credit.easy
    }

    #[inline]
    pub fn scan<'s, T: Tokenize<'s>>(&mut self, scanner: &mut Scanner<'s, T>) -> Listed<'s, T> {
        make_list(scanner, |filler| self.list_until(filler, usize::MAX))
    }

    /// As [`Filler::scan_until`].
    pub(crate) fn list_until<'s, T: Tokenize<'s>>(
        &mut self,
        filler: &mut Filler<'_, 's, T>,
        until: usize,
    ) -> ControlFlow<()> {
        let may_gain: bool = self.credit.is_forced
            || filler.scanner.source.as_ref().len() >= SHORT_SOURCE
            || T::__masks(0).is_some_and(|table| table.has_keywords);
        match self.kernel {
            Some(kernel) if T::__MASKED_MODES > 0 && may_gain => {
                filler.mask_until(until, kernel, &mut self.credit)
            }
            _ => filler.scan_until(until),
        }
    }
}
