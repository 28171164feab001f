//! The interface that this crate shares with logos 0.16. `ecosystem/logos` runs it on logos.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::rc::Rc;

use logos::{Filter, FilterResult, Lexer, Logos, Skip, Source, Span, SpannedIter};

mod spellings;

/// Each item with its span, and then the span after the end.
fn show<'s, T: Logos<'s> + Debug>(mut lexer: Lexer<'s, T>) -> String {
    let mut text = String::new();
    while let Some(item) = lexer.next() {
        text += &match item {
            Ok(token) => format!("{token:?}@{:?} ", lexer.span()),
            Err(error) => format!("!{error:?}@{:?} ", lexer.span()),
        };
    }
    format!("{text}{:?}", lexer.span())
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(skip " +")]
enum Word<'a> {
    #[token("if")]
    If,
    #[regex("[a-z]+")]
    Name(&'a str),
    #[token("<<<")]
    Shift,
    #[regex(r"'\p{XID_Start}")]
    Label,
    #[token(";")]
    End,
}

#[test]
fn an_error_covers_the_bytes_read_up_to_a_whole_character() {
    assert_eq!(show(Word::lexer("<<;")), "!()@0..2 End@2..3 3..3");
    assert_eq!(show(Word::lexer("'€'; ")), "!()@0..4 !()@4..5 End@5..6 7..7");
}

#[test]
fn an_error_is_as_wide_among_many_keywords() {
    #[derive(Logos, Debug)]
    enum Token {
        #[token("if")]
        #[token("else")]
        #[token("while")]
        Keyword,
        #[regex("[a-z]+")]
        Name,
        #[token("#é")]
        Accent,
    }
    assert_eq!(show(Token::lexer("#ÿif#€")), "!()@0..3 Keyword@3..5 !()@5..6 !()@6..9 9..9");
}

#[test]
fn a_byte_order_mark_is_not_skipped() {
    assert_eq!(show(Word::lexer("\u{FEFF}if")), "!()@0..3 If@3..5 5..5");
}

#[test]
fn partial_input_stops_where_more_could_matter() {
    let partial = |text: &str| show(Lexer::<Word<'_>>::new_partial(text));
    assert_eq!(partial("if if"), "If@0..2 3..3");
    assert_eq!(partial("if  "), "If@0..2 2..2");
    assert_eq!(partial("if;"), "If@0..2 End@2..3 3..3");
    assert_eq!(partial("?<<"), "!()@0..1 1..1");
    assert_eq!(partial(""), "0..0");
    let morphed: Lexer<'_, Word<'_>> = Lexer::<Word<'_>>::partial_with_extras("if", ()).morph();
    assert_eq!(show(morphed.clone()), "0..0");
}

#[test]
fn patterns_follow_the_rules_of_logos() {
    #[derive(Logos, Debug)]
    #[logos(subpattern pair = "x y", subpattern letter = "k")]
    #[allow(deprecated, dead_code)]
    enum Token {
        #[regex("<[a-z<>]*?>")]
        Lazy,
        #[regex("(?x)(?&pair)")]
        Spaced,
        #[regex("#(?&letter)", ignore(case))]
        Folded,
        #[regex("[0-9a-z=]+")]
        Any,
        #[regex("id=[0-9]+")]
        Longer,
        #[token("7", priority = 1)]
        Never,
    }
    assert_eq!(show(Token::lexer("<a><b>")), "Lazy@0..6 6..6");
    assert_eq!(show(Token::lexer("xy#Kid=1")), "Spaced@0..2 Folded@2..4 Longer@4..8 8..8");
    assert_eq!(show(Token::lexer("7")), "Any@0..1 1..1");
}

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Plain,
    At(usize),
    Converted,
}

impl From<bool> for Fault {
    fn from(_: bool) -> Self {
        Fault::Converted
    }
}

