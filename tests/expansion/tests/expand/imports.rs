//! In each crate, imports run one way, and no files import one another in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{fs, mem};

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path from the root of the crate.
type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// In the order of their declarations.
    children: Vec<String>,
    /// The children whose files are still to be read, each with its `path` attributes.
    declared: Vec<(String, Vec<String>)>,
    /// The `path` attributes since the last declaration.
    files: Vec<String>,
    /// Every path in the file, as written.
    paths: Vec<Name>,
    /// Those of them that are in a `use`.
    uses: Vec<Name>,
}

struct Crate(BTreeMap<Name, Module>);

impl Crate {
    /// `source` reads a file of the `src` folder. Where `path` attributes give a module one of
    /// several files, it is taken to hold them all.
    fn new(source: &dyn Fn(&Path) -> Option<String>) -> Self {
        let mut modules: BTreeMap<Name, Module> = BTreeMap::new();
        let mut waiting: Vec<(Name, PathBuf)> = vec![(Vec::new(), PathBuf::from("lib.rs"))];
        while let Some((name, file)) = waiting.pop() {
            let Some(text) = source(&file) else { continue };
            let module: &mut Module = modules.entry(name.clone()).or_default();
            module.read(text.parse().unwrap(), &[]);
            for (child, paths) in mem::take(&mut module.declared) {
                let usual = [format!("{child}.rs"), format!("{child}/mod.rs")];
                let full: Name = [&name[..], std::slice::from_ref(&child)].concat();
                let files = paths.iter().chain(&usual).map(|path| file.with_file_name(path));
                waiting.extend(files.map(|file| (full.clone(), file)));
                module.children.push(child);
            }
        }
        Crate(modules)
    }

    /// The module that defines what `path` names in the module `from`, if this crate has it.
    fn resolve(&self, from: &[String], path: &[String]) -> Option<Name> {
        let (mut at, mut rest): (Name, &[String]) = (from.to_vec(), path);
        while let [first, others @ ..] = rest {
            match first.as_str() {
                "crate" => at.clear(),
                "super" => drop(at.pop()),
                "self" => {}
                _ if self.0[&at].children.contains(first) => at.push(first.clone()),
                _ if rest.len() == path.len() => return None,
                _ => {
                    let mut passed_on =
                        self.0[&at].uses.iter().filter(|path| path.last() == Some(first));
                    return passed_on.find_map(|path| self.resolve(&at, path)).or(Some(at));
                }
            }
            rest = others;
        }
        Some(at)
    }

    fn imports(&self) -> BTreeSet<(Name, Name)> {
        let mut imports: BTreeSet<(Name, Name)> = BTreeSet::new();
        for (name, module) in &self.0 {
            let targets = module.paths.iter().filter_map(|path| self.resolve(name, path));
            imports.extend(
                targets.filter(|target| target != name).map(|target| (name.clone(), target)),
            );
        }
        imports
    }

    /// `order` has every module of the root, from the lowest. Each of `exempt` is a module that may
    /// import anything.
    fn mistakes(&self, order: &[&str], exempt: &[&str]) -> Vec<String> {
        let mut imports: BTreeSet<(Name, Name)> = self.imports();
        let show = |(from, to): &(Name, Name)| format!("{} -> {}", from.join("/"), to.join("/"));
        imports.retain(|import| !exempt.contains(&import.0.join("/").as_str()));
        let stage = |name: &Name| {
            let top: &String = name.first()?;
            let place: Option<usize> = order.iter().position(|known| known == top);
            Some(place.unwrap_or_else(|| panic!("`{top}` has no place in the order")))
        };
        let forward =
            imports.iter().filter(|(from, to)| !from.is_empty() && stage(from) < stage(to));
        let mut mistakes: Vec<String> = forward.map(show).collect();
        // Taking away the imports that lead nowhere, or that nothing leads to, leaves the circles.
        loop {
            let before: BTreeSet<(Name, Name)> = imports.clone();
            imports.retain(|(from, to)| {
                before.iter().any(|other| other.0 == *to)
                    && before.iter().any(|other| other.1 == *from)
            });
            if imports.len() == before.len() {
                mistakes.extend(imports.iter().map(|import| format!("circle: {}", show(import))));
                return mistakes;
            }
        }
    }
}

