//! Writes a header's functions so that a program may have a copy in each file, or one in all.

use super::names::join;
use super::parameters::{Parameter, listed};
use crate::emit::c;
use crate::emit::code::put;

/// A public function.
pub(super) struct Function {
    pub comment: String,
    /// Its result, name and parameters.
    pub signature: String,
    /// The lines between its braces.
    pub body: String,
}

/// The parts of a header, in order.
#[derive(Default)]
pub(super) struct Parts {
    pub includes: String,
    pub types: String,
    pub functions: Vec<Function>,
    /// Further forms of the functions, for C++17.
    pub overloads: String,
    /// The tables, and the private functions that search them.
    pub tables: String,
}

impl Parts {
    /// Appends the header `name`.
    ///
    /// Its definitions have a guard of their own, so that a file may define `NAME_IMPLEMENTATION` and
    /// include it again after some other header has included its declarations.
    pub(super) fn write(&self, name: &str, source: &mut String) {
        let [is_extern, implements, linkage, guard] =
            ["EXTERN", "IMPLEMENTATION", "FKS_LINKAGE", "H_"]
                .map(|suffix| join(&name.to_uppercase(), suffix));
        let (mut declarations, mut definitions) = (String::new(), String::new());
        for function in &self.functions {
            let (comment, body) = (&function.comment, &function.body);
            let head = format!("{linkage} {}", function.signature);
            put!(&mut declarations, "\n/* {comment} */\n{head};\n");
            put!(&mut definitions, "\n{head}\n{{\n{body}}}\n");
        }
        let (includes, types) = (&self.includes, &self.types);
        let (overloads, tables) = (&self.overloads, &self.tables);
        // With the digest, a different table of the same name is a compile error and is not skipped.
        let digest = c::digest([types, tables, &definitions].map(String::as_bytes));
        let guard = guard + &digest.to_uppercase();
        let (allow, end_allow) = (c::allow(&[]), c::end_allow());
        put!(
            source,
            "\
#ifndef {guard}
#define {guard}

{includes}
/* Each file that calls these functions has its own copy of the table. For one copy in all, define
   {is_extern} before including this header, and {implements} in just one file. */
#if !defined {is_extern} && !defined {implements}
#define {linkage} static inline
#elif defined __cplusplus
#define {linkage} extern \"C\"
#else
#define {linkage} extern
#endif

{allow}{types}{declarations}{overloads}
{end_allow}#endif

#if !defined {guard}_TABLE && (defined {implements} || !defined {is_extern})
#define {guard}_TABLE

/* The rest is the perfect hash function, its table and the definitions. */
{allow}{tables}{definitions}
{end_allow}#endif
"
        );
    }
}

/// Overloads that take each text as one argument, for the function `name`, whose key has these
/// `parts`. `value` declares its last parameter, if it has one.
///
/// A template serves `std::string_view` with no `#include`, which would fail where the header
/// stands in a namespace or the target has no C++ library.
pub(super) fn overloads(name: &str, parts: &[Parameter], value: Option<String>) -> String {
    let (parameter, argument) = value.map_or((String::new(), ""), |value| {
        (format!(", {value}"), ", value")
    });
    let texts = Vec::from_iter(parts.iter().filter(|part| part.is_text()).cloned());
    if texts.is_empty() {
        return String::new();
    }
    // What `of_text` gives for each text's `key` and `len`, and `other` for each other part.
    let each = |of_text: &dyn Fn(String, String) -> String,
                other: &dyn Fn(&Parameter) -> String| {
        listed(parts, |part| match part.is_text() {
            true => of_text(part.key(), part.len()),
            false => other(part),
        })
    };
    let declared = |part: &Parameter| part.declaration("");
    let types = listed(&texts, |part| format!("class Text_{}_", part.key()));
    let views = each(&|key, _| format!("const Text_{key}_ &{key}"), &declared);
    let viewed = |key, _| format!("{key}.data(), {key}.size()");
    let call = format!("{name}({}{argument})", each(&viewed, &Parameter::key));
    let strings = each(&|key, _| format!("const char *{key}"), &declared);
    let measured = each(&|key, len| format!("{key}, {len}_"), &Parameter::key);
    let lengths = String::from_iter(texts.iter().map(|part| {
        let (key, len) = (part.key(), part.len());
        format!("    size_t {len}_ = 0;\n    while ({key}[{len}_]) {len}_++;\n")
    }));
    format!(
        "\
template <{types}>
static inline auto {name}({views}{parameter}) -> decltype({call})
{{
    return {call};
}}
static inline bool {name}({strings}{parameter})
{{
{lengths}    return {name}({measured}{argument});
}}
"
    )
}

/// Declares the [`overloads`] in `source` only for C++17 and later.
pub(super) fn for_cpp17(source: String) -> String {
    if source.is_empty() {
        return source;
    }
    format!(
        "
/* From C++17, a key may also be a std::string_view, a std::string, or a string with a NUL after it. */
#if defined __cplusplus && (__cplusplus >= 201703L || (defined _MSVC_LANG && _MSVC_LANG >= 201703L))
extern \"C++\" {{
{source}}}
#endif
"
    )
}
