//! Runs the programs of the README and the guide as a reader would, and compares what they print
//! with the block of text that follows each.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::scratch;

struct Program {
    /// The page's name, and the block's number in it.
    name: String,
    source: String,
    compiles: bool,
    /// All of its output, or else a part of the compiler's.
    shown: String,
}

fn programs(page: &Path) -> Vec<Program> {
    let text = fs::read_to_string(page).unwrap().replace("\r\n", "\n");
    let fenced = text.split("```").skip(1).step_by(2);
    let blocks: Vec<(&str, &str)> = fenced.map(|block| block.split_once('\n').unwrap()).collect();
    let in_rust = blocks.iter().enumerate().filter(|(_, block)| block.0.starts_with("rust"));
    let program = |(index, &(language, source)): (usize, &(&str, &str))| {
        let name = format!("{}-{index}", page.file_stem().unwrap().display()).to_lowercase();
        let Some(&("text", shown)) = blocks.get(index + 1) else {
            panic!("{name} shows no output")
        };
        Program { name, source: source.into(), compiles: language == "rust", shown: shown.into() }
    };
    in_rust.map(program).collect()
}

fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|own| own == extension)).collect()
}

#[test]
fn each_program_gives_the_output_and_the_pictures_that_are_shown() {
    let guide = scratch::root().join("docs/guide");
    let pages = files(&guide, "md").into_iter().chain([scratch::root().join("README.md")]);
    let programs: Vec<Program> = pages.flat_map(|page| programs(&page)).collect();
    assert!(programs.len() > 10);

    let folder = scratch::folder("guide");
    let manifest = format!(
        "[package]\nname = 'guide'\nedition = '2024'\n[workspace]\n[dependencies]\nmaxmunch.path = {:?}\n",
        scratch::root()
    );
    fs::write(folder.join("Cargo.toml"), manifest).unwrap();
    fs::create_dir_all(folder.join("src/bin")).unwrap();
    for Program { name, source, .. } in &programs {
        fs::write(folder.join(format!("src/bin/{name}.rs")), source).unwrap();
    }

    let mut differences = String::new();
    for Program { name, compiles, shown, .. } in &programs {
        let mut cargo: Command = scratch::cargo(&folder, "run");
        let (passed, printed) = scratch::run(cargo.args(["--quiet", "--bin", name]));
        let printed = printed.replace(&format!("bin/{name}.rs"), "main.rs");
        let is_shown = if *compiles { printed == *shown } else { printed.contains(shown) };
        if passed != *compiles || !is_shown {
            differences += &format!("{name} shows\n{shown}but prints\n{printed}\n");
        }
    }
    assert!(differences.is_empty(), "{differences}");

    let drawn = files(&folder.join("pictures"), "dot");
    assert_eq!(drawn.len(), 4);
    for picture in drawn {
        let shown = guide.join("pictures").join(picture.file_name().unwrap());
        assert!(
            fs::read_to_string(&shown)
                .unwrap()
                .lines()
                .eq(fs::read_to_string(&picture).unwrap().lines()),
            "copy {picture:?} to {shown:?}, and draw it with `dot -Tsvg -O`"
        );
    }
}
