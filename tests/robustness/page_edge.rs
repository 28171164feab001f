//! Puts the input right against an unmapped page, at either end, so that a stray read faults.

use std::ptr;

#[cfg(not(feature = "alloc"))]
use maxmunch::Lexer as Subject;
#[cfg(feature = "alloc")]
use maxmunch::Tokenize as Subject;

use crate::grammars::{c, json, rust, sql};

/// One readable page between two that are not.
struct Fenced {
    mapping: *mut u8,
    page: usize,
}

impl Fenced {
    fn new() -> Self {
        // SAFETY: this maps fresh memory and opens up a page in the middle of it.
        unsafe {
            let page = libc::sysconf(libc::_SC_PAGESIZE) as usize;
            let mapping = libc::mmap(
                ptr::null_mut(),
                3 * page,
                libc::PROT_NONE,
                libc::MAP_PRIVATE | libc::MAP_ANONYMOUS,
                -1,
                0,
            );
            assert_ne!(mapping, libc::MAP_FAILED);
            assert_eq!(
                libc::mprotect(mapping.byte_add(page), page, libc::PROT_READ | libc::PROT_WRITE),
                0
            );
            Fenced { mapping: mapping.cast(), page }
        }
    }

    fn place(&mut self, text: &str, at_end: bool) -> &str {
        // SAFETY: the middle page is mapped for good, and `&mut self` keeps it to one user.
        let page =
            unsafe { std::slice::from_raw_parts_mut(self.mapping.add(self.page), self.page) };
        let room = &mut page[if at_end { self.page - text.len() } else { 0 }..][..text.len()];
        room.copy_from_slice(text.as_bytes());
        str::from_utf8(room).unwrap()
    }
}

fn check<T: for<'s> Subject<'s, Source = str, Extras = ()>>(opener: &str, filler: &str) {
    let mut fenced = Fenced::new();
    let long = opener.to_owned() + &filler.repeat(200);
    for text in (0..200).filter_map(|len| long.get(..len)) {
        let expected: Vec<_> = T::lexer(text).spanned().map(|item| item.1).collect();
        for at_end in [true, false] {
            let text = fenced.place(text, at_end);
            assert!(
                T::lexer(text).spanned().map(|item| item.1).eq(expected.iter().cloned()),
                "{text:?}"
            );
            #[cfg(feature = "alloc")]
            for (name, mut strategy) in maxmunch::__private::Strategy::on_each_kernel(true) {
                let (tokens, errors) = strategy.scan(&mut T::lexer(text));
                let mut spans: Vec<_> = tokens.cursor().map(|token| token.span()).collect();
                assert!(
                    strategy.easy > 0
                        || T::__MASKED_MODES == 0
                        || tokens.len() < 3
                        || !text.is_ascii(),
                    "{name} found no token of {text:?}"
                );
                spans.extend(errors.into_iter().map(|error| error.1));
                spans.sort_by_key(|span| span.start);
                assert_eq!(spans, expected, "{name} on {text:?}");
            }
        }
        assert!(expected.iter().all(|span| text.get(span.clone()).is_some()));
    }
}

#[test]
fn nothing_is_read_outside_the_input() {
    check::<sql::Token>("", "a");
    check::<sql::Token>("", "select ſet in ");
    check::<sql::Token>("x", " ");
    check::<c::Token>("/*", "é*");
    check::<c::Token>("1", "0");
    check::<json::Token>("\"", "text\\n");
    check::<rust::Token>("", "größe 語 fn 🦀");
}
