//! The four table macros.

use phf_fks_codegen::__private::{BuiltIndex, Positions, index_for_macro, index_source};
use phf_fks_core::__constant::{Atom, Atoms};
use phf_fks_core::__private::KeyForm;
use proc_macro2::{Delimiter, Group, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};
use syn::{Error, Result};

use super::{comma, computed, emitted, late_checks, parentheses};
use crate::check::{Distinct, refuse_non_text};
use crate::parse::key::Content;
use crate::parse::options::hint_for;
use crate::parse::table::{Entry, Table};

#[derive(Clone, Copy)]
pub struct Form {
    pub map: bool,
    pub ordered: bool,
}

pub fn table(phf: &TokenTree, table: Table, form: Form) -> Result<TokenStream> {
    let (index, order) = index(phf, &table, form.ordered)?;
    let hint = table
        .entries
        .iter()
        .find_map(|entry| hint_for(&entry.key.tokens));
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
    Ok(match hint.map(|name| format_ident!("{name}")) {
        _ if form.map => table,
        None => quote!(#phf::#set::<_> { map: #table }),
        Some(hint) => {
            quote!(#phf::#set::<_> { map: { use #phf::__constant::hints::#hint; #table } })
        }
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
    let report = || late_checks::duplicate(&written, &distinct.possible_duplicates());
    if distinct.numbers.contains(&None) {
        let order = (0..entries.len()).collect();
        return Ok((computed::index(phf, table, &report())?, order));
    }

    let mut keys: Vec<_> = distinct.keys.iter().map(|atoms| Atoms(atoms)).collect();
    let form = match (keys.first().map(|key| key.0), written.first()) {
        (_, Some(key)) if !key.leaves[0].path.is_empty() => KeyForm::Compound,
        (Some([Atom::Caseless(_)]), _) => KeyForm::Caseless,
        _ => KeyForm::Other,
    };
    let build = |keys: &[Atoms<'_>], form| {
        index_for_macro(keys, form, ignore_case, options.build_options())
            .map_err(|cause| Error::new(Span::call_site(), cause.to_string()))
    };
    let write = |built: &BuiltIndex, positions| {
        let source = index_source(built, positions);
        let (mut items, calls) = (emitted(&source.items), emitted(&source.calls));
        if positions == Positions::Declared {
            let item = declared_positions(phf, entries, &distinct, built, &report());
            items = with_item(items, item);
        }
        quote!({ #items #phf::Map::<_, _>::__V2 #calls })
    };
    let (built, mut order) = (build(&keys, form)?, Vec::from_iter(0..entries.len()));
    let positions = match entries.iter().any(|e| e.attributes.is_conditional()) {
        true => Positions::Declared,
        false => Positions::AsGiven,
    };
    let mut index = if ordered || positions == Positions::Declared {
        write(&built, positions)
    } else {
        order = built.order.iter().map(|at| *at as usize).collect();
        keys = order.iter().map(|at| keys[*at]).collect();
        write(&built, Positions::BySlot)
    };

    // `[1, 2]` is a byte string or an array of wider numbers, and those hash differently. Only the
    // compiler knows which, so it gets an index for each and keeps one.
    let is_array = |at: usize| {
        let mut leaves = written.iter().filter_map(|key| key.leaves.get(at));
        leaves.any(|leaf| matches!(leaf.content, Content::Array { .. }))
    };
    let width = written.first().map_or(0, |key| key.leaves.len());
    let arrays = Vec::from_iter((0..width).map(is_array));
    let mut checks = late_checks::types(entries, false);
    if arrays.contains(&true) {
        checks = quote!(let __phf_bytes = ::core::option::Option::None; #checks);
    }
    if arrays.contains(&true) && !ignore_case {
        let widened = Vec::from_iter(keys.iter().map(|key| as_numbers(key.0, &arrays)));
        let keys = Vec::from_iter(widened.iter().map(|atoms| Atoms(atoms)));
        let of_numbers = write(&build(&keys, KeyForm::Compound)?, positions);
        index = quote! {
            if let ::core::option::Option::Some(false) = __phf_bytes #of_numbers else #index
        };
    }
    let index = quote! {
        let __phf_key = ::core::option::Option::None;
        __phf::keyed(__phf_key, { #checks #index })
    };
    Ok((index, order))
}

/// The atoms that a key hashes as, if those that are `arrays` hold other numbers than bytes.
fn as_numbers<'a>(atoms: &[Atom<'a>], arrays: &[bool]) -> Vec<Atom<'a>> {
    let mut numbers = Vec::new();
    for (atom, is_array) in atoms.iter().zip(arrays) {
        match atom {
            Atom::Bytes(items) if *is_array => {
                numbers.push(Atom::Number(items.len() as u128));
                numbers.extend(items.iter().map(|item| Atom::Number((*item).into())));
            }
            _ => numbers.push(*atom),
        }
    }
    numbers
}

/// The item that gives each slot's entry, in a table with `#[cfg]`. The index covers all the keys, and
/// the slot of one that is removed gets no entry.
fn declared_positions(
    phf: &TokenTree,
    entries: &[Entry],
    distinct: &Distinct<'_>,
    built: &BuiltIndex,
    report: &TokenStream,
) -> TokenStream {
    let len = built.order.len();
    let mut slots = vec![0; len];
    for (slot, key) in built.order.iter().enumerate() {
        slots[*key as usize] = slot;
    }
    let row = |key: usize| late_checks::Row {
        key,
        attributes: &entries[key].attributes,
        slot: slots[distinct.number(key)],
    };
    let rows = Vec::from_iter((0..entries.len()).map(row));
    let list = late_checks::positions(&rows, len, report);
    quote!(pub(super) static POSITIONS: [u32; #len] = { use #phf::__constant as __phf; #list };)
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
