//! The generic parameters of the generated implementations.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote};
use syn::{GenericParam, Lifetime, LifetimeParam, Type, parse_quote};

use crate::model::{self, Definition, Fill};

pub(crate) struct Generics {
    /// The source's: one of the enum's, or else `'s`, which extras and errors may then name.
    pub lifetime: Lifetime,
    pub parameters: TokenStream,
    pub self_type: TokenStream,
    pub bounds: TokenStream,
    /// If the lexer can scan a stream: the parameters for saying so, and the enum at `'__any`.
    pub streamable: Option<(TokenStream, TokenStream)>,
    /// Whether the enum has the source's lifetime.
    pub borrows: bool,
}

impl Generics {
    pub fn new(definition: &Definition<'_>) -> Self {
        let Definition { input, options, .. } = definition;
        let name = &input.ident;
        let lifetimes = || input.generics.lifetimes().map(|parameter| parameter.lifetime.clone());
        let own = match &options.lifetime {
            Some(stated) => lifetimes().find(|lifetime| Some(lifetime) == stated.as_ref()),
            None => lifetimes().next(),
        };
        let fresh =
            if lifetimes().any(|lifetime| lifetime.ident == "s") { "'__source" } else { "'s" };
        let lifetime = own.clone().unwrap_or_else(|| Lifetime::new(fresh, Span::call_site()));

        let mut generics = input.generics.clone();
        for parameter in input.generics.type_params() {
            if is_parsed(definition, &parameter.ident) {
                let parameter = &parameter.ident;
                generics
                    .make_where_clause()
                    .predicates
                    .push(parse_quote!(#parameter: __mm::FromStr));
            }
        }
        let (own_parameters, arguments, bounds) = generics.split_for_impl();
        let (own_parameters, self_type, bounds) =
            (quote!(#own_parameters), quote!(#name #arguments), quote!(#bounds));

        let (extras, error) = (&options.extras, &options.error);
        let borrows = mentions_lifetime(quote!(#extras #error #bounds), &lifetime.ident);
        let token = match input.generics.lifetimes().next().filter(|_| own.is_some()) {
            None => Some(self_type.clone()),
            Some(only) if input.generics.params.len() == 1 && only.bounds.is_empty() => {
                Some(quote!(#name<'__any>))
            }
            Some(_) => None,
        };
        let streamable = token.filter(|_| !borrows).map(|token| (own_parameters, token));

        if own.is_none() {
            generics.params.insert(0, GenericParam::Lifetime(LifetimeParam::new(lifetime.clone())));
        }
        let parameters = generics.split_for_impl().0.to_token_stream();
        Generics { lifetime, parameters, self_type, bounds, streamable, borrows: own.is_some() }
    }
}

/// Whether some field of type `parameter` is filled by parsing.
fn is_parsed(definition: &Definition<'_>, parameter: &Ident) -> bool {
    let is_parameter =
        |ty: &Type| matches!(model::bare(ty), Type::Path(path) if path.path.is_ident(parameter));
    let rules = definition.rules.iter().filter(|rule| {
        rule.callback.is_none() && rule.value.is_none() && !matches!(rule.fill, Fill::Nothing)
    });
    let unknown = definition
        .unknown
        .iter()
        .filter(|special| special.callback.is_none() && special.value.is_none());
    let variants =
        rules.filter_map(|rule| rule.variant).chain(unknown.map(|special| special.variant));
    variants
        .flat_map(|variant| &variant.fields)
        .any(|field| is_parameter(model::argument_of(&field.ty, "Option").unwrap_or(&field.ty)))
}

pub(super) fn mentions_lifetime(tokens: TokenStream, name: &Ident) -> bool {
    let mut after_quote = false;
    tokens.into_iter().any(|token| {
        let found = match &token {
            TokenTree::Group(group) => mentions_lifetime(group.stream(), name),
            TokenTree::Ident(ident) => after_quote && ident == name,
            _ => false,
        };
        after_quote = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '\'');
        found
    })
}
