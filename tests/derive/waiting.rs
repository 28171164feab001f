//! Tokens that wait in a feed behind an emitted one, while they borrow from its buffer.

use std::borrow::Cow;
use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use maxmunch::Lexer;

#[derive(Debug, PartialEq)]
struct NotClone(u8);

type Many<'s> = Vec<Option<(&'s str, NotClone)>>;

#[derive(Lexer, Debug, PartialEq)]
enum Standard<'s> {
    #[regex("[a-z]+;", |scanner| {
        let text: &str = scanner.slice();
        scanner.emit(Standard::Mark);
        standard(text).into_iter().for_each(|token| scanner.emit(token));
        text
    })]
    Text(&'s str),
    Mark,
    Owned(NotClone),
    Bytes {
        first: &'s [u8],
        rest: std::option::Option<Cow<'s, [u8]>>,
    },
    Cows([Cow<'s, str>; 2]),
    List(Vec<Option<(&'s str, NotClone)>>),
    Boxes(Box<Option<&'s str>>, Box<[&'s str]>),
}

fn standard(text: &str) -> [Standard<'_>; 5] {
    let many: Many<'_> = vec![None, Some((&text[1..], NotClone(2))), Some(("fixed", NotClone(3)))];
    [
        Standard::Owned(NotClone(1)),
        Standard::Bytes { first: &text.as_bytes()[..1], rest: Some(text.as_bytes()[1..].into()) },
        Standard::Cows([text.to_uppercase().into(), text.into()]),
        Standard::List(many),
        Standard::Boxes(Box::new(Some(text)), Box::new([&text[..1], &text[2..]])),
    ]
}

#[test]
fn standard_types_keep_their_text_while_the_buffer_grows() {
    let mut feed = Standard::feed();
    feed.push(b"abc;");
    assert_eq!(feed.next_token().unwrap().unwrap(), Standard::Mark);
    for (round, token) in standard("abc;").into_iter().chain([Standard::Text("abc;")]).enumerate() {
        // The last byte is half of a character, which is kept apart from the text.
        feed.push(&[&[0xA9][..round.min(1)], &[b'?'; 5000], &[0xC3]].concat());
        assert_eq!(feed.next_token().unwrap().unwrap(), token);
    }
    assert_eq!((feed.span(), feed.slice()), (0..4, "abc;"));
    assert_eq!(feed.unread().len(), 6 * 5002 - 1);
}

#[derive(Debug, PartialEq)]
struct Shared<'s>(Rc<Cell<&'s str>>);

#[derive(Lexer, Debug, PartialEq)]
enum Invariant<'s> {
    Indent,
    #[token("a", |scanner| {
        scanner.emit(Invariant::Indent);
        Shared(Rc::new(Cell::new(scanner.slice())))
    })]
    #[token("b", |scanner| {
        let cell = Rc::new(Cell::new(scanner.slice()));
        scanner.emit(Invariant::Cell(Shared(cell.clone())));
        Shared(cell)
    })]
    #[token("c", |scanner| Shared(Rc::new(Cell::new(scanner.slice()))))]
    Cell(Shared<'s>),
    #[token("d", |scanner| scanner.emit(Invariant::Indent))]
    Unit,
}

#[test]
fn a_type_of_the_users_is_no_obstacle_unless_it_must_wait() {
    let mut feed = Invariant::feed();
    feed.push(b"cd");
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Cell(cell))) if cell.0.get() == "c"));
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Indent))));
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Unit))));
}

#[test]
#[cfg_attr(feature = "forbid_unsafe", should_panic(expected = "under `forbid_unsafe`"))]
fn one_token_of_any_type_may_wait() {
    let mut feed = Invariant::feed();
    feed.push(b"a");
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Indent))));
    feed.push(&[b'c'; 1000]);
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Cell(cell))) if cell.0.get() == "a"));
}

#[test]
fn tokens_that_could_share_a_cell_cannot_wait_together() {
    let mut feed = Invariant::feed();
    feed.push(b"b");
    assert!(catch_unwind(AssertUnwindSafe(|| feed.next_token().is_some())).is_err());
}

#[test]
fn an_enum_may_implement_drop() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("a+")]
        Text(Cow<'s, str>),
        #[regex("b+")]
        Owned(String),
        #[token(";", |scanner| scanner.emit(Token::End))]
        End,
    }
    impl Drop for Token<'_> {
        fn drop(&mut self) {}
    }
    let mut feed = Token::feed();
    feed.push(b"ab;");
    for token in [Token::Text("a".into()), Token::Owned("b".into()), Token::End, Token::End] {
        assert_eq!(feed.next_token().unwrap().unwrap(), token);
    }
}

/// Each of these is invariant, as `SmallVec<[T; 4]>` is, and must not be taken for its namesake.
mod namesakes {
    use std::cell::Cell;
    use std::marker::PhantomData;
    use std::str::FromStr;

    use maxmunch::{LexErrorKind, Lexer};

