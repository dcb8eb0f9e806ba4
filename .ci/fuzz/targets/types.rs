#![no_main]

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    byneed_fuzz::exercise(&byneed_fuzz::grammar::program(choices), byneed::Language::Haskell)
});
