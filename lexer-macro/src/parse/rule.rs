//! The arguments of `#[token]`, `#[regex]` and `skip(...)`.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, Ident, LitBool, LitInt, Result, Token};

use super::arguments::{self, Names};
use crate::errors::Errors;
use crate::model::{Callback, Case, Fill, ModeChange, Previous, Rule, RuleKind, Text};

pub(super) const ARGUMENTS: &[&str] = &[
    "callback",
    "value",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "except",
    "after",
    "not_after",
    "mode",
    "push",
    "pop",
    "goto",
    "more",
];

/// Whether a word names an argument even with no `=` after it. The others may name a function.
fn is_reserved(word: &Ident) -> bool {
    !["more", "after", "not_after", "value"].iter().any(|name| word == name)
        && ARGUMENTS.iter().any(|name| word == name)
}

const MORE_ON_A_TOKEN: &str = "`more` goes on a skip, since the match yields no token of its own\n\
    help: write `#[lexer(skip(\"pattern\", more = true))]` on the enum";

const VALUE_ON_A_SKIP: &str = "a skip yields no token, so it has no field for `value` to fill\n\
    help: to run code at each match, remove `value =` and take the scanner, as a callback does";

const BOTH_CONDITIONS: &str = "a rule takes only one of `after` and `not_after`\n\
    help: `after` already rules out every variant that it does not list";

pub(super) fn parse<'a>(
    kind: RuleKind,
    site: TokenStream,
    tokens: TokenStream,
    errors: &mut Errors,
) -> Option<Rule<'a>> {
    let mut names = Names::new(ARGUMENTS);
    parse_with(kind, site, tokens, errors, &mut |rule, input| argument(rule, input, &mut names))
}

/// Reads the pattern, and has `argument` read each argument after it.
///
/// `None` after any mistake: a rule read in part would draw errors that are not the user's.
pub(super) fn parse_with<'a>(
    kind: RuleKind,
    site: TokenStream,
    tokens: TokenStream,
    errors: &mut Errors,
    argument: &mut dyn FnMut(&mut Rule<'a>, ParseStream<'_>) -> Result<()>,
) -> Option<Rule<'a>> {
    let before = errors.len();
    let mut rule: Option<Rule<'a>> = None;
    let mut first = true;
    arguments::each(tokens, errors, |input, _| {
        if std::mem::take(&mut first) {
            rule = Some(Rule::new(kind, site.clone(), input.parse()?));
            return Ok(());
        }
        match &mut rule {
            Some(rule) => argument(rule, input),
            None => input.parse::<TokenStream>().map(drop),
        }
    });
    rule.filter(|_| errors.len() == before)
}

impl Rule<'_> {
    pub(super) fn new(kind: RuleKind, site: TokenStream, pattern: Text) -> Self {
        Rule {
            kind,
            site,
            pattern,
            variant: None,
            fill: Fill::Nothing,
            callback: None,
            value: None,
            priority: None,
            case: None,
            followed_by: None,
            not_followed_by: None,
            except: None,
            modes: Vec::new(),
            in_every_mode: false,
            previous: None,
            change: None,
            more: false,
        }
    }
}

