//! Any text is lexed and parsed in every spelling, and its diagnostics are safe to show.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| a60c_fuzz::properties::parses(bytes));
