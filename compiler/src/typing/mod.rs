//! Names and context conditions: from syntax trees to the typed tree.

pub mod tree;