impl Module {
    /// `prefix` is the path that stands before the braces of a `use`.
    fn read(&mut self, tokens: TokenStream, prefix: &[String]) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let text = |index: usize| match tokens.get(index) {
            Some(TokenTree::Group(_)) | None => String::new(),
            Some(token) => token.to_string(),
        };
        let (mut path, mut index): (Name, usize) = (prefix.to_vec(), 0);
        let mut before_use: Option<usize> = None;
        while index < tokens.len() {
            match &tokens[index] {
                TokenTree::Ident(_) if text(index) == "mod" && text(index + 1) == "tests" => {
                    index += 2
                }
                TokenTree::Ident(_) if text(index) == "mod" && text(index + 2) == ";" => {
                    self.declared.push((text(index + 1), mem::take(&mut self.files)));
                }
                TokenTree::Ident(_) if text(index) == "mod" => {
                    // What is written in place belongs to this file, so its `super` is the file.
                    let (first, uses): (usize, usize) = (self.paths.len(), self.uses.len());
                    if let Some(TokenTree::Group(body)) = tokens.get(index + 2) {
                        self.read(body.stream(), &[]);
                    }
                    self.uses.truncate(uses);
                    for path in self.paths[first..].iter_mut().filter(|path| path[0] == "super") {
                        path[0] = "self".to_owned();
                    }
                    index += 2;
                }
                TokenTree::Ident(_)
                    if text(index) == "path" && text(index + 2).ends_with(".rs\"") =>
                {
                    self.files.push(text(index + 2).replace('"', ""));
                }
                // The path in `pub(in ..)` imports nothing.
                TokenTree::Ident(_) if index == 0 && text(index) == "in" => return,
                TokenTree::Ident(_) if text(index + 1) == ":" && text(index + 2) == ":" => {
                    path.push(text(index));
                    index += 3;
                    continue;
                }
                TokenTree::Ident(_) if !path.is_empty() => {
                    self.paths.push([&path[..], &[text(index)]].concat());
                }
                TokenTree::Punct(punct) if punct.as_char() == '*' && !path.is_empty() => {
                    self.paths.push(path);
                }
                TokenTree::Group(group) if group.delimiter() == Delimiter::Brace => {
                    self.read(group.stream(), &path);
                }
                TokenTree::Group(group) => self.read(group.stream(), &[]),
                TokenTree::Ident(word) if word == "use" => before_use = Some(self.paths.len()),
                TokenTree::Punct(punct) if punct.as_char() == ';' => {
                    let first: usize = before_use.take().unwrap_or(self.paths.len());
                    self.uses.extend_from_slice(&self.paths[first..]);
                }
                _ => {}
            }
            (path, index) = (prefix.to_vec(), index + 1);
        }
    }
}

fn read_crate(package: &str) -> Crate {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(package).join("src");
    Crate::new(&|file| fs::read_to_string(folder.join(file)).ok())
}

#[test]
fn the_stages_of_the_core_and_the_macro_import_only_earlier_ones() {
    for package in ["lexer-core", "lexer-macro"] {
        let found: Crate = read_crate(package);
        assert!(found.0.len() > 25, "{package}");
        let stages: Vec<&str> = found.0[&Vec::new()].children.iter().map(|c| c.as_str()).collect();
        assert_eq!(found.mistakes(&stages, &[]), [""; 0], "{package}");
    }
}

#[test]
fn the_layers_of_the_runtime_import_only_lower_ones() {
    let layers = [
        "source",
        "error",
        "simd",
        "tables",
        "position",
        "engine",
        "masks",
        "lexer",
        "scanner",
        "stream",
        "tokenize",
        "list",
        "listing",
        "document",
        "__private",
    ];
    let found: Crate = read_crate(".");
    assert!(found.0.len() > 60);
    // The two traits make scanners, streams and lists, which are generic over those traits.
    assert_eq!(found.mistakes(&layers, &["", "lexer", "tokenize"]), [""; 0]);

    // A program that makes no list must link no code for masks. The trait of lists, and the code that
    // implements it, name the type of its table.
    let imports: BTreeSet<(Name, Name)> = found.imports();
    let of_masks = imports.iter().filter(|(_, to)| to.first().is_some_and(|top| top == "masks"));
    let importers: BTreeSet<&str> = of_masks.map(|(from, _)| from[0].as_str()).collect();
    assert!(importers.is_subset(&BTreeSet::from(["masks", "listing", "tokenize", "__private"])));
    assert!(importers.contains("listing"));
}

#[test]
fn the_modules_of_the_logos_crate_import_only_lower_ones() {
    // The root has the trait, over which the lexer is generic.
    let layers: [&str; 4] = ["source", "lexer", "made_error", "outcome"];
    assert_eq!(read_crate("logos-compat").mistakes(&layers, &[""]), [""; 0]);
}

#[test]
fn imports_are_traced_through_groups_exports_and_paths() {
    let source = |file: &Path| {
        let text: &str = match file.to_str()?.replace('\\', "/").as_str() {
            "lib.rs" => "mod early; mod late; pub use late::Late;",
            "early.rs" => "use crate::{Late}; mod own { use super::Own; } // crate::late::inner",
            "late/mod.rs" => {
                "#[cfg_attr(unix, path = \"unix.rs\")] mod inner; mod quiet; struct Late;
                fn helper() { inner::run(); quiet::run() }"
            }
            "late/inner.rs" | "late/quiet.rs" => "pub(in crate::late) fn run() {}",
            "late/unix.rs" => "fn run() { super::helper() }",
            _ => return None,
        };
        Some(text.to_owned())
    };
    let meant = ["early -> late", "circle: late -> late/inner", "circle: late/inner -> late"];
    assert_eq!(Crate::new(&source).mistakes(&["early", "late"], &[]), meant);
}
