//! What the attributes say. It keeps their syntax, so that errors land on the user's tokens.

use lexer_core::Pattern;
use proc_macro2::TokenStream;
use syn::{DeriveInput, Field, Ident, Lit, LitStr, Path, Type, Variant};

pub(crate) struct Definition<'a> {
    pub input: &'a DeriveInput,
    pub options: Options,
    /// In source order, so the enum's skips come first.
    pub rules: Vec<Rule<'a>>,
    /// In the order in which they are yielded: the one without a condition is last.
    pub eofs: Vec<Special<'a>>,
    pub unknown: Option<Special<'a>>,
    /// The variants that have `#[lexer(name = "..")]`.
    pub names: Vec<(&'a Variant, LitStr)>,
    /// The variants that have `#[lexer(trivia)]`.
    pub trivia: Vec<&'a Variant>,
}

/// The arguments of `#[lexer(...)]` on the enum, other than skips.
#[derive(Default)]
pub(crate) struct Options {
    pub subpatterns: Vec<(Ident, Text)>,
    pub extras: Option<Type>,
    pub error: Option<Type>,
    pub error_callback: Option<Callback>,
    pub bytes: bool,
    pub ties_first: bool,
    pub recover_prefix: bool,
    /// Neighbouring characters that match nothing make one error.
    pub recover_run: bool,
    /// A leading byte-order mark is a character like any other, as in logos.
    pub ignores_mark: bool,
    pub crate_path: Option<Path>,
    pub export_dir: Option<LitStr>,
    pub modes: Vec<Ident>,
    pub kind: Option<Kind>,
    pub sets: Vec<Set>,
    /// Which lifetime is the source's, if that is stated; `Some(None)` for none of the enum's.
    pub lifetime: Option<Option<syn::Lifetime>>,
    /// The options that could not be read. Errors that may follow from that are held back.
    pub unread: Vec<&'static str>,
}

/// The enum of kinds that the user asks for.
pub(crate) struct Kind {
    /// A new name, or `Self`.
    pub name: Ident,
    pub derives: Vec<Path>,
}

impl Kind {
    pub fn is_self(&self) -> bool {
        self.name == "Self"
    }
}

/// A path or a closure.
#[derive(Clone)]
pub(crate) struct Callback(pub TokenStream);

impl quote::ToTokens for Callback {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        tokens.extend(self.0.clone());
    }
}

/// A string or byte string.
#[derive(Clone)]
pub(crate) struct Text {
    pub literal: Lit,
    pub value: Pattern,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleKind {
    Token,
    Regex,
    Skip,
}

#[derive(Clone, Copy)]
pub(crate) enum Case {
    Unicode,
    Ascii,
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) enum ModeChange {
    Push(Ident),
    Pop,
    Goto(Ident),
}

/// The list of `after` or `not_after`.
#[derive(Clone)]
pub(crate) struct Previous {
    pub is_negated: bool,
    pub variants: Vec<Ident>,
}

#[derive(Clone)]
pub(crate) struct Rule<'a> {
    pub kind: RuleKind,
    /// What an error about the whole rule underlines.
    pub site: TokenStream,
    pub pattern: Text,
    /// `None` for a skip.
    pub variant: Option<&'a Variant>,
    pub fill: Fill<'a>,
    pub callback: Option<Callback>,
    /// The function from the lexeme to the field. A rule never has both this and a callback.
    pub value: Option<Callback>,
    pub priority: Option<usize>,
    pub case: Option<Case>,
    pub followed_by: Option<Text>,
    pub not_followed_by: Option<Text>,
    pub except: Option<Text>,
    /// Empty for the first mode alone, and for `mode = _`.
    pub modes: Vec<Ident>,
    pub in_every_mode: bool,
    pub previous: Option<Previous>,
    pub change: Option<ModeChange>,
    /// On a skip: the match becomes the start of the next item.
    pub more: bool,
}

impl Rule<'_> {
    /// Whether the rule applies in the mode at this index of `Options::modes`.
    pub fn applies_in(&self, mode: usize, options: &Options) -> bool {
        self.in_every_mode
            || (self.modes.is_empty() && mode == 0)
            || options.modes.get(mode).is_some_and(|name| self.modes.contains(name))
    }
}

/// Where a variant's fields come from.
#[derive(Clone, Copy)]
pub(crate) enum Fill<'a> {
    /// It has none.
    Nothing,
    /// The one field takes the result of the callback or of `value`, or else the lexeme.
    One(&'a Field),
    /// Each takes the group of its name.
    Captures,
}

pub(crate) struct Set {
    pub name: Ident,
    /// Once they are checked, these are all variants.
    pub members: Vec<Ident>,
    /// What a message calls it.
    pub shown_as: Option<LitStr>,
}

/// A variant marked `eof` or `unknown`.
pub(crate) struct Special<'a> {
    pub variant: &'a Variant,
    pub fill: Fill<'a>,
    pub callback: Option<Callback>,
    pub value: Option<Callback>,
    pub previous: Option<Previous>,
}

impl<'a> Definition<'a> {
    pub fn new(input: &'a DeriveInput, options: Options, rules: Vec<Rule<'a>>) -> Self {
        Definition {
            input,
            options,
            rules,
            eofs: Vec::new(),
            unknown: None,
            names: Vec::new(),
            trivia: Vec::new(),
        }
    }

    /// The `eof` variants, and then the `unknown` one.
    pub fn specials(&self) -> impl Iterator<Item = &Special<'a>> + Clone {
        self.eofs.iter().chain(&self.unknown)
    }
}

impl Options {
    /// Whether the user's functions would fail to compile against the wrong extras, error or source.
    pub fn has_unread_types(&self) -> bool {
        ["extras", "error", "utf8"].iter().any(|name| self.unread.contains(name))
    }

    pub fn mode_index(&self, mode: &Ident) -> Option<usize> {
        self.modes.iter().position(|known| known == mode)
    }
}

/// A type without the parentheses, or the invisible group of a macro, around it.
pub(crate) fn bare(mut ty: &Type) -> &Type {
    loop {
        ty = match ty {
            Type::Group(group) => &group.elem,
            Type::Paren(paren) => &paren.elem,
            _ => return ty,
        };
    }
}

/// The last type argument of a type whose last segment is `name`: the `T` of `Option<T>`.
pub(crate) fn argument_of<'t>(ty: &'t Type, name: &str) -> Option<&'t Type> {
    let Type::Path(path) = bare(ty) else { return None };
    let segment = path.path.segments.last().filter(|segment| segment.ident == name)?;
    let syn::PathArguments::AngleBracketed(arguments) = &segment.arguments else { return None };
    match arguments.args.last()? {
        syn::GenericArgument::Type(argument) => Some(argument),
        _ => None,
    }
}

impl Callback {
    /// A macro may give one too.
    pub fn may_be_closure(&self) -> bool {
        self.0.to_string().contains(['|', '!'])
    }

    /// If it is a path that ends in `skip`, the names before that. Every test for `skip` starts here.
    pub fn skip_path(&self) -> Option<Vec<String>> {
        let path: syn::Path = syn::parse2(self.0.clone()).ok()?;
        let mut names: Vec<String> =
            path.segments.iter().map(|name| name.ident.to_string()).collect();
        let is_plain: bool = path.segments.iter().all(|name| name.arguments.is_none());
        names.pop().filter(|last| is_plain && last == "skip").map(|_| names)
    }
}
