//! Dynamic dictionaries.
