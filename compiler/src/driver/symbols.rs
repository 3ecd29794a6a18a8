//! The symbols of exported and imported procedures.
//!
//! A procedure's symbol is its name, unless C needs that name: an ALGOL `read` or `exit` under its
//! own name would take the place of the C library's, for the runtime too. Such a procedure's symbol
//! starts with [`PREFIX`], where it is exported and where it is imported. If no object defines the
//! prefixed symbol, the import meant the C function, and linking forwards the one to the other.
//!
//! Stored objects depend on this rule: a change needs a new object format version.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// What the symbol of a procedure with a reserved name starts with.
pub const PREFIX: &str = "algol_";

const RESERVED_STARTS: &[&str] = &["_", "a60_", "A60_", PREFIX, "posix_", "pthread_", "rust_"];

static RESERVED: LazyLock<FxHashSet<&str>> = LazyLock::new(|| {
    let lines = include_str!("reserved_names.txt").lines();
    lines.filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace).collect()
});

/// The symbol of the procedure `name`.
pub fn symbol(name: &str) -> String {
    let reserved =
        RESERVED_STARTS.iter().any(|start| name.starts_with(start)) || RESERVED.contains(name);
    if reserved { format!("{PREFIX}{name}") } else { name.to_owned() }
}
