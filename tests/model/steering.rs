//! Random pushes, flushes and changes of mode on a feed, in step with the reference.

use std::collections::VecDeque;

use fastrand::Rng;
use maxmunch::Lexer;

use crate::callbacks::LOOKAHEAD;
use crate::lexers::{Bare, Flat, Modal, Script};
use crate::machine::{Item, Machine};
use crate::real::Subject;
use crate::reference::Reference;
use crate::streams::lexical;
use crate::{input, seeds};

/// The reference, which knows the whole text, and the flushes that it has yet to pass.
struct Model<'s> {
    reference: Reference<'s>,
    text: &'s str,
    flushes: VecDeque<usize>,
}

impl Model<'_> {
    /// The next item, if there is one before the last flush.
    fn next_flushed(&mut self) -> Option<Item> {
        loop {
            self.reference.end_at(&self.text[..*self.flushes.front()?], true);
            match self.reference.next() {
                None => self.flushes.pop_front(),
                item => return item,
            };
        }
    }

    fn next(&mut self) -> Option<Item> {
        self.next_flushed().or_else(|| {
            self.reference.end_at(self.text, false);
            self.reference.next()
        })
    }
}

macro_rules! walks {
    ($($lexer:ident),*) => {[$(|mut model, rng, about| {
        let (mut feed, text) = ($lexer::feed().lookahead(LOOKAHEAD), model.text);
        let (mut pushed, mut is_finished): (usize, bool) = (0, false);
        let (longest, rarity): (usize, usize) = (2 << rng.usize(..9), 2 << rng.usize(..5));
        loop {
            if rng.usize(..rarity) == 0 {
                let mode: usize = rng.usize(..3);
                feed.set_mode($lexer::mode(mode));
                model.reference.set_mode(mode);
            }
            if rng.usize(..rarity) == 0 {
                feed.flush();
                model.flushes.extend((0..=pushed).rfind(|&end| text.is_char_boundary(end)));
            }
            if pushed < text.len() && rng.usize(..longest / 2) == 0 {
                let len: usize = rng.usize(..longest).min(text.len() - pushed);
                feed.push(&text.as_bytes()[pushed..][..len]);
                pushed += len;
            } else if pushed == text.len() && rng.usize(..10) == 0 {
                feed.finish();
                is_finished = true;
            }
            let found = feed.next_token().map(|item| lexical(item.map(|token| format!("{token:?}"))));
            let position = feed.position();
            if found.is_none() && !is_finished {
                assert_eq!(model.next_flushed(), None, "{about}");
                continue;
            }
            assert_eq!(found, model.next(), "{about}, at {:?}", feed.span());
            let reference: &mut Reference<'_> = &mut model.reference;
            if found.is_none() {
                return assert_eq!(feed.extras(), reference.extras(), "{about}");
            }
            assert_eq!((feed.span(), feed.slice()), (reference.span(), reference.slice()), "{about}");
            assert_eq!((position.line, position.column), reference.position(), "{about}");
            assert_eq!($lexer::number(feed.mode()), reference.mode(), "{about}");
        }
    }),*]};
}

const WALKS: [fn(Model<'_>, &mut Rng, &str); 4] = walks!(Flat, Modal, Bare, Script);

#[test]
fn flushes_and_changes_of_mode_at_any_time() {
    for seed in seeds(1) {
        let mut rng = Rng::with_seed(seed);
        let (lexer, len) = (seed as usize % WALKS.len(), 4 << rng.usize(..9));
        let text: String = input::text_for_streams(&mut rng, len);
        let model = Model {
            reference: Reference::new(lexer, &text),
            text: &text,
            flushes: VecDeque::new(),
        };
        WALKS[lexer](model, &mut rng, &format!("seed {seed}, {text:.200?}"));
    }
}
