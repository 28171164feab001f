//! Tokens that wait in a feed behind an emitted one, while they borrow from its buffer.

use std::borrow::Cow;
use std::cell::Cell;
use std::path::Path;
use std::rc::Rc;

use maxmunch::{Lexer, StreamError};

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
    Indent(usize),
    #[token("a", |scanner| {
        scanner.emit(Invariant::Indent(2));
        Shared(Rc::new(Cell::new(scanner.slice())))
    })]
    #[token("b", |scanner| {
        let cell = Rc::new(Cell::new(scanner.slice()));
        scanner.emit(Invariant::Cell(Shared(cell.clone())));
        Shared(cell)
    })]
    #[token("c", |scanner| Shared(Rc::new(Cell::new(scanner.slice()))))]
    Cell(Shared<'s>),
    #[token("d", |scanner| scanner.emit(Invariant::Indent(2)))]
    Unit,
    #[token("e", |scanner| { scanner.emit(Invariant::Unit); Path::new(scanner.slice()) })]
    Path(&'s Path),
    #[token("f", |scanner| { scanner.emit(Invariant::Split("lost", Path::new(""))); scanner.slice() })]
    Text(&'s str),
    Split(&'s str, &'s Path),
}

#[test]
fn a_type_of_the_users_is_no_obstacle_unless_it_must_wait() {
    let mut feed = Invariant::feed();
    feed.push(b"cd");
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Cell(cell))) if cell.0.get() == "c"));
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Indent(2)))));
    assert!(matches!(feed.next_token(), Some(Ok(Invariant::Unit))));
}

#[test]
fn an_error_takes_the_place_of_a_token_that_cannot_wait() {
    let (mut feed, mut seen) = (Invariant::feed(), Vec::new());
    feed.push(b"abedf");
    while let Some(item) = feed.next_token() {
        let item: String = match item {
            Ok(token) => format!("{token:?}"),
            Err(error @ StreamError::CannotWait { offset }) => {
                assert!(error.to_string().contains("`stream_map`"));
                format!("!{offset}")
            }
            Err(error) => panic!("{error}"),
        };
        seen.push(format!("{item}@{:?}", feed.span()));
    }
    assert_eq!(
        seen.join(" "),
        "Indent(2)@0..0 !0@0..1 !1@1..1 !1@1..2 Unit@2..2 !2@2..3 Indent(2)@3..3 Unit@3..4 \
         !4@4..4 Text(\"f\")@4..5"
    );
}

#[cfg(feature = "std")]
#[test]
fn any_token_can_wait_in_a_stream_that_maps_it() {
    let stream = Invariant::stream_map(&b"abedf"[..], |token| format!("{token:?}"));
    let whole = Invariant::lexer("abedf").map(|token| format!("{:?}", token.unwrap()));
    assert_eq!(stream.map(Result::unwrap).collect::<Vec<_>>(), whole.collect::<Vec<_>>());
}

#[test]
fn a_field_that_cannot_wait_may_have_any_type() {
    const LEN: usize = 2;
    struct Few<T, const N: usize>([T; N]);
    trait Shown {}
    #[derive(Lexer)]
    enum Token<'s> {
        #[token("a", |scanner| scanner.emit(Token::Pair(Err(1))))]
        Plain,
        Pair(Result<&'s str, u8>),
        Few(Few<&'s str, LEN>, Few<&'s str, 3>),
        Objects(
            Box<dyn Shown + Send + 's>,
            &'s (dyn Shown + 's),
            Box<dyn Fn(&str) -> &'s str + 's>,
        ),
        Other(
            fn(&'s str) -> &'s str,
            &'s mut [u8],
            *const &'s str,
            &'s [&'s str],
            Option<Box<Self>>,
        ),
        Map(std::collections::HashMap<&'s str, Cow<'s, Path>>, std::str::Chars<'s>),
    }
    let mut feed = Token::feed();
    feed.push(b"a");
    assert!(matches!(feed.next_token(), Some(Ok(Token::Pair(Err(1))))));
    assert!(matches!(feed.next_token(), Some(Ok(Token::Plain))));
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
