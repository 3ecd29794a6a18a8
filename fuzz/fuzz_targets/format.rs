//! Formatting what is formatted changes nothing.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| a60c_fuzz::properties::formats(bytes));
