//! Tests of reading, displaying and completing commands.

use std::fmt::Write;

use super::error::ParseError;
use super::*;

/// Checks that a line means what `canonical` does, which is also how it displays.
#[track_caller]
fn reads_as(line: &str, canonical: &str) {
    let command = parse(line).unwrap();
    assert_eq!(command.to_string(), canonical);
    assert_eq!(parse(canonical), Ok(command));
}

#[track_caller]
fn is_refused(line: &str, message: &str) {
    assert_eq!(parse(line).unwrap_err().to_string(), message);
}

#[test]
fn every_command_displays_as_it_is_typed() {
    let lines = "step; step 5; back; back 2; next; previous 3; over; reverse-over; finish; \
        reverse-finish; continue; reverse-continue; goto 7; goto start; goto end; goto here; \
        mark here; break need; break force f.x; break update x#3; break bind x; break reduce; \
        break rule D.3; break call f; break line 4; delete; enable 1 2; disable 3; breakpoints; \
        print hd#2; eval take 3 xs; why x; where; where all; stall; stall all; retainers x; \
        show term; show context; show names; show source; show output; show files; stats; profile; \
        export dot \"a b.dot\"; set library on; set library off; help; help break; quit";
    lines.split("; ").for_each(|line| reads_as(line, line));
}

#[test]
fn short_forms_and_prefixes() {
    let pairs = "s=step; n 2=next 2; c=continue; rc=reverse-continue; reverse-s=back; fin=finish; \
        reverse-next=previous; p x=print x; b n x=break need x; bt=where; i b=breakpoints; \
        d 1,2=delete 1 2; dis all=disable; l=show source; sh t=show term; h b=help break; q=quit; \
        :step=step; g 1,000=goto 1000; b 12=break line 12; b fib if n < 2=break call fib if n < 2";
    for (line, canonical) in pairs.split("; ").filter_map(|pair| pair.split_once('=')) {
        reads_as(line, canonical);
    }
}

/// Each form is a released spelling, whose part in brackets may be cut short anywhere. What follows
/// `=` is the command that it names, if that is not the spelling itself.
#[test]
fn every_released_prefix_names_the_same_command() {
    let forms = "ste[p] ba[ck] n[ext] pre[vious] o[ver] reverse-o[ver] f[inish] \
        reverse-f[inish] c[ontinue] reverse-c[ontinue] g[oto] m[ark] b[reak] \
        d[elete] en[able] di[sable] breakp[oints] pri[nt] ev[al] why whe[re] stal[l] \
        ret[ainers] sh[ow] l[ist] i[nfo] stat[s] pro[file] ex[port] se[t] h[elp] \
        q[uit] s[i]=step ste[pi]=step rs=back reverse-s[tep]=back rn=previous \
        reverse-n[ext]=previous ro=reverse-over rf=reverse-finish \
        rc=reverse-continue bt=where backt[race]=where ?=help exi[t]=quit p=print \
        r=retainers w=why";
    for form in forms.split(' ') {
        let (form, command) = form.split_once('=').unwrap_or((form, form));
        let [spelling, command] = [form, command].map(|word| word.replace(['[', ']'], ""));
        for length in form.find('[').unwrap_or(form.len())..=spelling.len() {
            assert_eq!(find(&spelling[..length]).unwrap().name, command, "{form}");
        }
    }
}

#[test]
fn every_spelling_finds_its_own_entry() {
    for entry in TABLE {
        let keys = entry.keys.iter().filter_map(|key| key.line.split(' ').next());
        for spelling in entry.aliases.iter().copied().chain([entry.name]).chain(keys) {
            assert_eq!(find(spelling).unwrap().name, entry.name);
        }
    }
}

#[test]
fn clauses_come_in_any_order() {
    reads_as("break need log x hit 2 if x > 1", "break need if x > 1 hit 2 log x");
    reads_as("break call log   if  n == 7", "break call log if n == 7");
}

