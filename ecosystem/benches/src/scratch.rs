//! Crates under the target folder that depend on one lexer generator.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::Result;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

pub struct Scratch {
    pub folder: PathBuf,
    /// The path of the trait that has `lexer`.
    import: &'static str,
}

impl Scratch {
    pub fn maxmunch(name: &str, std: bool) -> Result<Self> {
        let dependency =
            format!("maxmunch = {{ path = '{ROOT}/../..', default-features = {std} }}");
        Scratch::new(name, &dependency, "maxmunch::Lexer")
    }

    pub fn logos(name: &str) -> Result<Self> {
        let dependency = "logos = '0.16'\n[features]\ndefault = ['logos']\nlogos = []";
        Scratch::new(name, dependency, "logos::Logos")
    }

    fn new(name: &str, dependency: &str, import: &'static str) -> Result<Self> {
        let folder = Path::new(ROOT).join("../target/scratch").join(name);
        fs::create_dir_all(folder.join("src"))?;
        let manifest = format!(
            "[package]\nname = 'scratch'\nedition = '2024'\n[workspace]\n\
             [profile.release]\nstrip = true\n[dependencies]\n{dependency}\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest)?;
        fs::copy(Path::new(ROOT).join("../Cargo.lock"), folder.join("Cargo.lock"))?;
        Ok(Scratch { folder, import })
    }

    /// The source of one of the benchmark grammars, with the trait in scope and no kinds.
    pub fn grammar(&self, name: &str) -> Result<String> {
        let definition = fs::read_to_string(Path::new(ROOT).join(format!("grammars/{name}.rs")))?;
        let definition: String = definition.replace("kind = Self, ", "");
        Ok(format!("{definition}\nuse {};\n", self.import))
    }

    pub fn build(&self, profile: &str, target: &Path) -> Result {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--offline", "--profile", profile]).current_dir(&self.folder);
        let output =
            cargo.env("CARGO_INCREMENTAL", "0").env("CARGO_TARGET_DIR", target).output()?;
        if output.status.success() {
            Ok(())
        } else {
            Err(String::from_utf8_lossy(&output.stderr).into())
        }
    }
}
