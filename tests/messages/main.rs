//! Pins the text and place of each compile error. Each file in `ui` must fail to compile, with the
//! messages in the `.stderr` file beside it. `MAXMUNCH_BLESS=1` writes those files anew.

#[expect(dead_code, reason = "lints are not pinned")]
#[path = "../outside/scratch.rs"]
mod scratch;

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::{env, fs};

use serde_json::Value;

/// Checks each source as a program, and gives its messages under its path.
fn compile(sources: &[PathBuf]) -> BTreeMap<PathBuf, String> {
    let mut manifest = format!(
        "[package]\nname = 'mistakes'\nedition = '2024'\n[workspace]\n\
         [lints.rust]\ndead_code = 'allow'\n[dependencies]\nmaxmunch.path = {:?}\n",
        scratch::root()
    );
    for source in sources {
        manifest +=
            &format!("[[bin]]\nname = {:?}\npath = {source:?}\n", source.file_stem().unwrap());
    }
    let folder: PathBuf = scratch::folder("messages");
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    let arguments = ["--quiet", "--keep-going", "--message-format=json"];
    let (_, printed) = scratch::run(scratch::cargo(&folder, "check").args(arguments));

    let mut messages: BTreeMap<PathBuf, String> = BTreeMap::new();
    for record in printed.lines().filter_map(|line| serde_json::from_str::<Value>(line).ok()) {
        let message: &Value = &record["message"];
        if let Some(text) = message["rendered"].as_str()
            && message["level"] != "failure-note"
        {
            let source = PathBuf::from(record["target"]["src_path"].as_str().unwrap());
            *messages.entry(source).or_default() += &portable(text);
        }
    }
    assert!(messages.keys().eq(sources), "not just the sources failed:\n{printed}");
    messages
}

/// A message without the checkout's path, and without the lines that it quotes from the runtime,
/// whose numbers change with every edit there.
fn portable(message: &str) -> String {
    let (mut lines, mut is_foreign) = (Vec::new(), false);
    for line in message.lines() {
        if line.trim_start().starts_with("--> ") {
            let line: String =
                line.replace(scratch::root().to_str().unwrap(), "").replace('\\', "/");
            is_foreign = !line.contains("/tests/messages/");
            lines.extend((!is_foreign).then(|| line.replace("/tests/messages/", "")));
            continue;
        }
        let starts_part = line.starts_with(char::is_alphabetic) || line.trim().starts_with('=');
        is_foreign &= !starts_part && !line.is_empty();
        lines.extend((!is_foreign).then(|| line.to_owned()));
    }
    // The margin was made wide enough for the numbers of those lines too.
    let first: usize = lines.iter().position(|line| line.contains("--> ")).unwrap_or(lines.len());
    let has_margin = |line: &&mut String| line.starts_with(|c: char| c == ' ' || c.is_numeric());
    let mut snippet: Vec<&mut String> = lines[first..].iter_mut().filter(has_margin).collect();
    let spare = snippet.iter().map(|line| line.len() - line.trim_start().len()).min().unwrap_or(0);
    snippet.iter_mut().for_each(|line| line.replace_range(..spare, ""));
    lines.join("\n") + "\n"
}

#[test]
fn each_mistake_is_explained() {
    let files = fs::read_dir(scratch::root().join("tests/messages/ui")).unwrap();
    let mut sources: Vec<PathBuf> = files.map(|file| file.unwrap().path()).collect();
    sources.retain(|path| path.extension().is_some_and(|extension| extension == "rs"));
    sources.sort();
    assert!(sources.len() > 10);

    let mut differences = String::new();
    for (source, messages) in compile(&sources) {
        let (file, found) =
            (source.with_extension("stderr"), messages.trim_end().to_owned() + "\n");
        assert!(found.lines().any(|line| line.starts_with("error")), "{source:?} compiles");
        if env::var_os("MAXMUNCH_BLESS").is_some_and(|value| value == "1") {
            fs::write(&file, &found).unwrap();
        }
        let pinned: String = fs::read_to_string(&file).unwrap_or_default();
        let same: usize = found.lines().zip(pinned.lines()).take_while(|(a, b)| a == b).count();
        if !found.lines().eq(pinned.lines()) {
            let [found, pinned] = [&found, &pinned]
                .map(|text| text.lines().skip(same).take(8).collect::<Vec<&str>>().join("\n"));
            differences += &format!("{file:?}, line {}:\n{pinned}\nis now\n{found}\n\n", same + 1);
        }
    }
    assert!(differences.is_empty(), "{differences}`MAXMUNCH_BLESS=1` accepts the new messages");
}
