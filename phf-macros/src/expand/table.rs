//! The four table macros.

use phf_fks_core::__constant::Atoms;
use phf_fks_core::__private::build_index;
use phf_fks_core::BuildOptions;
use proc_macro2::{Literal, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Error, Result};

use super::{comma, computed, late_checks, number, parentheses};
use crate::check::Distinct;
use crate::parse::table::Entry;

#[derive(Clone, Copy)]
pub struct Form {
    pub map: bool,
    pub ordered: bool,
}

pub fn table(phf: &TokenTree, entries: Vec<Entry>, form: Form) -> Result<TokenStream> {
    let (index, order) = index(phf, &entries, form.ordered)?;
    let mut rows: Vec<_> = entries.into_iter().map(Some).collect();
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
        entries.extend(entry.attributes.others);
        entries.push(parentheses(pair));
        entries.push(comma());
    }

    let entries = TokenStream::from_iter(entries);
    let prefix = if form.ordered { "Ordered" } else { "" };
    let (map, set) = (format_ident!("{prefix}Map"), format_ident!("{prefix}Set"));
    // Struct literals and constants alone, so that `&phf_map! { .. }` is `'static` anywhere.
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
fn index(phf: &TokenTree, entries: &[Entry], ordered: bool) -> Result<(TokenStream, Vec<usize>)> {
    let written: Vec<_> = entries.iter().map(|entry| &entry.key).collect();
    let distinct = Distinct::new(&written);
    distinct.refuse_duplicates(&written, |at| !entries[at].attributes.is_conditional())?;
    let checks = late_checks::types(entries);
    let mut order: Vec<_> = (0..entries.len()).collect();
    if distinct.numbers.contains(&None) {
        let report = late_checks::duplicate(&written, &distinct.suspects());
        return Ok((computed::index(entries, &checks, &report)?, order));
    }

    let keys: Vec<_> = distinct.keys.iter().map(|atoms| Atoms(atoms)).collect();
    let (built, by_slot) = build_index(&keys, BuildOptions::new())
        .map_err(|cause| Error::new(Span::call_site(), cause.to_string()))?;
    let positions = if entries.iter().any(|e| e.attributes.is_conditional()) {
        // The index is over all the keys, and the slots of those that are left out lead nowhere.
        let mut slots = vec![0; by_slot.len()];
        for (slot, key) in by_slot.iter().enumerate() {
            slots[*key as usize] = slot;
        }
        let rows = entries.iter().zip(distinct.numbers.iter().flatten());
        let rows = rows.map(|(entry, key)| (&entry.attributes, slots[*key]));
        let report = late_checks::duplicate(&written, &distinct.suspects());
        late_checks::positions(rows.enumerate(), slots.len(), &report)
    } else if ordered {
        let list = by_slot.iter().map(|at| number(*at as usize));
        quote!(&[#(#list),*])
    } else {
        order = by_slot.iter().map(|at| *at as usize).collect();
        quote!(&[])
    };
    let bytes = Literal::byte_string(&built.bytes);
    let index = quote! {
        let __phf_key = ::core::option::Option::None;
        __phf::keyed(__phf_key, {
            #checks
            #phf::__v1::Index::new(const { &#phf::__v1::Aligned(*#bytes) }, #positions)
        })
    };
    Ok((index, order))
}
