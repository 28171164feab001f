//! Log lines into typed fields, by captures.

use std::str::FromStr;

use maxmunch::{LexError, LexErrorKind, Lexer};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip r"\r?\n")]
#[lexer(subpattern time = r"(?<hour>[0-9]{2}):(?<minute>[0-9]{2})(:(?<second>[0-9]{2}))?")]
enum Line<'s> {
    #[regex(r"(?mR)^(?&time) (?<level>[A-Z]+) (?<code>[0-9]+)( (?<message>.+))?$")]
    Entry {
        hour: Below<24>,
        minute: Below<60>,
        second: Option<Below<60>>,
        level: Level,
        code: u8,
        message: Option<&'s str>,
    },
    #[regex(r"[^\r\n]+")]
    Other(&'s str),
}

#[derive(Debug, PartialEq)]
struct Below<const LIMIT: u8>(u8);

impl<const LIMIT: u8> FromStr for Below<LIMIT> {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        text.parse().ok().filter(|value| *value < LIMIT).map(Below).ok_or(())
    }
}

#[derive(Debug, PartialEq)]
enum Level {
    Info,
    Error,
}

impl FromStr for Level {
    type Err = ();

    fn from_str(text: &str) -> Result<Self, ()> {
        match text {
            "INFO" => Ok(Level::Info),
            "ERROR" => Ok(Level::Error),
            _ => Err(()),
        }
    }
}

fn lines(source: &str) -> Vec<Result<Line<'_>, LexError>> {
    Line::lexer(source).collect()
}

fn entry(second: Option<u8>, message: Option<&str>) -> Result<Line<'_>, LexError> {
    let (hour, minute, second) = (Below(18), Below(30), second.map(Below));
    Ok(Line::Entry { hour, minute, second, level: Level::Error, code: 6, message })
}

#[test]
fn optional_fields_are_filled_if_present() {
    assert_eq!(lines("18:30 ERROR 06"), [entry(None, None)]);
    assert_eq!(lines("18:30:59 ERROR 06"), [entry(Some(59), None)]);
    assert_eq!(lines("18:30 ERROR 06 7 échecs"), [entry(None, Some("7 échecs"))]);
}

#[test]
fn line_ends_stay_out_of_the_fields() {
    let source = "18:30:00 ERROR 6 full\r\n\n18:30 ERROR 006\n";
    assert_eq!(lines(source), [entry(Some(0), Some("full")), entry(None, None)]);
}

#[test]
fn the_largest_values_fit() {
    let (hour, minute, level) = (Below(23), Below(59), Level::Info);
    let expected = Line::Entry { hour, minute, second: None, level, code: 255, message: None };
    assert_eq!(lines("23:59 INFO 255"), [Ok(expected)]);
}

#[test]
fn a_value_out_of_range_is_one_error_over_its_line() {
    for bad in ["24:00 INFO 1", "00:60 INFO 1", "00:00:60 INFO 1", "00:00 INFO 256", "00:00 LOUD 1"]
    {
        let error = LexError::new(LexErrorKind::InvalidValue, 0..bad.len());
        assert_eq!(lines(&format!("{bad}\n18:30 ERROR 06")), [Err(error), entry(None, None)]);
    }
}

#[test]
fn a_line_of_another_shape_is_kept_whole() {
    for other in ["8:30 ERROR 06", "18:30 ERROR", "18:30 ERROR 06x", " 18:30 ERROR 06"] {
        assert_eq!(lines(other), [Ok(Line::Other(other))]);
    }
}
