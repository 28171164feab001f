//! The tables, as byte strings, which cost rustc almost nothing.

use lexer_core::__private::layout::NARROW_STATES;
use lexer_core::__private::{KeywordTable, Plan, Split};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::literals::number;
use crate::model::Options;

pub(super) fn statics(plan: &Plan, options: &Options) -> TokenStream {
    let exact = &plan.exact;
    let (text, recover_prefix, captures_look_ahead) =
        (exact.text, exact.recover_prefix, exact.captures_look_ahead);
    let [class_count, first_lookahead, guard_row, guard_bit_bytes] =
        [exact.classes, exact.first_lookahead, exact.guard_row, exact.guard_bit_bytes].map(number);
    let (has_long_lookahead, recover_run) = (exact.has_long_lookahead, options.recover_run);
    let (heeds_mark, mark_starts) = (text && !options.ignores_mark, words(&exact.mark_starts));
    let recovery = match (recover_run, recover_prefix) {
        (true, _) => quote!(Run),
        (false, true) => quote!(Prefix),
        (false, false) => quote!(Character),
    };
    let contexts = Literal::byte_string(&exact.contexts);
    let (starts, states) = (words(&exact.starts), words(&exact.states));
    let next = Literal::byte_string(&if exact.states.len() > 3 * NARROW_STATES {
        little_endian(&exact.next)
    } else {
        exact.next.iter().map(|&state| state as u8).chain([0]).collect()
    });
    let trie = bytes_static(quote!(__TRIE), &little_endian(&exact.class_trie));

    let keywords = plan
        .fast
        .iter()
        .enumerate()
        .filter_map(|(index, fast)| Some(keyword_table(fast.keywords.as_ref()?, index)));
    quote! {
        #trie
        const __CLASSES: __mm::Classes = __mm::Classes { trie: __mm::Words::new(&__TRIE), text: #text };
        const __RECOVERY: __mm::Recovery = __mm::Recovery::#recovery;
        #(#keywords)*
        static __TABLES: __mm::Tables = __mm::Tables {
            classes: __CLASSES,
            class_count: #class_count,
            contexts: #contexts,
            starts: #starts,
            mark_starts: #mark_starts,
            next: #next,
            states: #states,
            first_lookahead: #first_lookahead,
            guard_row: #guard_row,
            guard_bit_bytes: #guard_bit_bytes,
            recovery: __RECOVERY,
            heeds_mark: #heeds_mark,
            captures_look_ahead: #captures_look_ahead,
            has_long_lookahead: #has_long_lookahead,
        };
    }
}

pub(super) fn keywords_name(index: usize) -> proc_macro2::Ident {
    format_ident!("__KEYWORDS_{index}")
}

/// A constant, so that the direct scanner has its sizes and multipliers as immediates.
fn keyword_table(table: &KeywordTable, mode: usize) -> TokenStream {
    let (name, slots) = (keywords_name(mode), format_ident!("__SLOTS_{mode}"));
    let [bytes, long_slots] = table.bytes();
    let slots_static = bytes_static(quote!(#slots), &bytes);
    let (fold, multiplier) = (number(table.fold), number(table.multiplier));
    let is_displaced = !table.displacements.is_empty();
    let (long_slots, long_texts) =
        (Literal::byte_string(&long_slots), Literal::byte_string(&table.long_texts));
    quote! {
        #slots_static
        const #name: __mm::Keywords = __mm::Keywords::new(#fold, #multiplier, #is_displaced, &#slots, #long_slots, #long_texts);
    }
}

pub(super) fn splitter(split: &Split) -> TokenStream {
    let (starts, edges, shuffles) =
        (words(&split.starts), words(&split.edges), words(&split.shuffles));
    let (rows, slots) = (number(split.rows), number(split.slots));
    quote!(__mm::Splitter { starts: #starts, edges: #edges, shuffles: #shuffles, rows: #rows, slots: #slots })
}

/// A static rather than a literal, which could be copied into each place that uses it.
pub(super) fn bytes_static(name: TokenStream, bytes: &[u8]) -> TokenStream {
    let (len, literal) = (number(bytes.len()), Literal::byte_string(bytes));
    quote!(static #name: [__mm::u8; #len] = *#literal;)
}

pub(super) fn words(words: &[u16]) -> TokenStream {
    let literal = Literal::byte_string(&little_endian(words));
    quote!(__mm::Words::new(#literal))
}

/// An index loop, since iterator adapters are slow in an unoptimised macro.
fn little_endian(words: &[u16]) -> Vec<u8> {
    let mut bytes: Vec<u8> = vec![0; 2 * words.len()];
    let (out, mut index) = (bytes.as_mut_slice(), 0);
    while index < words.len() {
        (out[2 * index], out[2 * index + 1]) = (words[index] as u8, (words[index] >> 8) as u8);
        index += 1;
    }
    bytes
}
