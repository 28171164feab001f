//! A tokio `Decoder` over a `Feed`, for a protocol of text lines and raw bytes.
//!
//! ```text
//! GET key
//! PUT key length      and after the line's end, that many raw bytes
//! ```

use std::io::{Error, ErrorKind, Result};

use maxmunch::{Feed, Lexer, Span};
use tokio_util::bytes::{Buf, Bytes, BytesMut};
use tokio_util::codec::Decoder;

/// The most bytes in a token, and in a value. They bound what a client can make the server hold.
const LONGEST_TOKEN: usize = 256;
const LONGEST_VALUE: usize = 1 << 20;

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
    line: Vec<Token>,
    /// The key and length of a `PUT` whose value is still to come.
    awaited: Option<(String, usize)>,
}

impl Default for RequestDecoder {
    fn default() -> Self {
        let feed = Token::feed().max_token_len(LONGEST_TOKEN);
        RequestDecoder { feed, raw: 0, line: Vec::new(), awaited: None }
    }
}

impl Decoder for RequestDecoder {
    type Item = Request;
    type Error = Error;

    fn decode(&mut self, buffer: &mut BytesMut) -> Result<Option<Request>> {
        if let Some((key, len)) = self.awaited.take_if(|(_, len)| buffer.len() >= *len) {
            return Ok(Some(Request::Put(key, buffer.split_to(len).freeze())));
        } else if self.awaited.is_some() {
            return Ok(None);
        }
        // What follows a line may be raw, so the feed gets no more than one line at a time.
        let len: usize =
            buffer.iter().position(|&byte| byte == b'\n').map_or(buffer.len(), |at| at + 1);
        self.feed.push(&buffer[..len]);
        buffer.advance(len);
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
        match &std::mem::take(&mut self.line)[..] {
            [Token::Get, Token::Key(key)] => Ok(Some(Request::Get(key.clone()))),
            [Token::Put, Token::Key(key), Token::Length(len @ ..=LONGEST_VALUE)] => {
                (self.awaited, self.raw) = (Some((key.clone(), *len)), self.raw + len);
                self.decode(buffer)
            }
            _ => Err(invalid("expected `GET key`, or `PUT key length` with at most 1 MiB")),
        }
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> Result<Option<Request>> {
        match self.decode(buffer)? {
            None if self.awaited.is_some()
                || !self.line.is_empty()
                || !self.feed.unread().is_empty() =>
            {
                Err(ErrorKind::UnexpectedEof.into())
            }
            request => Ok(request),
        }
    }
}

fn invalid(reason: impl ToString) -> Error {
    Error::new(ErrorKind::InvalidData, reason.to_string())
}
