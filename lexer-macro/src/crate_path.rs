//! Finds the name under which the user's crate knows a package. A macro is not told about renamed
//! dependencies, so this reads the crate's manifest, and its workspace's for an inherited one.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Ident, Span};

use crate::toml::{self, Entry};

const PACKAGE: &str = "maxmunch";

pub(crate) fn dependency_name() -> Ident {
    name_of(PACKAGE).unwrap_or_else(|| Ident::new(PACKAGE, Span::call_site()))
}

pub(crate) fn name_of(package: &str) -> Option<Ident> {
    let directory = PathBuf::from(env::var_os("CARGO_MANIFEST_DIR")?);
    let manifest = read(&directory);
    let names = names_in(&manifest, &|| workspace_of(&directory), package);
    // Several names may serve different targets or features. The compiler's own arguments tell
    // which of them this build has.
    let arguments: Vec<String> = if names.len() > 1 { compiler_arguments() } else { Vec::new() };
    let is_linked = |name: &str| {
        let prefix = format!("{name}=");
        arguments
            .iter()
            .any(|argument| argument.trim_start_matches("--extern=").starts_with(&prefix))
    };
    let name = names.iter().max_by_key(|name| (is_linked(name), *name == package))?;
    syn::parse_str(name).or_else(|_| syn::parse_str(&format!("r#{name}"))).ok()
}

fn read(directory: &Path) -> Vec<Entry> {
    toml::entries(&fs::read_to_string(directory.join("Cargo.toml")).unwrap_or_default())
}

/// For a doctest, and past the system's limit on length, they come in a file named after `@`.
fn compiler_arguments() -> Vec<String> {
    let mut arguments: Vec<String> = Vec::new();
    for argument in env::args_os() {
        let argument: String = argument.to_string_lossy().into_owned();
        match argument.strip_prefix('@').map(fs::read_to_string) {
            Some(Ok(file)) => arguments.extend(file.lines().map(str::to_owned)),
            _ => arguments.push(argument),
        }
    }
    arguments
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
