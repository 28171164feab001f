//! In `lexer-core` and `lexer-macro`, a stage imports only the stages that `lib.rs` declares before
//! it, and no files import one another in a circle.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use proc_macro2::{Delimiter, TokenStream, TokenTree};

/// The segments of a path from the root of the crate.
type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// In the order of their declarations.
    children: Vec<String>,
    /// Every path in the file, as written.
    paths: Vec<Name>,
    /// Those of them that are in a `use`.
    uses: Vec<Name>,
}

struct Crate(BTreeMap<Name, Module>);

impl Crate {
    fn new(source: &dyn Fn(&[String]) -> String) -> Self {
        let mut modules: BTreeMap<Name, Module> = BTreeMap::new();
        let mut waiting: Vec<Name> = vec![Vec::new()];
        while let Some(name) = waiting.pop() {
            let mut module = Module::default();
            module.read(source(&name).parse().unwrap(), &[]);
            waiting.extend(
                module
                    .children
                    .iter()
                    .map(|child| [&name[..], std::slice::from_ref(child)].concat()),
            );
            modules.insert(name, module);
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

    fn mistakes(&self) -> Vec<String> {
        let mut imports: BTreeSet<(Name, Name)> = BTreeSet::new();
        for (name, module) in &self.0 {
            let targets = module.paths.iter().filter_map(|path| self.resolve(name, path));
            imports.extend(
                targets.filter(|target| target != name).map(|target| (name.clone(), target)),
            );
        }
        let stages: &[String] = &self.0[&Vec::new()].children;
        let stage = |name: &Name| stages.iter().position(|stage| name.first() == Some(stage));
        let show = |(from, to): &(Name, Name)| format!("{} -> {}", from.join("/"), to.join("/"));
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
                    self.children.push(text(index + 1));
                }
                TokenTree::Ident(_) if text(index + 1) == ":" && text(index + 2) == ":" => {
                    path.push(text(index));
                    index += 3;
                    continue;
                }
                TokenTree::Ident(_) if !path.is_empty() => {
                    self.paths.push([&path[..], &[text(index)]].concat());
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

#[test]
fn imports_run_one_way() {
    for package in ["lexer-core", "lexer-macro"] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(package).join("src");
        let source = |name: &[String]| {
            let name: String = if name.is_empty() { "lib".to_owned() } else { name.join("/") };
            let files = [format!("{name}.rs"), format!("{name}/mod.rs")];
            files.iter().find_map(|file| fs::read_to_string(folder.join(file)).ok()).unwrap()
        };
        let found = Crate::new(&source);
        assert!(found.0.len() > 25, "{package}");
        assert_eq!(found.mistakes(), [""; 0], "{package}");
    }
}

#[test]
fn imports_are_traced_through_groups_and_exports() {
    let source = |name: &[String]| {
        let text: &str = match name.join("/").as_str() {
            "" => "mod early; mod late; pub use late::Late;",
            "early" => "use crate::{Late}; // crate::late::inner",
            "late" => "mod inner; struct Late; fn helper() { inner::run() }",
            _ => "fn run() { super::helper() }",
        };
        text.to_owned()
    };
    let meant = ["early -> late", "circle: late -> late/inner", "circle: late/inner -> late"];
    assert_eq!(Crate::new(&source).mistakes(), meant);
}