#[test]
fn a_callback_may_return_each_type() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(error(Fault, |lexer| Fault::At(lexer.span().start)))]
    #[logos(skip("_", |_| ()))]
    #[logos(skip("-", callback = |_| Skip))]
    #[logos(skip("!", |_| { Err::<(), _>(true) }))]
    enum Token {
        #[token("a", |_| ())]
        #[token("b", |_| false)]
        #[token("c", |_| { Err::<(), _>(true) })]
        #[token("d", |_| { Ok::<_, bool>(Skip) })]
        #[token("e", |_| Token::Value(0))]
        #[token("f", |_| { Ok::<_, bool>(Token::Value(1)) })]
        #[token("g", |_| Filter::Emit(Token::Value(2)))]
        #[token("h", |_| { FilterResult::<Token, _>::Error(true) })]
        #[token("i", pop)]
        Unit,
        #[token("j", |_| 3)]
        #[token("k", |_| None)]
        #[token("4", |lexer| lexer.slice().parse().map_err(|_| true))]
        #[token("l", |_| Filter::Skip)]
        #[token("m", |_| { FilterResult::<_, bool>::Emit(5) }, priority = 9)]
        Value(u8),
        #[token("n", |_| Some(6))]
        Optional(Option<u8>),
        #[token(" ", logos::skip)]
        Space,
    }
    fn pop(lexer: &Lexer<'_, Token>) -> Option<()> {
        lexer.remainder().is_empty().then_some(())
    }
    assert_eq!(
        show(Token::lexer("abcdefgh i")),
        "Unit@0..1 !At(1)@1..2 !Converted@2..3 Value(0)@4..5 Value(1)@5..6 Value(2)@6..7 \
         !Converted@7..8 Unit@9..10 10..10"
    );
    assert_eq!(
        show(Token::lexer("jk4lmn_-!?")),
        "Value(3)@0..1 !At(1)@1..2 Value(4)@2..3 Value(5)@4..5 Optional(Some(6))@5..6 \
         !Converted@8..9 !At(9)@9..10 10..10"
    );
}

#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(extras = Vec<&'s str>)]
enum Noted<'a> {
    #[regex("[a-z]+", |lexer| lexer.extras.push(lexer.slice()))]
    Word,
    #[token("\"", quoted)]
    Quoted(&'a str),
    #[token("!", |lexer| lexer.next().is_some())]
    Swallow,
}

fn quoted<'a>(lexer: &mut Lexer<'a, Noted<'a>>) -> Option<&'a str> {
    let mut inner = lexer.clone().morph_default_extras::<Word<'a>>();
    inner.find(|item| *item == Ok(Word::End))?.ok()?;
    let text = &lexer.source()[lexer.span().end..inner.span().start];
    *lexer = inner.morph_with_extras(std::mem::take(&mut lexer.extras));
    Some(text)
}

#[test]
fn extras_are_a_plain_field_and_callbacks_may_drive_the_lexer() {
    let mut lexer = Noted::lexer_with_extras("ab\"if x;!cd??", vec!["start"]);
    assert_eq!(lexer.next(), Some(Ok(Noted::Word)));
    assert_eq!(lexer.next(), Some(Ok(Noted::Quoted("if x"))));
    assert_eq!((lexer.next(), lexer.span()), (Some(Ok(Noted::Swallow)), 9..11));
    assert_eq!((Noted::lex(&mut lexer), lexer.span()), (Some(Ok(Noted::Word)), 9..11));
    lexer.bump(1);
    assert_eq!((lexer.slice(), lexer.remainder()), ("cd?", "?"));
    let moved: Vec<&str> = lexer.extras;
    assert_eq!(moved, ["start", "ab", "cd", "cd"]);
}

