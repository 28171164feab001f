//! Counts what the scanner allocates on the test's own thread.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use maxmunch::Lexer;

use crate::grammars::imp_typed::Token;

thread_local! {
    /// Allocations, and their bytes.
    static ALLOCATED: Cell<(usize, usize)> = const { Cell::new((0, 0)) };
}

struct Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.with(|total| total.set((total.get().0 + 1, total.get().1 + layout.size())));
        // SAFETY: the caller's promises are passed on.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn allocated(work: impl FnOnce()) -> (usize, usize) {
    ALLOCATED.set((0, 0));
    work();
    ALLOCATED.get()
}

const LINE: &str = "while x <= 10 do x := x + 1; // é ?\n?";

#[test]
fn a_short_input_allocates_nothing() {
    let text = LINE.repeat(50);
    assert_eq!(allocated(|| assert_eq!(Token::lexer(&text).count(), 600)), (0, 0));
}

#[test]
fn a_long_input_allocates_a_fixed_amount() {
    let text = LINE.repeat(50_000);
    // The first scan builds the lexer's table, which lasts for the process.
    let (_, first) = allocated(|| assert_eq!(Token::lexer(&text).count(), 600_000));
    assert!(first < 256 << 10, "{first} bytes");
    let (count, bytes) = allocated(|| assert_eq!(Token::lexer(&text).count(), 600_000));
    assert!(count <= 2 && bytes < 128 << 10, "{count} allocations of {bytes} bytes");
}

#[cfg(feature = "std")]
#[test]
fn a_stream_allocates_a_fixed_amount() {
    let text = LINE.repeat(100_000);
    let (_, bytes) =
        allocated(|| assert_eq!(Token::stream_map(text.as_bytes(), |_| ()).count(), 1_200_000));
    assert!(bytes < 512 << 10, "{bytes} bytes");
}

#[cfg(feature = "alloc")]
#[test]
fn a_feed_allocates_a_fixed_amount_for_tokens_or_for_skips() {
    for (piece, items) in [(LINE.repeat(10), 120), ("// only a remark\n".repeat(20), 0)] {
        let (_, bytes) = allocated(|| {
            let (mut feed, mut count) = (Token::feed(), 0);
            for _ in 0..10_000 {
                feed.push(piece.as_bytes());
                count += std::iter::from_fn(|| feed.next_token().map(drop)).count();
            }
            assert_eq!(count, 10_000 * items);
        });
        assert!(bytes < 512 << 10, "{bytes} bytes");
    }
}
