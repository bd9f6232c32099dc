//! Writes a header's functions so that a program may have a copy in each file, or one in all.

use super::names::join;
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
        for Function {
            comment,
            signature,
            body,
        } in &self.functions
        {
            put!(
                &mut declarations,
                "\n/* {comment} */\n{linkage} {signature};\n"
            );
            put!(&mut definitions, "\n{linkage} {signature}\n{{\n{body}}}\n");
        }
        let Self {
            includes,
            types,
            overloads,
            tables,
            ..
        } = self;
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

/// Overloads that take a key of text as one argument, for each of these `functions`: its name, and
/// the declaration of its parameter `value` if it has one.
///
/// A template serves `std::string_view` with no `#include`, which would fail where the header
/// stands in a namespace or the target has no C++ library.
pub(super) fn overloads(functions: &[(String, Option<String>)]) -> String {
    if functions.is_empty() {
        return String::new();
    }
    let mut source = "
/* From C++17, a key may also be a std::string_view, a std::string, or a string with a NUL after it. */
#if defined __cplusplus && (__cplusplus >= 201703L || (defined _MSVC_LANG && _MSVC_LANG >= 201703L))
extern \"C++\" {
"
    .to_owned();
    for (name, value) in functions {
        let (parameter, argument) = value.as_ref().map_or((String::new(), ""), |value| {
            (format!(", {value}"), ", value")
        });
        let call = format!("{name}(key.data(), key.size(){argument})");
        put!(
            &mut source,
            "\
template <class Text_>
static inline auto {name}(const Text_ &key{parameter}) -> decltype({call})
{{
    return {call};
}}
static inline bool {name}(const char *key{parameter})
{{
    size_t len_ = 0;
    while (key[len_]) len_++;
    return {name}(key, len_{argument});
}}
"
        );
    }
    source + "}\n#endif\n"
}
