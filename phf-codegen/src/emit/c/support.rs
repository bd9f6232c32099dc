//! The operations of a program that C has no operator for, and what differs between compilers.

use super::{Dialect, Printer};
use crate::emit::code::put;
use crate::emit::program::Type;

/// A small function. An output has only those that it calls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Support {
    /// A little-endian load of this many bytes.
    Read(usize),
    RotateRight(Type),
    MulHigh,
}

impl Printer<'_> {
    /// Appends the macros that stand before a function, and for C89 the integer types.
    pub(super) fn write_prelude(&self, source: &mut String) {
        let (prefix, inline) = (
            self.prefix,
            if self.dialect == Dialect::C99 {
                " inline"
            } else {
                ""
            },
        );
        put!(
            source,
            "\
#ifdef __GNUC__
#define {prefix}_ENTRY static __inline__
#define {prefix}_INLINE static __inline__ __attribute__((__always_inline__))
#define {prefix}_RARE static __attribute__((__noinline__))
#else
#define {prefix}_ENTRY static{inline}
#define {prefix}_INLINE static{inline}
#define {prefix}_RARE static{inline}
#endif
"
        );
        if self.dialect == Dialect::C89 {
            put!(
                source,
                "\
#if defined __GNUC__ && defined __UINT32_TYPE__ && defined __UINT64_TYPE__
typedef __UINT32_TYPE__ {prefix}_u32;
__extension__ typedef __UINT64_TYPE__ {prefix}_u64;
#else
#include <stdint.h>
typedef uint32_t {prefix}_u32;
typedef uint64_t {prefix}_u64;
#endif
"
            );
        }
    }

    /// The name of `support`, which the output will then define.
    pub(super) fn need(&mut self, support: Support) -> String {
        if !self.support.contains(&support) {
            self.support.push(support);
        }
        self.name_of(support)
    }

    fn name_of(&self, support: Support) -> String {
        self.global(&match support {
            Support::Read(size) => format!("read{size}"),
            Support::RotateRight(Type::U32) => "rotate32".to_owned(),
            Support::RotateRight(Type::U64) => "rotate64".to_owned(),
            Support::RotateRight(Type::Size) => "rotate_size".to_owned(),
            Support::MulHigh => "mul_high".to_owned(),
        })
    }

    /// The expression that loads `size` bytes at the offset `at` of `from`. `at` has parentheses if it
    /// needs them.
    pub(super) fn load(&mut self, from: &str, at: &str, size: usize) -> String {
        match size {
            1 => format!("({}) {from}[{at}]", self.type_name(Type::U32)),
            _ => format!("{}({from} + {at})", self.need(Support::Read(size))),
        }
    }

    pub(super) fn definition(&self, support: Support) -> String {
        let [narrow, wide] = [Type::U32, Type::U64].map(|ty| self.type_name(ty));
        let (ty, parameters, body) = match support {
            Support::Read(size) => {
                let ty = if size <= 4 { narrow } else { wide };
                let body = read(&ty, size);
                (ty, "const unsigned char *bytes_".to_owned(), body)
            }
            Support::RotateRight(ty) => {
                let ty = self.type_name(ty);
                let body = "    const size_t mask_ = 8 * sizeof word_ - 1;
    return (word_ >> (by_ & mask_)) | (word_ << ((0u - by_) & mask_));";
                (
                    ty.clone(),
                    format!("{ty} word_, {narrow} by_"),
                    body.to_owned(),
                )
            }
            Support::MulHigh => {
                let body = format!(
                    "    /* The high half of the product, by long multiplication of 32-bit digits. */
    const {wide} a0_ = a_ & 0xffffffffu, a1_ = a_ >> 32, b0_ = b_ & 0xffffffffu, b1_ = b_ >> 32;
    const {wide} first_ = a1_ * b0_ + ((a0_ * b0_) >> 32);
    const {wide} second_ = a0_ * b1_ + (first_ & 0xffffffffu);
    return a1_ * b1_ + (first_ >> 32) + (second_ >> 32);"
                );
                (wide.clone(), format!("{wide} a_, {wide} b_"), body)
            }
        };
        let (inline, name) = (self.global("INLINE"), self.name_of(support));
        format!("\n{inline} {ty} {name}({parameters})\n{{\n{body}\n}}\n")
    }
}

/// The body of a load. Compilers do not always merge the loads of single bytes, so a whole word is
/// copied where its byte order is known to fit.
fn read(ty: &str, size: usize) -> String {
    let byte = |at| format!("(({ty}) bytes_[{at}] << {})", 8 * at);
    let portable = Vec::from_iter((0..size).map(byte)).join("\n        | ");
    let word = match size {
        2 => "__UINT16_TYPE__",
        4 | 8 => ty,
        _ => return format!("    return {portable};"),
    };
    format!(
        "\
#if defined __GNUC__ && defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    {word} word_;
    __builtin_memcpy(&word_, bytes_, {size});
    return word_;
#else
    return {portable};
#endif"
    )
}
