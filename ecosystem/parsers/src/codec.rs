//! A tokio `Decoder` over a `Feed`, for a protocol of text lines and raw bytes.
//!
//! ```text
//! GET key
//! PUT key length      and after the line's end, that many raw bytes
//! ```

use std::io::{Error, ErrorKind, Result};

use maxmunch::{Feed, Lexer};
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
    /// How much of tokio's buffer the feed has had. The buffer keeps those bytes until a line
    /// ends, since some of them may turn out to be raw.
    pushed: usize,
    line: Vec<Token>,
    /// The key and length of a `PUT` whose value is still to come.
    awaited: Option<(String, usize)>,
}

impl Default for RequestDecoder {
    fn default() -> Self {
        let feed = Token::feed().max_token_len(LONGEST_TOKEN);
        RequestDecoder { feed, pushed: 0, line: Vec::new(), awaited: None }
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
        self.feed.push(&buffer[self.pushed..]);
        self.pushed = buffer.len();
        loop {
            match self.feed.next_token().transpose().map_err(invalid)? {
                Some(Token::LineEnd) => break,
                Some(token) if self.line.len() < 3 => self.line.push(token),
                Some(_) => return Err(invalid("the line is too long")),
                None => return Ok(None),
            }
        }
        self.pushed = self.feed.unread().len();
        buffer.advance(buffer.len() - self.pushed);
        match &std::mem::take(&mut self.line)[..] {
            [Token::Get, Token::Key(key)] => Ok(Some(Request::Get(key.clone()))),
            [Token::Put, Token::Key(key), Token::Length(len @ ..=LONGEST_VALUE)] => {
                // What the feed has not read is not text, so a new feed starts after the value.
                *self = RequestDecoder { awaited: Some((key.clone(), *len)), ..Self::default() };
                self.decode(buffer)
            }
            _ => Err(invalid("expected `GET key`, or `PUT key length` with at most 1 MiB")),
        }
    }

    fn decode_eof(&mut self, buffer: &mut BytesMut) -> Result<Option<Request>> {
        match self.decode(buffer)? {
            None if self.awaited.is_some() || !buffer.is_empty() => {
                Err(ErrorKind::UnexpectedEof.into())
            }
            request => Ok(request),
        }
    }
}

fn invalid(reason: impl ToString) -> Error {
    Error::new(ErrorKind::InvalidData, reason.to_string())
}
