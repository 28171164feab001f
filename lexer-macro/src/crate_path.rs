//! Finds the name under which the user's crate knows `maxmunch`.

use std::path::Path;
use std::{env, fs};

use proc_macro2::{Ident, Span};

const PACKAGE: &str = "maxmunch";

/// A macro is not told about renamed dependencies, so this looks in the crate's manifest, and in
/// those above it for an inherited one. `crate = path` covers what this line scan misses.
pub(crate) fn dependency_name() -> Ident {
    let directory = env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default();
    let manifests = Path::new(&directory)
        .ancestors()
        .filter_map(|parent| fs::read_to_string(parent.join("Cargo.toml")).ok());
    let name = manifests.into_iter().find_map(|manifest| name_in(&manifest));
    name.and_then(|name| syn::parse_str(&name.replace('-', "_")).ok())
        .unwrap_or_else(|| Ident::new(PACKAGE, Span::call_site()))
}

/// The key of the dependency on our package; its own name, if that is among several.
fn name_in(manifest: &str) -> Option<String> {
    let rename = format!("package={PACKAGE}");
    let mut table = String::new();
    let mut names: Vec<String> = Vec::new();
    for line in manifest.lines() {
        let line = line.split('#').next().unwrap_or_default().replace([' ', '\t', '"', '\''], "");
        if let Some(header) = line.strip_prefix('[') {
            table = header.trim_end_matches(']').to_owned();
            continue;
        }
        let entry = format!("{table}.{line}");
        if entry == format!("package.name={PACKAGE}") {
            return Some(PACKAGE.to_owned());
        }
        let Some((_, dependency)) = entry.split_once("dependencies.") else { continue };
        let mut parts = dependency.split(['.', '{', '}', ',']);
        let key = parts.next().and_then(|key| key.split('=').next()).unwrap_or_default();
        if key == PACKAGE || parts.any(|part| part == rename) {
            names.push(key.to_owned());
        }
    }
    names.into_iter().max_by_key(|name| name == PACKAGE)
}

#[cfg(test)]
mod tests {
    use super::name_in;

    #[test]
    fn finds_the_dependency_in_each_spelling() {
        let cases = [
            ("[dependencies]\nmaxmunch = \"0.1\"", Some("maxmunch")),
            ("[dependencies]\nmm = { package = \"maxmunch\", version = \"0.1\" }", Some("mm")),
            ("[dev-dependencies.my-lexer]\npath = \"x\"\npackage = 'maxmunch'", Some("my-lexer")),
            ("[workspace.dependencies]\nmm.package = \"maxmunch\"", Some("mm")),
            (
                "[dependencies]\nold = { package = \"maxmunch\" }\nmaxmunch = \"1\"",
                Some("maxmunch"),
            ),
            ("[dependencies]\n# mm = { package = \"maxmunch\" }", None),
            ("[dependencies]\nmm = { package = \"maxmunch-extra\" }", None),
        ];
        for (manifest, expected) in cases {
            assert_eq!(name_in(manifest).as_deref(), expected, "{manifest}");
        }
    }
}
