//! The input: files if any are named, and otherwise generated text.

use std::fs;
use std::path::{Path, PathBuf};

use maxmunch::Tokenize;

use crate::Result;

pub struct Input {
    pub name: String,
    pub grammar: &'static str,
    pub text: String,
}

impl Input {
    /// Disjoint parts of about `len` bytes, each of whole tokens.
    pub fn slices<'s, T: Tokenize<'s, Source = str, Extras = ()>>(
        &'s self,
        len: usize,
    ) -> Vec<&'s str> {
        let mut slices: Vec<&str> = Vec::new();
        let mut start: usize = 0;
        for end in T::tokenize(&self.text).0.iter().map(|token| token.span().end) {
            if end - start >= len {
                // A long comment may carry a slice far past the size that is being measured.
                if end - start < len + len / 2 {
                    slices.push(&self.text[start..end]);
                }
                start = end;
            }
        }
        slices
    }
}

/// A file's extension, its grammar, and the pieces from which to generate such a file.
const KINDS: [(&str, &str, &str); 8] = [
    ("go", "go", "func~if~return~err~nil~buffer~(~)~,~.~:=~!=~{~}~0~\"text\"~\n\t~// a remark\n"),
    (
        "js",
        "javascript",
        "var~if~return~this~length~(~)~;~,~.~=~===~{~}~0~'text'~\n  ~// a remark\n",
    ),
    (
        "sql",
        "sql",
        "select~FROM~where~and~order by~i_item_id~price~t1~,~,~(~)~=~.~<=~42~3.14~'it''s'~\n~-- a remark\n",
    ),
    (
        "json",
        "json",
        "{~}~[~]~,~,~:~:~\"id\"~\"screen_name\"~\"a longer \\\"string\\\" value\"~1250~-62.1825~true~null~\n     ",
    ),
    ("txt", "words", "и~не~деньги,~сказала~Петербург.~the~naïve~lexer~1866~—~\n"),
    (
        "imp",
        "imp",
        "while~do~if~then~else~skip~x~total~tmp1~:=~+~*~<=~;~(~)~0~512~\n  ~// a remark\n",
    ),
    (
        "c",
        "c",
        "int~if~return~static~struct~p~pCursor~nByte~(~)~;~,~->~==~=~{~}~0~0x7f~\"text\"~\n  ~/* a remark */",
    ),
    (
        "rs",
        "rust",
        "fn~let~mut~self~impl~span~Result~größe~'a~(~)~;~,~::~.~=>~{~}~&~0~\"text\"~\n    ~// a remark\n",
    ),
];

pub fn load(paths: &[PathBuf]) -> Result<Vec<Input>> {
    if paths.is_empty() {
        return Ok(KINDS.iter().map(generate).collect());
    }
    let mut inputs: Vec<Input> = Vec::new();
    for path in paths {
        let mut files = vec![path.clone()];
        if path.is_dir() {
            files = fs::read_dir(path)?.map(|entry| Ok(entry?.path())).collect::<Result<_>>()?;
            files.retain(|file| grammar(file).is_some());
            files.sort();
        }
        for file in files {
            let grammar = grammar(&file).ok_or(format!("no grammar for {}", file.display()))?;
            let text = fs::read_to_string(&file)
                .map_err(|error| format!("{}: {error}", file.display()))?;
            let name = file.file_name().unwrap_or_default().to_string_lossy().into_owned();
            // The peers would report a byte-order mark, which maxmunch skips.
            inputs.push(Input {
                name,
                grammar,
                text: text.trim_start_matches('\u{FEFF}').to_owned(),
            });
        }
    }
    if inputs.is_empty() {
        Err("no file has the extension of a grammar".into())
    } else {
        Ok(inputs)
    }
}

fn grammar(file: &Path) -> Option<&'static str> {
    KINDS
        .iter()
        .find(|kind| file.extension().is_some_and(|extension| extension == kind.0))
        .map(|kind| kind.1)
}

fn generate(&(extension, grammar, pieces): &(&str, &'static str, &str)) -> Input {
    let pieces: Vec<&str> = pieces.split('~').collect();
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::new();
    while text.len() < 500_000 {
        text += pieces[rng.usize(..pieces.len())];
        text.push(' ');
    }
    Input { name: format!("random.{extension}"), grammar, text }
}
