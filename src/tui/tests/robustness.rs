//! No size, key or program makes the screen panic, or lets a control character through.

use clap::ValueEnum;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use super::{bill, program, sample};
use crate::semantics::SemanticsKind;

#[test]
fn every_size_is_drawn() {
    let widths = (0..=12).chain([20, 43, 44, 45, 99, 100, 160]);
    let sizes = widths.flat_map(|width| (0..=16).map(move |height| (width, height)));
    let sizes: String = sizes.map(|(width, height)| format!("<size {width}x{height}>")).collect();
    for state in ["cRv", "P", "?", ":why t<tab>", ":oops<enter>", "<ctrl-o>"] {
        let expected = bill().after(state).0.lines().next().unwrap().to_owned();
        bill().after(&format!("{state}{sizes}<size 80x24>")).shows(&[&expected]);
    }
}

#[test]
fn text_from_a_program_stays_text() {
    let text = "main = putStrLn \"\\ESC[2J\\a\\r\\155\" >> error \"\\ESC]0;x\" -- \x1b[31m\x07";
    for keys in ["G", "G<esc><backtab>", "v", "G:show output<enter>", ":eval \"\\ESC\"<enter>"] {
        let screen = program("\x1b[5m.hs", text).sized(120, 40).after(keys).shows(&["\\ESC"]).0;
        assert!(!screen.replace('\n', "").contains(char::is_control), "{screen:?}");
    }
}

#[rustfmt::skip]
const KEYS: &[&str] = &[
    "s", "S", "n", "N", "o", "O", "f", "F", "c", "C", "g", "G", "b", "w", "r", "p", "W", "B", "P",
    "?", "j", "k", "h", "l", "z", "x", "+", "-", "v", "R", "L", "H", "e", "]", "[", "<tab>", "<tab>",
    "<backtab>", "<enter>", "<enter>", "<esc>", "<home>", "<end>", "<pageup>", "<pagedown>", "<save>",
    "/a<enter>", "m世<enter>", ":<tab>", ":step 40<enter>", ":stats<enter>", ":show term<enter>",
    "<release>", ":<paste step\rback\r>",
];

/// Random scripts of keys, clicks, drags and changes of size.
fn scripts() -> impl Strategy<Value = String> {
    let entry = prop_oneof![
        12 => select(KEYS).prop_map(str::to_owned),
        2 => (0..90, 0..26).prop_map(|(column, row)| format!("<at {column},{row}>")),
        1 => (0..90, 0..26).prop_map(|(column, row)| format!("<drag {column},{row}>")),
        1 => (0..170, 0..45).prop_map(|(width, height)| format!("<size {width}x{height}>")),
    ];
    prop::collection::vec(entry, 40).prop_map(|entries| entries.concat())
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn after_any_keys_the_debugger_still_answers(
        (file, machine) in prop_oneof![
            (select(&["bill.need", "ones.need", "shadow.hs", "church.lam"][..]), Just(SemanticsKind::Letrec)),
            (Just("self-application.need"), select(SemanticsKind::value_variants())),
        ],
        keys in scripts(),
    ) {
        let keys = format!("{keys}<size 100x30><esc>:goto 1<enter>");
        sample(file).on(machine).after(&keys).shows(&["step 1 "]);
    }
}
