//! The operations of a program that C has no operator for, and what differs between compilers.

use super::syntax::IS_GNU;
use super::{Dialect, Printer};
use crate::emit::code::put;
use crate::emit::program::Type;

/// A small function. An output has only those that it calls.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Support {
    /// A little-endian load of this many bytes.
    Read(usize),
    RotateRight(Type),
    /// The low half of a product of 64-bit numbers.
    Mul,
    MulHigh,
}

/// The preprocessor test for the Cortex-M0 and similar processors. Their compilers call a library
/// to multiply 64-bit numbers, or to shift one by a variable.
const IS_THUMB_1: &str = "defined __thumb__ && !defined __thumb2__";

impl Printer<'_> {
    /// Appends the macros that stand before a function, and for C89 the integer types.
    pub(super) fn write_prelude(&self, source: &mut String) {
        let (prefix, is_c99) = (self.prefix, self.dialect == Dialect::C99);
        let inline = if is_c99 { " inline" } else { "" };
        put!(
            source,
            "\
#if {IS_GNU}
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
        if !is_c99 {
            put!(
                source,
                "\
#if {IS_GNU} && defined __UINT32_TYPE__ && defined __UINT64_TYPE__
typedef __UINT32_TYPE__ {prefix}_u32;
__extension__ typedef __UINT64_TYPE__ {prefix}_u64;
#elif defined _MSC_VER
typedef unsigned __int32 {prefix}_u32;
typedef unsigned __int64 {prefix}_u64;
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
        if support == Support::MulHigh {
            self.need(Support::Mul);
        }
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
            Support::Mul => "mul".to_owned(),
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
                let mut body = "    const size_t mask_ = 8 * sizeof word_ - 1;
    return (word_ >> (by_ & mask_)) | (word_ << ((0u - by_) & mask_));"
                    .to_owned();
                if ty == Type::U64 {
                    let by_halves = rotate_by_halves(&narrow, &wide);
                    body = format!("#if {IS_THUMB_1}\n{by_halves}\n#else\n{body}\n#endif");
                }
                let ty = self.type_name(ty);
                (ty.clone(), format!("{ty} word_, {narrow} by_"), body)
            }
            Support::Mul => return mul(&self.name_of(support), &narrow, &wide),
            Support::MulHigh => {
                let mul = self.name_of(Support::Mul);
                let body = format!(
                    "    /* The high half of the product, by long multiplication of 32-bit digits. */
    const {wide} a0_ = a_ & 0xffffffffu, a1_ = a_ >> 32, b0_ = b_ & 0xffffffffu, b1_ = b_ >> 32;
    const {wide} first_ = {mul}(a1_, b0_) + ({mul}(a0_, b0_) >> 32);
    const {wide} second_ = {mul}(a0_, b1_) + (first_ & 0xffffffffu);
    return {mul}(a1_, b1_) + (first_ >> 32) + (second_ >> 32);"
                );
                (wide.clone(), format!("{wide} a_, {wide} b_"), body)
            }
        };
        let (inline, name) = (self.global("INLINE"), self.name_of(support));
        format!("\n{inline} {ty} {name}({parameters})\n{{\n{body}\n}}\n")
    }
}

/// The body of a load. Compilers do not always merge the loads of single bytes, so a whole word is
/// read where its byte order is known to fit. It is the member of a packed struct: `memcpy` would be a
/// call on a processor without unaligned loads, such as the Cortex-M0.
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
#if {IS_GNU} && defined __BYTE_ORDER__ && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    struct __attribute__((__packed__, __may_alias__)) unaligned_ {{ {word} word_; }};
    return ((const struct unaligned_ *) bytes_)->word_;
#else
    return {portable};
#endif"
    )
}

/// The body of a 64-bit rotation that shifts only 32-bit numbers by a variable.
fn rotate_by_halves(narrow: &str, wide: &str) -> String {
    format!(
        "    const {wide} swapped_ = (by_ & 32u) ? (word_ >> 32) | (word_ << 32) : word_;
    const {narrow} low_ = ({narrow}) swapped_, high_ = ({narrow}) (swapped_ >> 32);
    const {narrow} right_ = by_ & 31u, left_ = 31u - right_;
    return (({wide}) ((high_ >> right_) | (low_ << 1 << left_)) << 32)
        | (low_ >> right_) | (high_ << 1 << left_);"
    )
}

/// The definition of [`Support::Mul`]. It is a macro wherever `*` will do, which costs an unoptimised
/// build nothing.
fn mul(name: &str, narrow: &str, wide: &str) -> String {
    format!(
        "
#if {IS_THUMB_1}
static {wide} {name}({wide} a_, {wide} b_)
{{
    /* Long multiplication. The product of the low halves is made of 16-bit digits. */
    const {narrow} x_ = ({narrow}) a_, y_ = ({narrow}) b_;
    const {narrow} x0_ = x_ & 0xffffu, x1_ = x_ >> 16, y0_ = y_ & 0xffffu, y1_ = y_ >> 16;
    const {narrow} first_ = x1_ * y0_ + ((x0_ * y0_) >> 16);
    const {narrow} second_ = x0_ * y1_ + (first_ & 0xffffu);
    const {narrow} high_ = x1_ * y1_ + (first_ >> 16) + (second_ >> 16)
        + x_ * ({narrow}) (b_ >> 32) + y_ * ({narrow}) (a_ >> 32);
    return (({wide}) high_ << 32) | (x_ * y_);
}}
#else
#define {name}(a_, b_) (({wide}) (a_) * (b_))
#endif
"
    )
}
