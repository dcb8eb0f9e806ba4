//! Checks the whole library, of which a run checks only what it reaches.

use super::{Checker, Global};
use crate::resolve::Environment;

#[test]
fn the_whole_library_is_well_typed() {
    let (environment, definitions, declared) = Environment::whole_library().unwrap();
    let mut checker = Checker::new(environment);
    let mut errors = checker.check_declarations(&declared);
    let mut results = checker.check_methods(&declared);
    let mut globals: Vec<_> = definitions.into_iter().map(Global::Library).collect();
    for &id in &declared.instances {
        let class = checker.environment.instance(id).unwrap().class;
        let methods = checker.methods_of(class).unwrap().into_iter();
        globals.extend(methods.map(|method| Global::Method(id, method)));
    }
    assert!(globals.len() > 1000);
    results.extend(globals.into_iter().map(|global| checker.global(global).map(drop)));
    errors.extend(results.into_iter().filter_map(Result::err).map(|error| *error));

    let sources = checker.environment.sources();
    let mut lines: Vec<_> = (errors.into_iter().map(|error| error.among(sources)))
        .map(|error| {
            let place = sources.place(error.labels[0].0);
            let file = &sources.file(place.file).name;
            format!("{file}:{}:{}: {}", place.line, place.column, error.message)
        })
        .collect();
    lines.sort();
    lines.dedup();
    assert!(lines.is_empty(), "{}", lines.join("\n"));
}
