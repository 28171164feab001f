//! The scan plan to code. Nothing here can fail.
//!
//! The code sits in an anonymous constant and reaches everything through `__mm`, the runtime's
//! doorway, so it depends on no name in the user's scope.

mod blanks;
mod control_flow;
mod conversions;
mod direct;
mod exits;
mod generics;
mod lending;
mod list;
mod literals;
pub(crate) mod plain;
mod previous;
mod self_loop;
mod singles;
pub(crate) mod syntax;
mod tables;
mod tokens;
mod unfinished;
mod value_callback;

use lexer_core::__private::{MaskTable, Plan};
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};
use syn::ext::IdentExt;

use crate::actions::Actions;
use crate::model::Definition;
use crate::{crate_path, kinds, lints};
use blanks::Blank;
pub(crate) use generics::Generics;
use literals::number;

/// The most states in a direct scanner that is copied into each loop of a list or a stream.
const SMALL: usize = 150;

/// With no plan, the scanner is a stub, but the callbacks and fields are still checked.
pub(crate) fn lexer(
    definition: &Definition<'_>,
    actions: &Actions,
    plan: Option<&Plan>,
    masks: &[Option<MaskTable>],
) -> TokenStream {
    let options = &definition.options;
    let runtime: TokenStream =
        crate_path::runtime(options.crate_path.as_ref(), "maxmunch", "maxmunch");
    let generics = Generics::new(definition);
    let Generics { lifetime, parameters, self_type, bounds, .. } = &generics;

    let source = if options.bytes { quote!([__mm::u8]) } else { quote!(__mm::str) };
    let extras = options.extras.as_ref().map_or(quote!(()), ToTokens::to_token_stream);
    let error = options.error.as_ref().map_or(quote!(__mm::LexError), ToTokens::to_token_stream);
    let (mode, mode_enum, mode_impl) = modes(definition);
    let guard_row = number(plan.map_or(0, |plan| plan.exact.guard_row));
    let more = definition.rules.iter().any(|rule| rule.more);
    let has_callbacks = options.error_callback.is_some()
        || definition.rules.iter().any(|rule| rule.callback.is_some())
        || definition.specials().any(|special| special.callback.is_some());
    let status = if !options.modes.is_empty() {
        quote!(__mm::Status<[__mm::ModeStack; 1]>)
    } else if more
        || plan.is_some_and(|plan| plan.previous.count() > 1)
        || !definition.eofs.is_empty()
        || options.error_callback.is_some()
    {
        quote!(__mm::Status<[__mm::ModeStack; 0]>)
    } else {
        quote!(())
    };
    let streamable = generics.streamable.as_ref().map(|(parameters, token)| {
        let lending = has_callbacks.then(|| lending::items(definition, lifetime));
        quote! {
            #[automatically_derived]
            impl #parameters __mm::Streamable for #self_type #bounds {
                type Token<'__any> = #token;
                type Text = #source;
                type State = #extras;
                type Failure = #error;
                type Modes = #mode;
                type __StreamStore = __mm::Store<#guard_row>;
                type __StreamStatus = #status;
                #lending
            }
        }
    });

    let editable = generics.streamable.as_ref().filter(|_| !generics.borrows && !options.bytes);
    let editable = editable.zip(kinds::kind_type(definition)).map(|((parameters, _), kind)| {
        quote! {
            __mm::with_lists! {
                #[automatically_derived]
                impl #parameters __mm::Editable for #self_type #bounds {
                    type DocumentKind = #kind;
                    type DocumentError = #error;
                    type DocumentExtras = #extras;
                    type DocumentStatus = #status;
                }
            }
        }
    });
    let may_be_in_document: bool = has_callbacks && editable.is_some();

    let automata = plan.iter().flat_map(|plan| &plan.fast);
    let blanks: Vec<Option<Blank>> =
        automata.clone().map(|fast| Blank::find(fast, definition, actions)).collect();
    let stub = || (quote!(), quote!(__mm::unreachable()), quote!(__mm::unreachable()));
    let (statics, tables, scan) = plan.map_or_else(stub, |plan| {
        let (tables, (scanners, scan)) =
            (tables::statics(plan, options), direct::scanners(plan, &blanks));
        (quote!(#tables #scanners), quote!(&__TABLES), scan)
    });
    let (singles, single) =
        plan.map_or((quote!(), quote!(__mm::None)), |plan| singles::functions(plan, &blanks));
    let token_methods = tokens::methods(definition, actions, plan, lifetime);
    let plain_rules = actions.rules[..actions.plain].iter().map(|&rule| &definition.rules[rule]);
    let (units, plain_token) = plain::tokens(plain_rules, &generics);
    let list = list::implementation(definition, actions, masks, &generics);
    let kinds = crate::kinds::for_cursor(definition);
    let previous = plan.map(|plan| previous::items(definition, actions, plan));
    let only_actions = more.then(|| unfinished::only_actions(definition, actions));
    let allowed = allowed(definition);
    let (plain, converted) = (number(actions.plain), number(actions.converted));
    let code_size: usize = automata.map(|fast| fast.code_size).sum();
    let is_small = code_size <= SMALL;
    quote! {
        #mode_enum
        #allowed
        const _: () = {
            use #runtime::__private as __mm;
            #statics
            #singles
            #mode_impl
            #streamable
            #editable
            #units
            #list
            #kinds

            #[automatically_derived]
            impl #parameters __mm::Lexer<#lifetime> for #self_type #bounds {
                type Source = #source;
                type Extras = #extras;
                type Error = #error;
                type Mode = #mode;
                type __Store = __mm::Store<#guard_row>;
                type __Status = #status;
                const __PLAIN: __mm::Action = #plain;
                const __CONVERTED: __mm::Action = #converted;
                const __IS_SMALL: __mm::bool = #is_small;
                const __HAS_CALLBACKS: __mm::bool = #has_callbacks;
                const __MAY_BE_IN_DOCUMENT: __mm::bool = #may_be_in_document;
                const __MORE: __mm::bool = #more;
                #previous
                #only_actions

                #[inline]
                fn __tables() -> &'static __mm::Tables {
                    #tables
                }

                #[inline(always)]
                fn __single(__bytes: &[__mm::u8], __at: __mm::usize, __condition: __mm::u16) -> __mm::Option<__mm::Action> {
                    #single
                }

                #[inline(always)]
                fn __scan(__bytes: &[__mm::u8], __at: __mm::usize, __condition: __mm::u16) -> __mm::Match {
                    #scan
                }

                #[inline(always)]
                fn __plain(__index: __mm::usize, __source: &#lifetime #source, __span: __mm::Span) -> Self {
                    #plain_token
                }

                #token_methods
            }
        };
    }
}

