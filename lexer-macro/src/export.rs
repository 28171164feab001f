//! `export_dir`: writes a picture of each stage. Pictures are an aid, so a failure is a warning.

use std::path::{Path, PathBuf};
use std::{fs, io};

use lexer_core::{Automaton, Format, Stage};
use syn::ext::IdentExt;
use syn::{Ident, LitStr};

use crate::errors::Errors;

/// Writes `<Name>.<stage>.dot` and `.mmd`.
pub(crate) fn write(automaton: &Automaton, name: &Ident, directory: &LitStr, errors: &mut Errors) {
    attempt(directory, errors, &|directory| {
        fs::create_dir_all(directory)?;
        for &stage in Stage::ALL {
            for &format in Format::ALL {
                let file = format!("{}.{}.{}", name.unraw(), stage.slug(), format.extension());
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