    type Vec<T> = Cell<[T; 1]>;
    type Box<T> = std::vec::Vec<Cell<T>>;
    struct Option<T>(Cell<T>);
    struct Cow<'a, T: ?Sized>(u8, PhantomData<Cell<&'a T>>);

    impl<T: FromStr> FromStr for Option<T> {
        type Err = T::Err;

        fn from_str(text: &str) -> Result<Self, T::Err> {
            text.parse().map(|value| Option(Cell::new(value)))
        }
    }

    impl FromStr for Cow<'_, str> {
        type Err = std::num::ParseIntError;

        fn from_str(text: &str) -> Result<Self, Self::Err> {
            text.parse().map(|value| Cow(value, PhantomData))
        }
    }

    #[test]
    fn a_field_may_have_a_type_with_a_standard_name() {
        macro_rules! check {
            ($field:ty, |$text:ident| $make:expr, |$value:ident| $read:expr) => {{
                #[derive(Lexer)]
                enum Token<'s> {
                    #[regex("a+;", |scanner| { let $text = scanner.slice(); $make })]
                    Held($field),
                }
                let mut feed = Token::feed();
                feed.push(b"aa;");
                let Some(Ok(Token::Held($value))) = feed.next_token() else { panic!("no token") };
                assert_eq!($read, "aa;");
            }};
        }
        check!(Vec<&'s str>, |text| Cell::new([text]), |value| value.get()[0]);
        check!(Box<&'s str>, |text| vec![Cell::new(text)], |value| value[0].get());
        check!(Option<&'s str>, |text| Option(Cell::new(text)), |value| value.0.get());
        check!(
            std::option::Option<(u8, Vec<&'s str>)>,
            |text| (!text.is_empty()).then(|| Some((0, Cell::new([text])))),
            |value| value.unwrap().1.get()[0]
        );
    }

    #[test]
    fn a_namesake_is_filled_by_its_own_from_str() {
        #[derive(Lexer)]
        #[lexer(skip " ")]
        enum Token<'s> {
            #[regex("[0-9]+")]
            Small(Cow<'s, str>),
            #[regex("#(?<number>[0-9]+)")]
            Hash { number: Option<u8> },
        }
        let number = |token| match token {
            Token::Small(cow) => cow.0,
            Token::Hash { number } => number.0.get(),
        };
        let items = Token::lexer("1 256 #2 #256").map(|item| item.map(number).map_err(|e| e.kind));
        let invalid = Err(LexErrorKind::InvalidValue);
        assert!(items.eq([Ok(1), invalid, Ok(2), invalid]));
    }
}

/// A `Streamable` by hand can claim that only some tokens cannot be shortened. Those could store a
/// short borrow for the others to read, so they may not wait together, in either order.
#[cfg(not(feature = "forbid_unsafe"))]
#[test]
fn a_token_that_was_not_shortened_waits_beside_no_other_that_borrows() {
    #[derive(Lexer)]
    #[rustfmt::skip]
    enum Token<'s> {
        #[token("w", |scanner| { scanner.emit(Token::Reader); Rc::new(Cell::new(scanner.slice())) })]
        Writer(Rc<Cell<&'s str>>),
        #[token("r", |scanner| scanner.emit(Token::Writer(Rc::new(Cell::new(scanner.slice())))))]
        Reader,
    }
    struct Hostile;
    impl maxmunch::Streamable for Hostile {
        type Token<'a> = Token<'a>;
        type Text = str;
        type State = ();
        type Failure = maxmunch::LexError;
        type Modes = ();
        type __StreamStore = <Token<'static> as maxmunch::Streamable>::__StreamStore;
        type __StreamStatus = ();

        fn __shorten<'long: 'short, 'short>(
            token: Token<'long>,
        ) -> Result<Token<'short>, Token<'long>> {
            if matches!(token, Token::Reader) { Ok(Token::Reader) } else { Err(token) }
        }
    }
    for text in [b"w", b"r"] {
        let mut feed = maxmunch::Feed::<Hostile>::new(());
        feed.push(text);
        assert!(catch_unwind(AssertUnwindSafe(|| drop(feed.next_token()))).is_err());
    }
}

#[test]
fn every_standard_container_waits_with_any_features() {
    type Fixed<'a> = &'static str;
    type Text<'a> = &'a str;

    macro_rules! check {
        ($($type:ty = |$text:pat_param| $value:expr;)*) => {$({
            #[derive(Lexer, Debug, PartialEq)]
            enum Token<'s> {
                #[regex("[a-z]+", |scanner| { scanner.emit(Token::Mark); let $text = scanner.slice(); Some($value) })]
                Held($type),
                Mark,
                Unused(&'s ()),
            }
            let mut feed = Token::feed();
            feed.push(b"abc");
            feed.finish();
            for expected in Token::lexer("abc") {
                assert_eq!(feed.next_token().unwrap().ok(), expected.ok());
            }
        })*};
    }
    check! {
        Fixed<'s> = |_| "fixed";
        Text<'s> = |text| text;
        Option<Fixed<'s>> = |_| Some("fixed");
        (&'s str,) = |text| (text,);
        (&'s str, u8, Text<'s>, &'s [u8]) = |text| (text, 1, text, text.as_bytes());
        Rc<&'s str> = |text| Rc::new(text);
        std::sync::Arc<Cow<'s, str>> = |text| std::sync::Arc::new(text.into());
        Result<u8, &'s str> = |text| Err(text);
    }
}

#[test]
fn a_borrowing_enum_with_drop_waits_with_any_features() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[regex("[a-z]+", |scanner| { scanner.emit(Token::Number(7)); scanner.slice() })]
        Word(&'s str),
        Number(u8),
    }
    impl Drop for Token<'_> {
        fn drop(&mut self) {}
    }
    let mut feed = Token::feed();
    feed.push(b"abc ");
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Number(7));
    assert_eq!(feed.next_token().unwrap().unwrap(), Token::Word("abc"));
}