/// The lints that the enum allows, and `deprecated` if the code must name something deprecated.
fn allowed(definition: &Definition<'_>) -> TokenStream {
    let Definition { input, rules, .. } = definition;
    let specials = definition.specials().map(|special| special.variant);
    let mut made = rules.iter().filter_map(|rule| rule.variant).chain(specials);
    let mut allowed: TokenStream = lints::allowed(&input.attrs);
    if lints::involves_deprecation(&input.attrs)
        || made.any(|variant| {
            lints::involves_deprecation(&variant.attrs)
                || variant.fields.iter().any(|field| lints::involves_deprecation(&field.attrs))
        })
    {
        allowed.extend(quote!(#[allow(deprecated)]));
    }
    allowed
}

/// The mode type, its declaration, and its implementation of the runtime's trait.
fn modes(definition: &Definition<'_>) -> (TokenStream, TokenStream, TokenStream) {
    let Definition { input, options, .. } = definition;
    let Some(first) = options.modes.first() else { return (quote!(()), quote!(), quote!()) };
    let (name, visibility, modes) =
        (format_ident!("{}Mode", input.ident.unraw()), &input.vis, &options.modes);
    let about = format!("The modes of the lexer `{}`.", input.ident);
    let allowed = lints::allowed(&input.attrs);
    let each = modes.iter().map(|mode| format!("The mode `{mode}`."));
    let declaration = quote! {
        #[doc = #about]
        #allowed
        #[derive(
            ::core::clone::Clone,
            ::core::marker::Copy,
            ::core::fmt::Debug,
            ::core::cmp::PartialEq,
            ::core::cmp::Eq,
            ::core::hash::Hash
        )]
        #visibility enum #name {
            #(#[doc = #each] #modes,)*
        }
    };
    // Past 256 modes the grammar is refused.
    let (indices, later) = ((1..256).map(number), &modes[1..]);
    let implementation = quote! {
        #[automatically_derived]
        impl __mm::Mode for #name {
            #[inline]
            fn __index(self) -> __mm::u8 {
                self as __mm::u8
            }

            #[inline]
            fn __from_index(__index: __mm::u8) -> Self {
                match __index {
                    #(#indices => #name::#later,)*
                    _ => #name::#first,
                }
            }
        }
    };
    (name.to_token_stream(), declaration, implementation)
}
