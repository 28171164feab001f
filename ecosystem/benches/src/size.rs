//! What a lexer adds to a stripped program, and the size of its scanner.

use std::env::consts::EXE_SUFFIX;
use std::fs;
use std::process::{Command, Stdio};

use crate::Result;
use crate::options::Options;
use crate::scratch::Scratch;
use crate::table::Table;

/// A program that prints the size of `ITEMS`, and then sums them over its input.
const PROGRAM: &str = r#"
fn main() {
    let text = std::io::read_to_string(std::io::stdin()).unwrap();
    let items = ITEMS;
    println!("{}", size_of_val(&items));
    let mut sum = 0;
    for item in items {
        sum += item.map_or(255, |token| token as usize);
    }
    println!("{sum}");
}"#;

pub fn run(options: &Options) -> Result {
    // JSON is listed without masks, and IMP with them.
    ["json", "imp"].into_iter().try_for_each(|grammar| measure(grammar, options))
}

fn measure(grammar: &str, options: &Options) -> Result {
    let crates = [
        ("maxmunch", Scratch::maxmunch("size-std", true)?),
        ("maxmunch without `std`", Scratch::maxmunch("size-core", false)?),
        ("logos", Scratch::logos("size-logos")?),
    ];
    let mut table = Table::new(
        &format!("The `{grammar}` lexer"),
        &["With", "Scanner, bytes"],
        &["Program, KiB", "More with a list, KiB"],
    );
    for (name, scratch) in crates.iter().filter(|one| options.selects(one.0)) {
        let target = scratch.folder.with_file_name("size-target");
        let program = target.join(format!("release/scratch{EXE_SUFFIX}"));
        let build = |source: String| -> Result<u64> {
            fs::write(scratch.folder.join("src/main.rs"), source)?;
            scratch.build("release", &target)?;
            Ok(fs::metadata(&program)?.len())
        };
        let without = build(PROGRAM.replace("ITEMS", "text.bytes().map(Some)"))?;
        let with =
            build(scratch.grammar(grammar)? + &PROGRAM.replace("ITEMS", "Token::lexer(&text)"))?;
        let output =
            String::from_utf8(Command::new(&program).stdin(Stdio::null()).output()?.stdout)?;
        let scanner = output.lines().next().ok_or("the program printed nothing")?;
        let kibibytes = |more: u64, less: u64| (more as f64 - less as f64) / 1024.0;
        let listing: String = scratch.grammar(grammar)?.replace("lexer(skip", "lexer(kind = Self, skip")
            + &PROGRAM.replace("ITEMS", "maxmunch::Tokenize::tokenize(&*text).0.into_iter().map(|(token, _): (Token, _)| Some(token))");
        let listing: Option<u64> = (*name == "maxmunch").then(|| build(listing)).transpose()?;
        let figures =
            vec![Some(kibibytes(with, without)), listing.map(|listing| kibibytes(listing, with))];
        table.row(&[name, scanner], figures, false);
    }
    Ok(())
}
