//! The four table macros.

use phf_fks_codegen::__private::{Positions, index_for_macro, index_source};
use phf_fks_core::__constant::{Atom, Atoms};
use phf_fks_core::__private::KeyForm;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Error, Result};

use super::{comma, computed, emitted, late_checks, parentheses};
use crate::check::{Distinct, refuse_non_text};
use crate::parse::table::{Entry, Table};

#[derive(Clone, Copy)]
pub struct Form {
    pub map: bool,
    pub ordered: bool,
}

pub fn table(phf: &TokenTree, table: Table, form: Form) -> Result<TokenStream> {
    let (index, order) = index(phf, &table, form.ordered)?;
    let mut rows: Vec<_> = table.entries.into_iter().map(Some).collect();
    let mut entries = Vec::with_capacity(2 * rows.len());
    for position in order {
        let entry = rows[position].take().expect("each entry has one place");
        let mut pair = entry.key.tokens;
        pair.push(comma());
        if form.map {
            pair.extend(entry.value);
        } else {
            pair.push(parentheses(Vec::new()));
        }
        entries.extend(entry.attributes.conditions);
        entries.push(parentheses(pair));
        entries.push(comma());
    }

    let entries = TokenStream::from_iter(entries);
    let prefix = if form.ordered { "Ordered" } else { "" };
    let (map, set) = (format_ident!("{prefix}Map"), format_ident!("{prefix}Set"));
    // Only struct literals and `const` blocks, and no bare call, so that Rust promotes `&phf_map! {
    // .. }` to `'static` wherever it is written.
    let table = quote! {
        #phf::#map::<_, _> {
            entries: &[#entries],
            index: const { use #phf::__constant as __phf; #index },
        }
    };
    Ok(if form.map {
        table
    } else {
        quote!(#phf::#set::<_> { map: #table })
    })
}

/// The index, and the order in which it expects the entries.
fn index(phf: &TokenTree, table: &Table, ordered: bool) -> Result<(TokenStream, Vec<usize>)> {
    let Table { options, entries } = table;
    let written: Vec<_> = entries.iter().map(|entry| &entry.key).collect();
    let ignore_case = options.ignore_ascii_case;
    if ignore_case {
        refuse_non_text(&written)?;
    }
    let distinct = Distinct::new(&written, ignore_case);
    distinct.refuse_duplicates(&written, |at| !entries[at].attributes.is_conditional())?;
    let checks = late_checks::types(entries);
    let mut order: Vec<_> = (0..entries.len()).collect();
    if distinct.numbers.contains(&None) {
        let report = late_checks::duplicate(&written, &distinct.possible_duplicates());
        return Ok((computed::index(table, &checks, &report)?, order));
    }

    let keys: Vec<_> = distinct.keys.iter().map(|atoms| Atoms(atoms)).collect();
    let form = match (keys.first().map(|key| key.0), written.first()) {
        (_, Some(key)) if !key.leaves[0].path.is_empty() => KeyForm::Compound,
        (Some([Atom::Caseless(_)]), _) => KeyForm::Caseless,
        _ => KeyForm::Other,
    };
    let built = index_for_macro(&keys, form, ignore_case, options.build_options())
        .map_err(|cause| Error::new(Span::call_site(), cause.to_string()))?;
    let positions = if entries.iter().any(|e| e.attributes.is_conditional()) {
        Positions::Declared
    } else if ordered {
        Positions::AsGiven
    } else {
        order = built.order.iter().map(|at| *at as usize).collect();
        Positions::BySlot
    };
    let source = index_source(&built, positions);
    let (mut items, calls) = (emitted(&source.items), emitted(&source.calls));
    if positions == Positions::Declared {
        // The index covers all the keys. The slot of a key that `#[cfg]` removes gets no entry.
        let mut slots = vec![0; built.order.len()];
        for (slot, key) in built.order.iter().enumerate() {
            slots[*key as usize] = slot;
        }
        let mut rows = Vec::new();
        for (key, Entry { attributes, .. }) in entries.iter().enumerate() {
            let slot = slots[distinct.numbers[key].expect("no key is computed")];
            rows.push(late_checks::Row {
                key,
                attributes,
                slot,
            });
        }
        let report = late_checks::duplicate(&written, &distinct.possible_duplicates());
        let (len, list) = (
            slots.len(),
            late_checks::positions(&rows, slots.len(), &report),
        );
        let list = quote!({ use #phf::__constant as __phf; #list });
        items = with_item(
            items,
            quote!(pub(super) static POSITIONS: [u32; #len] = #list;),
        );
    }
    let index = quote! {
        #items
        let __phf_key = ::core::option::Option::None;
        __phf::keyed(__phf_key, {
            #checks
            #phf::Map::<_, _>::__V2 #calls
        })
    };
    Ok((index, order))
}

/// `module`, with one more item at its end.
fn with_item(module: TokenStream, item: TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(module);
    if let Some(TokenTree::Group(body)) = tokens.last_mut() {
        let items = body.stream();
        *body = Group::new(Delimiter::Brace, quote!(#items #item));
    }
    tokens.into_iter().collect()
}