#[test]
fn spanned_dereferences_to_the_lexer() {
    let mut spanned: SpannedIter<'_, Noted<'_>> = Noted::lexer("ab?c").spanned();
    assert_eq!(spanned.next(), Some((Ok(Noted::Word), 0..2)));
    spanned.bump(1);
    spanned.extras.clear();
    let rest: Vec<(_, Span)> = spanned.clone().collect();
    assert_eq!((spanned.slice(), rest), ("ab?", vec![(Ok(Noted::Word), 3..4)]));
    let counted: Lexer<'_, Word<'_>> = (*spanned).clone().morph_map_extras(drop);
    assert_eq!(format!("{counted:?}"), r#"Lexer { source: "ab?c", extras: (), .. }"#);
}

#[test]
fn no_method_hides_one_of_a_trait() {
    trait Extension: Sized {
        fn peek(&self) -> u8 {
            1
        }
        fn mode(&self) -> u8 {
            2
        }
        fn bytes(&self) -> u8 {
            3
        }
    }
    impl<'s, T: Logos<'s>> Extension for Lexer<'s, T> {}
    let mut lexer = Word::lexer("a if");
    assert_eq!((lexer.peek(), lexer.mode(), lexer.bytes()), (1, 2, 3));
    assert_eq!(lexer.position(|item| item == Ok(Word::If)), Some(1));
}

#[test]
fn the_lexer_has_the_auto_traits_of_its_extras() {
    #[derive(Logos)]
    #[allow(dead_code)]
    enum Local {
        #[token("a", |_| Rc::new(()))]
        Shared(Rc<()>),
    }
    fn has_them<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>(_: T) {}
    fn in_general<'s, T: Logos<'s, Source = str, Extras = ()>>(lexer: Lexer<'s, T>) {
        has_them(lexer.spanned());
    }
    has_them(Local::lexer("a"));
    in_general(Local::lexer("a"));

    // The source may go before a lexer that is no longer used.
    let text = String::from("if");
    let mut lexer = Word::lexer(&text);
    assert_eq!(lexer.next(), Some(Ok(Word::If)));
    drop(text);
}

#[test]
fn generic_code_sees_the_source() {
    fn first<'s, T: Logos<'s, Extras: Default>>(
        source: &'s T::Source,
    ) -> <T::Source as Source>::Slice<'s> {
        let mut lexer = T::lexer(source);
        assert_eq!(lexer.next().unwrap().err().unwrap_or_default().clone(), T::Error::default());
        assert!(
            source.is_boundary(source.len()) && source.slice(lexer.span()) == Some(lexer.slice())
        );
        lexer.slice()
    }
    assert_eq!(first::<Word<'_>>("abc d"), "abc");
    assert_eq!(("aé".read::<u8>(0), "abc".read::<&[u8; 2]>(1)), (Some(b'a'), Some(b"bc")));
    assert_eq!(("abc".read::<&[u8; 2]>(2), "abc".read::<u8>(9)), (None, None));
    assert_eq!(("aéb".find_boundary(2), "aé".find_boundary(2)), (3, 3));
    assert_eq!((Source::slice("aé", 0..2), Source::len(&vec![1u8, 2])), (None, 2));
}

#[test]
fn parameters_and_lifetimes_are_filled_in() {
    #[derive(Logos, Debug)]
    #[logos(type Text = &str, type Number = u8)]
    #[allow(dead_code)]
    enum Generic<Text, Number> {
        #[regex("[a-z]+")]
        Word(Text),
        #[regex("[0-9]", |lexer| lexer.slice().parse().ok())]
        Digit(Number),
    }
    assert_eq!(show(Generic::lexer("ab1")), "Word(\"ab\")@0..2 Digit(1)@2..3 3..3");

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = none, extras = &'table [u8], error(&'s str, |lexer| lexer.slice()))]
    enum Outliving<'table> {
        #[token("a", |lexer| &lexer.extras[0])]
        Entry(&'table u8),
    }
    let token = Outliving::lexer_with_extras(&String::from("a"), &[7]).next().unwrap().ok();
    assert_eq!(token, Some(Outliving::Entry(&7)));
    assert_eq!(Outliving::lexer("?").next(), Some(Err("?")));

    #[derive(Logos, Debug, PartialEq)]
    #[logos(lifetime = 'text)]
    enum Second<'other, 'text> {
        #[token("a")]
        Text(&'text str),
        #[token("b", |_| "other")]
        Other(&'other str),
    }
    assert!(Second::lexer("ab").eq([Ok(Second::Text("a")), Ok(Second::Other("other"))]));
}

#[test]
fn bytes_and_a_path_to_the_crate() {
    mod vendor {
        pub(super) use logos as inner;
    }
    #[derive(Logos, Debug, PartialEq)]
    #[logos(crate = vendor::inner, utf8 = false)]
    enum Packet<'s> {
        #[regex(b"\xFF[\x00-\x7F]+")]
        Frame(&'s [u8]),
    }
    assert!(Packet::lexer(b"\xFFab\xFF").eq([Ok(Packet::Frame(b"\xFFab")), Err(())]));

    #[derive(Logos, Debug, PartialEq)]
    enum Text<'s> {
        #[regex(b"[a-z]+")]
        Word(&'s str),
    }
    assert!(Text::lexer("ab").eq([Ok(Text::Word("ab"))]));
}

#[test]
fn a_chunk_may_be_of_your_own_type() {
    #[derive(Clone, Copy, Debug, PartialEq, Eq)]
    struct Pair([u8; 2]);

    impl<'s> logos::source::Chunk<'s> for Pair {
        const SIZE: usize = 2;

        #[cfg(not(feature = "forbid_unsafe"))]
        unsafe fn from_ptr(pointer: *const u8) -> Self {
            // SAFETY: the caller vouches for two bytes.
            Pair(unsafe { *pointer.cast() })
        }

        #[cfg(feature = "forbid_unsafe")]
        fn from_slice(bytes: &'s [u8]) -> Option<Self> {
            bytes.try_into().ok().map(Pair)
        }
    }
    let read = |offset: usize| "abc".read::<Pair>(offset);
    assert_eq!(
        [0, 1, 2, usize::MAX].map(read),
        [Some(Pair(*b"ab")), Some(Pair(*b"bc")), None, None]
    );
}
