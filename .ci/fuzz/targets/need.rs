#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| byneed_fuzz::exercise(text, byneed::Language::Need));
