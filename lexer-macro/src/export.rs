//! `export_dir`: writes a picture of each stage. Pictures are an aid, so a failure is a warning.
//!
//! Several enums of one name, even in different crates, may share a folder. A hidden file there
//! lists them, and the pictures of the second go to `<Name>-2.*`, and so on.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{self, Path, PathBuf};

use lexer_core::{Automaton, Format, Stage};
use syn::ext::IdentExt;
use syn::{Ident, LitStr};

use crate::errors::Errors;

/// Writes `<Name>.<stage>.dot` and `.mmd`.
pub(crate) fn write(automaton: &Automaton, name: &Ident, directory: &LitStr, errors: &mut Errors) {
    attempt(directory, errors, &|directory| {
        fs::create_dir_all(directory)?;
        let Some(stem) = stem(name, directory)? else { return Ok(()) };
        for &stage in Stage::ALL {
            for &format in Format::ALL {
                let file = format!("{stem}.{}.{}", stage.slug(), format.extension());
                update(&directory.join(file), &automaton.draw(stage, format))?;
            }
        }
        Ok(())
    });
}

/// Runs `write` on a path that is relative to the crate's manifest.
pub(crate) fn attempt(path: &LitStr, errors: &mut Errors, write: &dyn Fn(&Path) -> io::Result<()>) {
    let root = PathBuf::from(std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default());
    if let Err(error) = write(&root.join(path.value())) {
        errors.warn(path, format!("cannot write pictures to `{}`: {error}", path.value()));
    }
}

/// Rewriting an unchanged file would set off file watchers, and so another build.
pub(crate) fn update(path: &Path, text: &str) -> io::Result<()> {
    if fs::read(path).ok().as_deref() == Some(text.as_bytes()) {
        return Ok(());
    }
    fs::write(path, text)
}

/// What this enum's files start with; `None` where the macro is not told its source file, as in
/// some editors.
fn stem(name: &Ident, directory: &Path) -> io::Result<Option<String>> {
    let (place, name) = (name.span().unwrap(), name.unraw().to_string());
    let Some(file) = place.local_file() else { return Ok(None) };
    // An enum is known by its file and by how many of its name come before it there, since its
    // line changes with every edit.
    let text = fs::read_to_string(&file).unwrap_or_default();
    let mut lines = text.lines();
    let mut before: String =
        lines.by_ref().take(place.line().saturating_sub(1)).flat_map(|line| [line, " "]).collect();
    before.extend(lines.next().unwrap_or_default().chars().take(place.column().saturating_sub(1)));
    let owner =
        format!("{} {}", declarations(&before, &name), relative(&file, directory)?.display());

    let list = directory.join(format!(".{name}.sources"));
    let number =
        match fs::read_to_string(&list).unwrap_or_default().lines().position(|o| o == owner) {
            Some(number) => number,
            None => enrol(&list, &owner, &|other| {
                let (earlier, file) = other.split_once(' ').unwrap_or_default();
                let text = fs::read_to_string(directory.join(file)).unwrap_or_default();
                earlier.parse().is_ok_and(|earlier: usize| earlier < declarations(&text, &name))
            })?,
        };
    Ok(Some(if number == 0 { name } else { format!("{name}-{}", number + 1) }))
}

/// The line of `owner` in the list. It takes the first whose enum no longer `exists`.
fn enrol(list: &Path, owner: &str, exists: &dyn Fn(&str) -> bool) -> io::Result<usize> {
    let mut file =
        File::options().read(true).write(true).create(true).truncate(false).open(list)?;
    // Cargo builds crates side by side. A file system without locks still gets its pictures.
    file.lock().ok();
    let mut text = String::new();
    file.read_to_string(&mut text)?;
    let mut owners: Vec<&str> = text.lines().collect();
    let own = owners.iter().position(|&other| other == owner);
    let number = own.or_else(|| owners.iter().position(|other| !exists(other)));
    let number = number.unwrap_or(owners.len());
    owners.resize(owners.len().max(number + 1), "");
    owners[number] = owner;
    file.set_len(0)?;
    file.rewind()?;
    writeln!(file, "{}", owners.join("\n"))?;
    Ok(number)
}

/// How many enums in `text` have this name.
fn declarations(text: &str, name: &str) -> usize {
    let is_gap = |c: char| !c.is_alphanumeric() && c != '_';
    let words: Vec<&str> = text.split(is_gap).filter(|word| !word.is_empty()).collect();
    words.windows(2).filter(|pair| *pair == ["enum", name]).count()
}

/// The way from `directory` to `file`, which stays the same when the project is moved.
fn relative(file: &Path, directory: &Path) -> io::Result<PathBuf> {
    let file = fs::canonicalize(file).or_else(|_| path::absolute(file))?;
    let directory = fs::canonicalize(directory)?;
    let shared = file.iter().zip(&directory).take_while(|(ours, its)| ours == its).count();
    let up = directory.iter().skip(shared).map(|_| "..".as_ref());
    Ok(up.chain(file.iter().skip(shared)).collect())
}
