use std::io::{ErrorKind, Result};

use maxmunch_parsers::codec::{Request, RequestDecoder};
use tokio::io::AsyncWriteExt;
use tokio::net::{TcpListener, TcpStream};
use tokio_stream::StreamExt;
use tokio_util::bytes::BytesMut;
use tokio_util::codec::{Decoder, FramedRead};

/// The first value is not UTF-8, and looks in part like a request.
const INPUT: &[u8] = b"GET a/b\r\nPUT key 9\n\xFF\0\nGET x\nGET  c1\nPUT empty 0\r\nPUT n 2\n12";

fn requests() -> Vec<Request> {
    let put = |key: &str, value: &'static [u8]| Request::Put(key.to_owned(), value.into());
    let get = |key: &str| Request::Get(key.to_owned());
    vec![get("a/b"), put("key", b"\xFF\0\nGET x\n"), get("c1"), put("empty", b""), put("n", b"12")]
}

/// Sends the pieces through a loopback socket, letting the server run after each.
async fn exchange(pieces: &[&[u8]]) -> Result<Vec<Request>> {
    let listener = TcpListener::bind("127.0.0.1:0").await?;
    let mut client = TcpStream::connect(listener.local_addr()?).await?;
    client.set_nodelay(true)?;
    let requests = FramedRead::new(listener.accept().await?.0, RequestDecoder::default());
    let server = tokio::spawn(requests.collect::<Result<Vec<Request>>>());
    for piece in pieces {
        client.write_all(piece).await?;
        tokio::task::yield_now().await;
    }
    drop(client);
    server.await?
}

#[tokio::test]
async fn a_socket_may_cut_messages_anywhere() {
    for cut in 0..=INPUT.len() {
        assert_eq!(exchange(&[&INPUT[..cut], &INPUT[cut..]]).await.unwrap(), requests(), "{cut}");
    }
    assert_eq!(exchange(&INPUT.chunks(1).collect::<Vec<_>>()).await.unwrap(), requests());
}

/// A socket may join writes again, so this makes sure of each cut.
#[test]
fn each_request_is_decoded_at_its_last_byte() {
    for len in 1..=INPUT.len() {
        let (mut decoder, mut buffer) = (RequestDecoder::default(), BytesMut::new());
        let (mut found, mut arrived): (Vec<(Request, usize)>, usize) = (Vec::new(), 0);
        for piece in INPUT.chunks(len) {
            buffer.extend_from_slice(piece);
            arrived += piece.len();
            while let Some(request) = decoder.decode(&mut buffer).unwrap() {
                found.push((request, arrived));
            }
        }
        let ends = [9, 28, 36, 49, 59].map(|end: usize| end.next_multiple_of(len).min(INPUT.len()));
        assert_eq!(found, requests().into_iter().zip(ends).collect::<Vec<_>>(), "{len}");
    }
}

#[tokio::test]
async fn bad_input_is_an_error() {
    for (input, kind) in [
        ("GET a".to_owned(), ErrorKind::UnexpectedEof),
        ("PUT a 3\n12".to_owned(), ErrorKind::UnexpectedEof),
        ("GET ?\n".to_owned(), ErrorKind::InvalidData),
        ("GET a b c d".to_owned(), ErrorKind::InvalidData),
        ("PUT a 99999999\n".to_owned(), ErrorKind::InvalidData),
        (format!("GET {}", "a".repeat(1000)), ErrorKind::InvalidData),
    ] {
        assert_eq!(exchange(&[input.as_bytes()]).await.unwrap_err().kind(), kind, "{input}");
    }
}

fn first_error(input: &[u8]) -> String {
    let (mut decoder, mut buffer) = (RequestDecoder::default(), BytesMut::from(input));
    loop {
        match decoder.decode(&mut buffer) {
            Ok(request) => assert!(request.is_some(), "no error came"),
            Err(error) => return error.to_string(),
        }
    }
}

#[test]
fn a_value_starts_nothing_afresh() {
    assert_eq!(first_error(b"PUT a 1\nx?\n"), "no valid token at bytes 9..10");
    assert_eq!(first_error(b"PUT a 1\nx\xEF\xBB\xBFGET a\n"), "no valid token at bytes 9..10");
    assert_eq!(first_error(b"GET a\n\xEF\xBB\xBFGET a\n"), "no valid token at bytes 6..7");
}

/// Handing the feed all that has come, for each request, would take quadratic time.
#[test]
fn a_request_takes_only_its_own_bytes() {
    let (mut decoder, count) = (RequestDecoder::default(), 1 << 17);
    let mut buffer = BytesMut::from("PUT a 0\n".repeat(count).as_bytes());
    for left in (0..count).rev() {
        assert!(decoder.decode(&mut buffer).unwrap().is_some());
        assert_eq!(buffer.len(), 8 * left);
    }
}

#[test]
fn an_unfinished_request_stays_in_the_buffer() {
    let (mut decoder, mut buffer) = (RequestDecoder::default(), BytesMut::from("GET a\nGE"));
    assert_eq!(decoder.decode(&mut buffer).unwrap(), Some(Request::Get("a".to_owned())));
    assert_eq!((decoder.decode(&mut buffer).unwrap(), &buffer[..]), (None, &b"GE"[..]));
}

#[test]
fn room_is_made_for_a_value_up_to_a_bound() {
    for (line, least, most) in
        [("PUT k 5000\n", 5000, 10_000), ("PUT k 1000000\n", 64 << 10, 128 << 10)]
    {
        let mut buffer = BytesMut::from(line);
        assert_eq!(RequestDecoder::default().decode(&mut buffer).unwrap(), None);
        assert_eq!(buffer, line);
        assert!((least..most).contains(&(buffer.capacity() - buffer.len())), "{line}");
    }
}