#[test]
fn words_inside_an_expression_are_no_clauses() {
    let conditions = [
        "if a then b else if c then d else e",
        "length log > 2",
        "null log",
        "f (hit 3) [log x]",
        r#"s == "a \" log x" && x' == '"'"#,
        "c == '(' || c == '\\''",
    ];
    for condition in conditions {
        let Ok(Command::Break(spec)) = parse(&format!("break reduce hit 1 log y if {condition}"))
        else {
            panic!("{condition} is refused");
        };
        assert_eq!(spec.condition.as_deref(), Some(condition));
    }
    reads_as("break reduce log c == '(' if b", "break reduce if b log c == '('");
}

#[test]
fn slips_are_named() {
    is_refused("contniue", "there is no command `contniue`; did you mean `continue`?");
    is_refused("zzz", "there is no command `zzz`; `help` lists them");
    is_refused("st", "`st` is ambiguous: it could be step, stall or stats");
    is_refused("break nede x", "there is no kind of breakpoint `nede`; did you mean `need`?");
    is_refused("step -1", "expected a count, found `-1`; usage: step [N]");
    is_refused("over 2", "expected the end of the command, found `2`; usage: over");
    is_refused("why", "expected a name; usage: why NAME");
    is_refused("print a + b", "`a + b` is an expression, not a name; `eval` takes expressions");
    is_refused("goto 99999999999999999999", "`99999999999999999999` is too large");
    is_refused("mark end", "`end` cannot be a mark, as `goto` gives it another meaning");
    is_refused("break reduce hit 1 hit 2", "a breakpoint takes only one `hit`");
    for line in ["break", "break need if", "break need x hit 0", "break line", "break reduce x"] {
        assert!(matches!(parse(line), Err(ParseError::Expected { .. })), "{line}");
    }
}

#[test]
fn completion_follows_the_syntax() {
    let words = |words: &str| words.split(' ').map(str::to_owned).collect();
    let known_words = KnownWords {
        rules: words("D.1 D.3 N.1"),
        marks: words("spike"),
        names: words("tax total"),
    };
    let completed = |line: &str| {
        let Completion { start, candidates } = complete(line, &known_words);
        format!("{}{}", &line[..start], candidates.join("|"))
    };
    assert_eq!(completed("sta"), "stall|stats");
    assert_eq!(completed("b r"), "b reduce|rule");
    assert_eq!(completed("break rule D"), "break rule D.1|D.3");
    assert_eq!(completed("break need t"), "break need tax|total");
    assert_eq!(completed("break need tax "), "break need tax hit|if|log");
    assert_eq!(completed("break reduce if (1+to"), "break reduce if (1+total");
    assert_eq!(completed("goto s"), "goto spike|start");
    assert_eq!(completed("set library o"), "set library off|on");
    assert_eq!(completed("eval λé.ta"), "eval λé.tax");
    assert_eq!(completed("quit "), "quit ");
}

/// The part of the reference page that the table decides.
fn reference() -> Result<String, std::fmt::Error> {
    let code =
        |words: Vec<&str>| words.iter().map(|w| format!("`{w}`")).collect::<Vec<_>>().join(" ");
    let mut page = "| Command | Short forms | Keys | Does |\n|---|---|---|---|\n".to_owned();
    for entry in TABLE {
        let usage = entry.usage().replace('|', "\\|");
        let keys = code(entry.keys.iter().map(|key| key.key).collect());
        writeln!(
            page,
            "| `{usage}` | {} | {keys} | {} |",
            code(entry.aliases.into()),
            entry.summary
        )?;
    }
    for entry in TABLE.iter().filter(|entry| !entry.help.is_empty()) {
        write!(page, "\n### `{}`\n\n{}.\n\n{}\n", entry.usage(), entry.summary, entry.help)?;
    }
    Ok(page)
}

#[test]
fn the_reference_page_is_current() {
    const START: &str = "<!-- Generated from src/debugger/command/table.rs. -->\n";
    const END: &str = "<!-- End of the generated part. -->\n";
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/commands.md");
    let page = std::fs::read_to_string(path).unwrap();
    let (before, after) = (page.split_once(START).unwrap().0, page.split_once(END).unwrap().1);
    let current = format!("{before}{START}\n{}\n{END}{after}", reference().unwrap());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return std::fs::write(path, current).unwrap();
    }
    assert!(page == current, "docs/commands.md is stale: run `UPDATE_DOCS=1 cargo test reference`");
}
