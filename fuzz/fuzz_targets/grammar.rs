#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| petitpas_core::fuzzing::target("grammar", bytes));
