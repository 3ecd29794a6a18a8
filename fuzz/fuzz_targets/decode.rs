//! The decoder gives text with plain line ends, or refuses.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| a60c_fuzz::properties::decodes(bytes));
