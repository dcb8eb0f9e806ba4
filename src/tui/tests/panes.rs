//! What the panes show, and how they are scrolled, zoomed, folded, searched and clicked.

use super::{Case, bill, endless, program, sample};
use crate::semantics::SemanticsKind;
use crate::tui::config::Overrides;

fn many_definitions() -> Case<'static> {
    let definitions: String = (1..=300).map(|n| format!("item{n} = {n}\n")).collect();
    program("many.need", &format!("{definitions}main = item150"))
}

#[test]
fn a_breakpoint_shows_the_demand_in_every_pane() {
    bill().after(":break need rate<enter>c").shows(&[
        "step 19   need   ● breakpoint 1: need rate",
        "▶4 tax   = «rate» * total",
        "tax = «rate» * total,",
        "▶□ * total",
        "waits for tax",
        "▶● rate = 2",
        "▶19 F.1",
        "next N.2  tax needs rate",
    ]);
}

#[test]
fn each_movement_has_its_key_and_its_reverse() {
    for (keys, step) in [
        ("sss<left>", 2),
        ("<right>sS", 1),
        ("n", 1),
        ("nnN", 1),
        ("Gg", 0),
        (":goto 20<enter>f", 23),
        (":goto 20<enter>F", 19),
        (":goto 18<enter>oO", 18),
        ("G:break need rate<enter>C", 19),
    ] {
        bill().after(keys).shows(&[&format!("step {step} ")]);
    }
}

#[test]
fn source_is_one_key_away_or_there_when_it_fits() {
    let whole = ["1 bill  = total + 5", "6 main"];
    bill().after("").lacks(&whole[..1]).shows(&["v unfolds"]);
    bill().after("v").shows(&whole).shows(&["Term", "Context", "Names", "History"]);
    for (width, height) in [(80, 40), (120, 24), (200, 60)] {
        bill().sized(width, height).after("").shows(&whole);
    }
}

#[test]
fn b_breaks_on_a_name_or_a_line_and_the_gutter_shows_it() {
    bill().after("ssv<tab><tab><end>b").shows(&["breakpoint 1: need rate", "│● 5 "]);
    bill().after("ssv<tab><tab><end>bb").shows(&["deleted"]).lacks(&["│● 5 "]);
    bill().after("<backtab>kkbc").shows(&["breakpoint 1: line 4", "●▶4"]);
    bill().after("v:break line 4<enter>:disable<enter>").shows(&["○ 4"]);
}

#[test]
fn output_shrinks_on_the_way_back() {
    let case = program("two.hs", "main = putStrLn ['a'] >> putStrLn ['z']");
    case.after("G").shows(&["Output", "│a", "│z"]);
    case.after("Gg").lacks(&["Output"]);
}

#[test]
fn history_hides_f_and_b_and_its_rows_lead_to_their_steps() {
    bill().after(":goto 19<enter>H").shows(&["without F and B", "N.2"]).lacks(&["F.1", "B.4"]);
    bill().after(":goto 19<enter><tab><tab><tab>kk<enter>").shows(&["step 17 "]);
}

#[test]
fn the_timeline_shows_marks_and_takes_clicks() {
    bill().after("G:goto 13<enter>mhalf<enter>G").shows(&["━◆━", "━● 26"]);
    bill().after("G<esc>:goto 13<enter>mhalf<enter>g<click ◆>").shows(&["step 13 ", "◆ half"]);
}

#[test]
fn a_pane_zooms_and_folds() {
    bill().after("ss<tab><tab>z").shows(&["Names"]).lacks(&["Term", "History"]);
    bill().after("ss<tab><tab>z<esc>").shows(&["Names", "Term", "History"]);
    bill().after("x").shows(&["▸ Term"]);
    bill().after("xx").lacks(&["▸ Term"]);
}

#[test]
fn a_long_pane_scrolls_and_is_searched() {
    let names = |keys: &str| many_definitions().after(&format!("ss<tab><tab>z{keys}"));
    names("").shows(&["item300 = "]).lacks(&["item1 = "]);
    names("<home>").shows(&["item1 = "]);
    names("<home><pagedown><pagedown>").shows(&["item30 = "]).lacks(&["item1 = "]);
    names("<home><wheel item5>").shows(&["item4 = "]).lacks(&["item3 = "]);
    names("/ITEM7<enter>").shows(&["`ITEM7` is not in Names"]);
    names("/item7<enter>]]w").shows(&["why item71"]);
    names("/item7<enter>[w").shows(&["why item79"]);
}

