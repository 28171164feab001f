//! Finds the name under which the user's crate knows a package. A macro is not told about renamed
//! dependencies, so this reads the crate's manifest, and its workspace's for an inherited one.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Span, TokenStream};
use quote::{ToTokens, quote};

use crate::toml::{self, Entry};

/// The path of the runtime: the one that `crate =` states, or else that of `package`. The `usual`
/// name stands in if the manifest gives none that this build has.
pub(crate) fn runtime(stated: Option<&syn::Path>, package: &str, usual: &str) -> TokenStream {
    if let Some(stated) = stated {
        return stated.to_token_stream();
    }
    let names: Vec<String> = env::var_os("CARGO_MANIFEST_DIR").map_or(Vec::new(), |directory| {
        let directory = PathBuf::from(directory);
        names_in(&read(&directory), &|| workspace_of(&directory), package)
    });
    // Names may serve different targets or features. The compiler's own arguments tell which of them
    // this build has, except in an editor.
    let linked: Vec<String> = linked_crates();
    let is_linked = |name: &str| linked.iter().any(|own| own == name);
    let listed = names.iter().map(|name| (is_linked(name), true, name.as_str()));
    let all = listed.chain([(is_linked(usual), false, usual)]);
    let best =
        all.max_by_key(|&(is_linked, is_listed, name)| (is_linked, is_listed, name == usual));
    let name: &str = best.map_or(usual, |best| best.2);
    // It may yet be there by `extern crate`, so this is no error. A warning would not be shown
    // after the compiler's own error.
    if !linked.is_empty() && !is_linked(name) {
        eprintln!(
            "help: a derived lexer expects the crate `{name}`; if that is not found, add `crate = path` to the enum's attribute"
        );
    }
    // A raw name is no keyword in any edition.
    let name: Ident = syn::parse_str(&format!("r#{name}"))
        .unwrap_or_else(|_| Ident::new(usual, Span::call_site()));
    quote!(::#name)
}

fn read(directory: &Path) -> Vec<Entry> {
    toml::entries(&fs::read_to_string(directory.join("Cargo.toml")).unwrap_or_default())
}

/// The names after `--extern`. For a doctest, and past the system's limit on length, the compiler's
/// arguments come in a file named after `@`.
fn linked_crates() -> Vec<String> {
    let mut arguments: Vec<String> = Vec::new();
    for argument in env::args_os() {
        let argument: String = argument.to_string_lossy().into_owned();
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(file)) => arguments.extend(file.lines().map(str::to_owned)),
            _ => arguments.push(argument),
        }
    }
    let name = |pair: &[String]| {
        let value: &str =
            if pair[0] == "--extern" { &pair[1] } else { pair[1].strip_prefix("--extern=")? };
        Some(value.split('=').next()?.rsplit(':').next()?.to_owned())
    };
    arguments.windows(2).filter_map(name).collect()
}

/// Searches as cargo does: upwards, for a manifest that names a workspace or is one that does not
/// exclude the package.
fn workspace_of(package: &Path) -> Vec<Entry> {
    for directory in package.ancestors() {
        let manifest: Vec<Entry> = read(directory);
        if let Some(stated) = value(&manifest, &["package", "workspace"]) {
            return read(&directory.join(stated));
        }
        let lists = |key: &str| {
            let mut folders = manifest.iter().filter(|entry| entry.path == ["workspace", key, ""]);
            folders.any(|folder| package.starts_with(directory.join(&folder.value)))
        };
        let is_workspace: bool = manifest.iter().any(|entry| entry.path[0] == "workspace");
        if is_workspace && (lists("members") || !lists("exclude")) {
            return manifest;
        }
    }
    Vec::new()
}

fn value<'m>(manifest: &'m [Entry], path: &[&str]) -> Option<&'m str> {
    manifest.iter().find(|entry| entry.path == path).map(|entry| entry.value.as_str())
}

/// The crate names that a manifest gives to `package`.
fn names_in(manifest: &[Entry], workspace: &dyn Fn() -> Vec<Entry>, package: &str) -> Vec<String> {
    let mut names: Vec<&str> = Vec::new();
    names.extend(value(manifest, &["package", "name"]).filter(|&own| own == package));
    let mut shared: Option<Vec<Entry>> = None;
    for entry in manifest {
        let path: Vec<&str> = entry.path.iter().map(String::as_str).collect();
        let table = if path[0] == "target" { 2 } else { 0 };
        let Some(&key) = path.get(table + 1).filter(|_| path[table].ends_with("dependencies"))
        else {
            continue;
        };
        let field = |name: &str| value(manifest, &[&path[..table + 2], &[name]].concat());
        let renamed = if field("workspace") == Some("true") {
            let shared = shared.get_or_insert_with(workspace);
            value(shared, &["workspace", "dependencies", key, "package"])
        } else {
            field("package")
        };
        if renamed.unwrap_or(key) == package && !names.contains(&key) {
            names.push(key);
        }
    }
    names.iter().map(|name| name.replace('-', "_")).collect()
}

#[cfg(test)]
mod tests {
    use super::names_in;
    use crate::toml::entries;

    #[test]
    fn finds_the_dependency_in_each_spelling() {
        const WORKSPACE: &str = "[workspace.dependencies]\nmaxmunch = '1'\n\
            mm = { package = 'maxmunch' }\nother.package = 'logos'";
        let cases: [(&str, &[&str]); 14] = [
            ("[dependencies]\nmaxmunch = \"0.1\"", &["maxmunch"]),
            ("[package]\nname = 'maxmunch'", &["maxmunch"]),
            ("[dependencies]\nmm = { package = \"maxmunch\", version = \"0.1\" }", &["mm"]),
            ("[dev-dependencies.my-lexer]\npath = \"x\"\npackage = 'maxmunch'", &["my_lexer"]),
            ("[dependencies]\nmm = {\n  path = 'a#b',\n  package = 'maxmunch',\n}", &["mm"]),
            ("[dependencies]\nmm = { features = [\n'std',\n], package = 'maxmunch' }", &["mm"]),
            ("[target.'cfg(a = \"b.c\")'.dependencies]\n'mm'.package = 'maxmunch'", &["mm"]),
            ("dependencies = { mm = { package = 'maxmunch' } }", &["mm"]),
            ("[dependencies]\nmm.workspace = true\nother.workspace = true", &["mm"]),
            ("[dependencies]\nold.package = 'maxmunch'\nmaxmunch = '1'", &["old", "maxmunch"]),
            ("[dependencies]\nmaxmunch.package = 'other'\nmm.package = 'maxmunch'", &["mm"]),
            ("[dependencies]\n# mm.package = 'maxmunch'\nmm.package = 'maxmunch-extra'", &[]),
            ("[package]\ndescription = '''\n[dependencies]\nmm.package = 'maxmunch'\n'''", &[]),
            ("[package.metadata.dependencies]\nmm.package = 'maxmunch'", &[]),
        ];
        for (manifest, expected) in cases {
            let names = names_in(&entries(manifest), &|| entries(WORKSPACE), "maxmunch");
            assert_eq!(names, expected, "{manifest}");
        }
    }
}
