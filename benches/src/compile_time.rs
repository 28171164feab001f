//! Build times against logos, in scratch crates under the target folder.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Instant;

use crate::{Result, table, timing};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");
const ROUNDS: usize = 5;

/// A crate that depends on one lexer generator.
struct Scratch {
    folder: PathBuf,
    import: &'static str,
}

impl Scratch {
    fn new(name: &str, dependencies: &str, import: &'static str) -> Result<Self> {
        let folder = Path::new(ROOT).join("target/compile-time").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = \"scratch\"\nedition = \"2024\"\n[workspace]\n{dependencies}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(Path::new(ROOT).join("Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Scratch { folder, import })
    }

    /// The seconds to build one lexer and a loop over it, or with no grammar, the dependencies.
    fn build(&self, grammar: Option<&str>, profile: &str) -> Result<f64> {
        let target = self.folder.join("target");
        let source = match grammar {
            Some(grammar) => {
                let definition =
                    fs::read_to_string(Path::new(ROOT).join(format!("grammars/{grammar}.rs")))?;
                let user = "pub fn sum(text: &str) -> usize { Token::lexer(text).flatten().map(|token| token as usize).sum() }";
                format!("{definition}\nuse {};\n{user}\n", self.import)
            }
            None if target.exists() => fs::remove_dir_all(&target).map(|()| String::new())?,
            None => String::new(),
        };
        fs::write(self.folder.join("src/lib.rs"), source)?;
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--offline", "--profile", profile]).current_dir(&self.folder);
        cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", target);
        let start = Instant::now();
        let output = cargo.output()?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into());
        }
        Ok(start.elapsed().as_secs_f64())
    }
}

pub fn run() -> Result {
    let crates = [
        Scratch::new(
            "maxmunch",
            &format!("[dependencies]\nmaxmunch.path = '{ROOT}/..'"),
            "maxmunch::Lexer",
        )?,
        Scratch::new(
            "logos",
            "[dependencies]\nlogos = \"0.16\"\n[features]\ndefault = [\"logos\"]\nlogos = []",
            "logos::Logos",
        )?,
    ];
    table::heading("Seconds to build", &["What", "maxmunch", "logos", "Ratio"]);
    for (profile, label) in [("dev", "debug"), ("release", "release")] {
        for grammar in [None, Some("sql"), Some("words")] {
            let mut times: [Vec<f64>; 2] = Default::default();
            for _ in 0..ROUNDS {
                for (scratch, times) in crates.iter().zip(&mut times) {
                    times.push(scratch.build(grammar, profile)?);
                }
            }
            let [ours, theirs] = times.map(timing::median);
            let what = grammar
                .map_or("dependencies, clean".to_owned(), |grammar| format!("`{grammar}` lexer"));
            table::row(
                [format!("{what}, {label}")]
                    .into_iter()
                    .chain([ours, theirs, ours / theirs].map(Some).map(table::ratio)),
            );
        }
    }
    Ok(())
}
