//! `export_dir`: writes a picture of each stage.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use lexer_core::{Automaton, Format, Stage};
use syn::ext::IdentExt;
use syn::{Ident, LitStr};

/// Writes `<Name>.<stage>.dot` and `.mmd`.
pub(crate) fn write(automaton: &Automaton, name: &Ident, directory: &LitStr) -> syn::Result<()> {
    let path = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
        .join(directory.value());
    write_all(automaton, &name.unraw().to_string(), &path).map_err(|error| {
        syn::Error::new(
            directory.span(),
            format!("cannot write to `{}`: {error}", directory.value()),
        )
    })
}

fn write_all(automaton: &Automaton, name: &str, directory: &Path) -> io::Result<()> {
    fs::create_dir_all(directory)?;
    for &stage in Stage::ALL {
        for &format in Format::ALL {
            let path = directory.join(format!("{name}.{}.{}", stage.slug(), format.extension()));
            let picture = automaton.draw(stage, format);
            // Rewriting an unchanged file would set off file watchers, and so another build.
            if fs::read(&path).ok().as_deref() != Some(picture.as_bytes()) {
                fs::write(path, picture)?;
            }
        }
    }
    Ok(())
}