fn argument(rule: &mut Rule<'_>, input: ParseStream<'_>, names: &mut Names) -> Result<()> {
    if !is_named(input) {
        return set_callback(&mut rule.callback, input.parse()?);
    }
    let (ident, name) = names.next(input, &["callback"])?;
    let text = || arguments::value::<Text>(input, &ident, "\"pattern\"").map(Some);
    let mode = || arguments::value::<Ident>(input, &ident, "Mode");
    let mut change = |change: ModeChange| match rule.change.replace(change) {
        Some(_) => {
            Err(Error::new(ident.span(), "a rule takes only one of `push`, `pop` and `goto`"))
        }
        None => Ok(()),
    };
    match name.as_str() {
        "callback" => {
            set_callback(&mut rule.callback, arguments::value(input, &ident, "path_or_closure")?)?
        }
        "value" if rule.kind == RuleKind::Skip => {
            return Err(Error::new(ident.span(), VALUE_ON_A_SKIP));
        }
        "value" => rule.value = Some(value(input, &ident)?),
        "priority" => rule.priority = Some(priority(input, &ident)?),
        "ignore" => rule.case = Some(case(input, &ident)?),
        "followed_by" => rule.followed_by = text()?,
        "not_followed_by" => rule.not_followed_by = text()?,
        "except" => rule.except = text()?,
        "after" | "not_after" => set_previous(&mut rule.previous, input, &ident)?,
        "mode" if input.peek(syn::token::Paren) => {
            rule.modes = arguments::idents(input, &ident, "A, B")?
        }
        "mode" if input.peek2(Token![_]) => {
            rule.in_every_mode = arguments::value::<Token![_]>(input, &ident, "_").map(|_| true)?
        }
        "mode" => rule.modes = vec![mode()?],
        "push" => change(ModeChange::Push(mode()?))?,
        "goto" => change(ModeChange::Goto(mode()?))?,
        "more" => {
            rule.more = arguments::value::<LitBool>(input, &ident, "true")?.value;
            if rule.more && rule.kind != RuleKind::Skip {
                return Err(Error::new(ident.span(), MORE_ON_A_TOKEN));
            }
        }
        _ => change(ModeChange::Pop)?,
    }
    Ok(())
}

pub(super) fn value(input: ParseStream<'_>, name: &Ident) -> Result<Callback> {
    super::callback::check_value(arguments::value(input, name, "path_or_closure")?)
}

pub(super) fn set_previous(
    slot: &mut Option<Previous>,
    input: ParseStream<'_>,
    name: &Ident,
) -> Result<()> {
    match slot.replace(Previous { is_negated: name != "after", variants: variants(input, name)? }) {
        Some(_) => Err(Error::new(name.span(), BOTH_CONDITIONS)),
        None => Ok(()),
    }
}

/// Reads the list after `after`, `not_after` or the name of a set.
pub(super) fn variants(input: ParseStream<'_>, name: &Ident) -> Result<Vec<Ident>> {
    if let Some((inside, _, span, _)) = input.cursor().any_group()
        && inside.eof()
    {
        let message = format!("`{name}` needs at least one variant, as in `{name}(Name, Number)`");
        return Err(Error::new(span.join(), message));
    }
    let list = input.cursor().any_group().map(|(inside, ..)| inside.token_stream());
    let is_colon = |token: &TokenTree| arguments::is_punct(token, ':');
    if let Some(colon) = list.into_iter().flatten().find(is_colon) {
        let message =
            format!("`{name}` takes the names of variants without a path, as in `{name}(Name)`");
        return Err(Error::new(colon.span(), message));
    }
    arguments::idents(input, name, "Name, Number")
}

/// Whether the next argument has a name, rather than being a bare callback.
fn is_named(input: ParseStream<'_>) -> bool {
    let ahead = input.fork();
    ahead.call(Ident::parse_any).is_ok_and(|word| {
        ahead.peek(Token![=])
            || ahead.peek(syn::token::Paren)
            || ahead.peek(syn::Lit)
            || (is_reserved(&word) && word != "callback" && !ahead.peek(Token![::]))
    })
}

pub(super) fn set_callback(slot: &mut Option<Callback>, callback: Callback) -> Result<()> {
    if slot.is_some() {
        return Err(Error::new_spanned(
            callback,
            "a rule has only one callback, and this is the second",
        ));
    }
    *slot = Some(callback);
    Ok(())
}

pub(super) fn case(input: ParseStream<'_>, name: &Ident) -> Result<Case> {
    match arguments::idents(input, name, "case")?.as_slice() {
        [word] => {
            Ok([Case::Unicode, Case::Ascii][arguments::choice(word, &["case", "ascii_case"])?])
        }
        _ => Err(Error::new(name.span(), "expected either `ignore(case)` or `ignore(ascii_case)`")),
    }
}

pub(super) fn priority(input: ParseStream<'_>, name: &Ident) -> Result<usize> {
    let number: LitInt = arguments::value(input, name, "3")?;
    number.base10_parse().map_err(|_| Error::new_spanned(number, "a priority is a `usize`"))
}