#[test]
fn a_deep_context_is_folded_until_it_is_scrolled() {
    let text =
        "count n = if n == 0 then stop n else 1 + count (n - 1)\nstop x = x\nmain = count 200";
    let deep = |keys: &str| {
        program("deep.need", text).after(&format!(":break call stop<enter>c<tab>z{keys}"))
    };
    deep("").shows(&["1 + □"]).lacks(&["letrec count"]);
    deep("<home>").shows(&["letrec count"]);
}

#[test]
fn the_library_is_folded_until_it_is_asked_for() {
    let inside = ":break force n#3<enter>cs";
    let case = sample("foldl.hs").sized(200, 60);
    case.after(inside).shows(&["leaky", "total#2 ="]).lacks(&["letrec acc#foldl", "Prelude/"]);
    case.after(&format!("{inside}L")).shows(&["letrec acc#foldl", "with the library"]);
}

#[test]
fn a_click_selects_a_name_or_sets_a_breakpoint() {
    bill()
        .after(":goto 19<enter><click price = 100,>w")
        .shows(&["why price", "first needed by total"]);
    bill().after("v<at 1,5>").shows(&["breakpoint 1: line 4"]);
    bill()
        .after(":goto 19<enter><click N.2    need tax><click N.2    need tax>")
        .shows(&["step 17 "]);
}

#[test]
fn the_rule_card_and_the_help_come_and_go() {
    bill().after("ssR").shows(&["Rule F.1", "⟨X | E, x⟩"]);
    bill().after("ssRR").lacks(&["Rule F.1"]);
    bill().after("?").shows(&["Help", "s →  step"]);
    bill().after("?/editor<enter>").shows(&["$EDITOR"]);
    bill().after("?qs").shows(&["step 1 "]).lacks(&["Help"]);
}

#[test]
fn ascii_draws_nothing_else() {
    let flags = Overrides { ascii: true, ..Overrides::default() };
    for keys in ["", ":goto 19<enter>mx<enter>Rw", "c", "P", "?<end>", ":", "<ctrl-o>"] {
        let screen = Case { flags, ..bill() }.after(keys).0;
        assert!(screen.is_ascii(), "{screen}");
    }
}

#[test]
fn ascii_leaves_the_users_names_and_text_alone() {
    let flags = Overrides { ascii: true, ..Overrides::default() };
    let case = Case { flags, ..program("λ.hs", "x₁ = \"λ→●\"\nmain = putStrLn x₁") }.sized(120, 36);
    let screen = case.after(":break need x₁<enter>c:why x₁<enter>z");
    screen.shows(&["λ.hs", "need x₁", "why x₁"]).lacks(&["x1"]);
    case.after("G:show output<enter>z").shows(&["● "]);
}

#[test]
fn a_long_run_is_paused_and_the_keys_typed_during_it_follow() {
    endless().after("c<!esc>").shows(&["paused"]);
    endless().after("c<!g><!s><!s><!ctrl-c>").shows(&["step 2 "]);
}

#[test]
fn another_semantics_shows_its_own_rules() {
    let case = program("pair.need", "(λx.x x) ((λy.y) λz.z)");
    case.clone().on(SemanticsKind::Calculus).after("s").shows(&[
        "calculus",
        "▶1 deref",
        "next assoc",
    ]);
    case.on(SemanticsKind::Basic).after("P").shows(&["the letrec machine has it"]);
}

#[test]
fn ascii_leaves_the_users_names_source_and_output_alone() {
    let flags = Overrides { ascii: true, ..Overrides::default() };
    let source = "x₁ = 1\nx1 = 2\nmain = seq x₁ (putStr \"λx.β → ●─\")";
    let case = Case { flags, ..program("β→.need", source) }.sized(200, 60);
    case.after("ssss").shows(&["β→.need", "1 x₁ = 1", "* x₁ = 1", "* x1 = 2", "λx.β → ●─"]);
    case.after("G").shows(&["|λx.β → ●─"]);
    case.after(":eval λx₁.x₁").shows(&[":eval λx₁.x₁"]);
}
