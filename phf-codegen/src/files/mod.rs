//! Turns key files into tables.
