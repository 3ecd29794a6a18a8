//! The rule for make that `-MD` writes.

use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use super::cli::Dependencies;
use super::failure::Outcome;
use super::inputs::is_standard_stream;
use super::output::{self, Mode};

impl Dependencies {
    /// Where the rule for `product` goes, if one is wanted.
    pub fn path(&self, product: &Path) -> Option<PathBuf> {
        self.file.clone().or_else(|| self.wanted.then(|| product.with_extension("d")))
    }

    /// Writes that `product` is made from `sources` and from `found`, the files of `-I` folders.
    pub fn write(&self, product: &Path, sources: &[&Path], found: &[PathBuf]) -> Outcome {
        let Some(path) = self.path(product) else { return Ok(()) };
        let named = sources.iter().copied().filter(|source| !is_standard_stream(source));
        let all: Vec<&Path> = named.chain(found.iter().map(PathBuf::as_path)).collect();
        output::protect(&path, &all)?;

        let mut rule = match &self.rule_target {
            Some(target) => target.as_bytes().to_vec(),
            None => escaped(product),
        };
        rule.push(b':');
        for source in all {
            rule.push(b' ');
            rule.extend(escaped(source));
        }
        rule.push(b'\n');
        for source in found.iter().filter(|_| self.phony) {
            rule.extend(escaped(source));
            rule.extend(b":\n");
        }
        output::write(&path, &rule, Mode::Data)
    }
}

fn escaped(path: &Path) -> Vec<u8> {
    let mut text = Vec::new();
    for &byte in path.as_os_str().as_bytes() {
        match byte {
            b' ' | b'\t' | b'#' | b':' => text.push(b'\\'),
            b'$' => text.push(b'$'),
            _ => {}
        }
        text.push(byte);
    }
    text
}
