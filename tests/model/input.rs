//! Random input for the lexers.

use fastrand::Rng;

const ORDINARY: [&str; 10] = ["if", "iffy", "a", "café", " ", " ", " ", "\n", "12", "()"];

const SPECIAL: [&str; 35] = [
    "=", "}", "|", "12.5", "&&", "\r\n", "\r", "9", "1.", "1.5", "/*", "*/", "/", "<", ">", "(",
    ")", ")", "\"", "\"", "\"a b\"", "$", "~", "^", "%", "!", "!aé", ";", ",", "?", "&", "€", "😀",
    "#@", "\u{FEFF}",
];

/// About `len` bytes. Each text has only some of the special pieces, at a density of its own, so
/// that some keep a scanner on its fast path and others never let it settle.
pub fn text(rng: &mut Rng, len: usize) -> String {
    let special: Vec<&str> = SPECIAL.into_iter().filter(|_| rng.usize(..3) > 0).collect();
    let rarity: usize = if len > 5000 { 1 << rng.usize(2..11) } else { 1 << rng.usize(..5) };
    let mut text = String::from(if rng.usize(..8) == 0 { "\u{FEFF}" } else { "" });
    while text.len() < len {
        let pieces: &[&str] = if rng.usize(..=rarity) == 0 { &special } else { &ORDINARY };
        let piece: &str = pieces[rng.usize(..pieces.len())];
        // A long repeat makes a deep stack of modes, or a rule that reads far and fails.
        let repeats: usize = if rng.usize(..150) == 0 { rng.usize(..len.min(400)) } else { 1 };
        text += &piece.repeat(repeats);
    }
    text
}

/// As `text`, without the tokens whose callbacks peek, which needs the whole input.
pub fn text_for_streams(rng: &mut Rng, len: usize) -> String {
    text(rng, len).replace(['&', '='], " ")
}
