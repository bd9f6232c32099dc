//! The operations on two sets, written once for every set type.

/// Defines the set operations within an `impl` of a set that has `len` and `iter`.
///
/// `$item` is what `iter` yields under the lifetime `$a`, and `$holds` tells whether `$set` has
/// the item behind the reference `$key`. An intersection walks the smaller set, or always the first if
/// the type is `ordered` or if `$ignores_case` is true of either set.
macro_rules! set_algebra {
    (
        $a:lifetime, $item:ty, |$set:ident, $key:ident| $holds:expr, ordered: $ordered:expr
        $(, ignores_case: $ignores_case:expr)?
    ) => {
        /// The keys in either set, once each: those of this one, then the rest of `other`.
        ///
        /// It takes a lookup for each key of `other`.
        pub fn union<$a>(&$a self, other: &$a Self) -> impl Iterator<Item = $item> + Clone {
            self.iter().chain(other.difference(self))
        }

        /// The keys in both sets.
        ///
        /// It takes a lookup for each key of the smaller set. If the sets keep their keys in order,
        /// or either ignores case, it yields the keys of this set that `other` contains.
        pub fn intersection<$a>(&$a self, other: &$a Self) -> impl Iterator<Item = $item> + Clone {
            let swap = !$ordered && other.len() < self.len()
                $(&& ![self, other].into_iter().any($ignores_case))?;
            let (walked, $set) = if swap { (other, self) } else { (self, other) };
            walked.iter().filter(move |$key| $holds)
        }

        /// The keys of this set that are not in `other`. It takes a lookup for each key of this set.
        pub fn difference<$a>(&$a self, other: &$a Self) -> impl Iterator<Item = $item> + Clone {
            let $set = other;
            self.iter().filter(move |$key| !$holds)
        }

        /// The keys in just one of the sets, this one's first. It takes a lookup for each key.
        pub fn symmetric_difference<$a>(
            &$a self,
            other: &$a Self,
        ) -> impl Iterator<Item = $item> + Clone {
            self.difference(other).chain(other.difference(self))
        }

        /// Whether neither set contains a key of the other. It takes at most the time of their
        /// intersection, or of both intersections if only one of the sets ignores case.
        pub fn is_disjoint(&self, other: &Self) -> bool {
            self.intersection(other).next().is_none()
                $(&& {
                    let [ours, theirs] = [self, other].map($ignores_case);
                    ours == theirs || other.intersection(self).next().is_none()
                })?
        }

        /// Whether every key is in `other` too. It takes at most a lookup for each key of this set.
        pub fn is_subset(&self, other: &Self) -> bool {
            self.difference(other).next().is_none()
        }

        /// Whether every key of `other` is in this set too.
        pub fn is_superset(&self, other: &Self) -> bool {
            other.is_subset(self)
        }
    };
}

pub(crate) use set_algebra;

/// Gives an owned set the operators of std's sets. `$collect` makes the result from the operands
/// and clones of its keys.
#[cfg(feature = "alloc")]
macro_rules! set_operators {
    ($generics:tt $set:ty, $collect:expr) => {
        set_operators!(@one $generics $set, $collect, BitOr bitor union);
        set_operators!(@one $generics $set, $collect, BitAnd bitand intersection);
        set_operators!(@one $generics $set, $collect, Sub sub difference);
        set_operators!(@one $generics $set, $collect, BitXor bitxor symmetric_difference);
    };
    (@one [$($generics:tt)*] $set:ty, $collect:expr, $trait:ident $method:ident $operation:ident) => {
        #[doc = concat!("The `", stringify!($operation), "`, as a new set.")]
        impl<$($generics)*> core::ops::$trait for &$set {
            type Output = $set;

            fn $method(self, other: Self) -> $set {
                $collect([self, other], self.$operation(other).cloned())
            }
        }
    };
}

#[cfg(feature = "alloc")]
pub(crate) use set_operators;
