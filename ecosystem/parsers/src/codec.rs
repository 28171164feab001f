//! A tokio `Decoder` over a `Feed`, for a protocol of text lines and raw bytes.
//!
//! ```text
//! GET key
//! PUT key length      and after the line's end, that many raw bytes
//! ```
//!
//! A request stays in the caller's buffer until all of it has come, as `Decoder` advises.

use std::io::{Error, ErrorKind, Result};
use std::mem::take;

use maxmunch::{Feed, Lexer, Span};
use tokio_util::bytes::{Buf, Bytes, BytesMut};
use tokio_util::codec::Decoder;

/// The most bytes in a token, and in a value. They bound what a client can make the server hold.
const LONGEST_TOKEN: usize = 256;
const LONGEST_VALUE: usize = 1 << 20;
/// The most room that is made for bytes which a client has only announced.
const MOST_RESERVED: usize = 64 << 10;

#[derive(Lexer)]
#[lexer(utf8 = false, skip " +")]
enum Token {
    #[token("GET")]
    Get,
    #[token("PUT")]
    Put,
    #[regex("[a-z][a-z0-9/]*")]
    Key(String),
    #[regex("[0-9]+")]
    Length(usize),
    #[regex(r"\r?\n")]
    LineEnd,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Request {
    Get(String),
    Put(String, Bytes),
}

pub struct RequestDecoder {
    feed: Feed<Token>,
    /// The bytes of values so far. The feed never sees them, so its offsets fall short by this.
    raw: usize,
    /// How much of the caller's buffer the feed has had.
    pushed: usize,
    line: Vec<Token>,
    /// The key and length of a `PUT` whose value is still to come.
    awaited: Option<(String, usize)>,
}

impl Default for RequestDecoder {
    fn default() -> Self {
        let feed = Token::feed().max_token_len(LONGEST_TOKEN);
        RequestDecoder { feed, raw: 0, pushed: 0, line: Vec::new(), awaited: None }
    }
}

impl Decoder for RequestDecoder {
    type Item = Request;
    type Error = Error;

    fn decode(&mut self, buffer: &mut BytesMut) -> Result<Option<Request>> {
        if let Some((key, len)) = self.awaited.take() {
            let missing: usize = (self.pushed + len).saturating_sub(buffer.len());
            if missing > 0 {
                buffer.reserve(missing.min(MOST_RESERVED));
                self.awaited = Some((key, len));
                return Ok(None);
            }
            buffer.advance(take(&mut self.pushed));
            return Ok(Some(Request::Put(key, buffer.split_to(len).freeze())));
        }
        // What follows a line may be raw, so the feed gets no more than one line at a time.
        let mut lines = buffer[self.pushed..].split_inclusive(|&byte| byte == b'\n');
        let new: &[u8] = lines.next().unwrap_or_default();
        self.feed.push(new);
        self.pushed += new.len();
        loop {
            match self.feed.next_token() {
                Some(Ok(Token::LineEnd)) => break,
                Some(Ok(token)) if self.line.len() < 3 => self.line.push(token),
                Some(Ok(_)) => return Err(invalid("the line is too long")),
                Some(Err(_)) => {
                    let Span { start, end } = self.feed.span();
                    let span: Span = start + self.raw..end + self.raw;
                    return Err(invalid(format!("no valid token at bytes {span:?}")));
                }
                None => return Ok(None),
            }
        }
        match &take(&mut self.line)[..] {
            [Token::Get, Token::Key(key)] => {
                buffer.advance(take(&mut self.pushed));
                Ok(Some(Request::Get(key.clone())))
            }
            [Token::Put, Token::Key(key), Token::Length(len @ ..=LONGEST_VALUE)] => {
                (self.awaited, self.raw) = (Some((key.clone(), *len)), self.raw + len);
                self.decode(buffer)
            }
            _ => Err(invalid("expected `GET key`, or `PUT key length` with at most 1 MiB")),
        }
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> Result<Option<Request>> {
        match self.decode(buffer)? {
            None if !buffer.is_empty() => Err(ErrorKind::UnexpectedEof.into()),
            request => Ok(request),
        }
    }
}

fn invalid(reason: impl ToString) -> Error {
    Error::new(ErrorKind::InvalidData, reason.to_string())
}
