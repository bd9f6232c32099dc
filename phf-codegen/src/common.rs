//! The settings and methods that all six builders, and the tables that they build, share.

use phf_fks_core::BuildOptions;

/// The settings of a builder.
#[derive(Clone, Debug)]
pub struct Settings {
    pub path: String,
    pub options: BuildOptions,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            path: "::phf".to_owned(),
            options: BuildOptions::new(),
        }
    }
}

/// Defines the shared methods of a builder. It must have a `settings` field, and a `try_build` that
/// gives `$display`.
macro_rules! builder_methods {
    ($display:ty) => {
        /// Sets the path by which the generated code names the runtime crate: `::phf` by default.
        pub fn phf_path<'p>(&mut self, path: impl Into<std::borrow::Cow<'p, str>>) -> &mut Self {
            self.settings.path = path.into().into_owned();
            self
        }

        /// Sets the seed and the other settings of the construction.
        pub fn options(&mut self, options: crate::BuildOptions) -> &mut Self {
            self.settings.options = options.__after(self.settings.options);
            self
        }

        /// Says whether most queries are keys. It changes speed only.
        pub fn expect(&mut self, expect: crate::Expect) -> &mut Self {
            self.settings.options = self.settings.options.expect(expect);
            self
        }

        /// Builds the table, in expected linear time. Displaying the result gives its initialiser.
        ///
        /// # Panics
        ///
        /// Where [`try_build`](Self::try_build) gives an error, such as on a duplicate key.
        #[track_caller]
        pub fn build(&self) -> $display {
            match self.try_build() {
                Ok(table) => table,
                Err(error) => panic!("{error}"),
            }
        }
    };
}

/// Implements `stats` and `ToTokens` for a built table that is `Display`. `$built` is the path to
/// its field that has the `stats`.
macro_rules! display_methods {
    ([$($generics:tt)*] $display:ty, $($built:tt)+) => {
        impl<$($generics)*> $display {
            /// The statistics of the construction.
            pub fn stats(&self) -> &crate::Stats {
                &self.$($built)+.stats
            }
        }

        /// Panics if a value or the path is not made of Rust tokens.
        #[cfg(feature = "quote")]
        impl<$($generics)*> quote::ToTokens for $display {
            fn to_tokens(&self, tokens: &mut proc_macro2::TokenStream) {
                match self.to_string().parse::<proc_macro2::TokenStream>() {
                    Ok(table) => tokens.extend(table),
                    Err(error) => panic!("a value or path is not Rust source: {error}"),
                }
            }
        }
    };
}

pub(crate) use {builder_methods, display_methods};
