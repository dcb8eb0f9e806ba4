//! `retainers` and `export dot`, which tell what keeps binders live.

use super::{BYTES_PER_NAME, BYTES_PER_ROW};
use crate::debugger::{Answer, CommandError, Debugger, Graph, Link, LongList, Monitor};
use crate::machine::Ticker;
use crate::term::Origin;

/// How many rows of a chain are kept for a reader, which is more than a report shows.
const MAX_LINKS: usize = 1000;

impl Debugger {
    pub(in crate::debugger) fn retainers(
        &mut self,
        typed: &str,
        monitor: &mut dyn Monitor,
    ) -> Result<Answer, CommandError> {
        let (key, _) = self.resolve(typed)?;
        let room = self.room_for_answer(monitor) / BYTES_PER_NAME;
        let (program, shows_library) = (self.machine().program().clone(), self.shows_library);
        self.read_binder(key, "`retainers`", monitor, |machine, binder, poll| {
            let (root, binders) = machine.retainers(binder, poll)?.unzip();
            let (mut path, mut links) = (LongList::default(), LongList::default());
            // The path ends in the binder that was asked about. That is never folded, and so it
            // closes the last run of folded ones.
            let (mut count, mut site) = (0, None);
            for link in binders.into_iter().flatten() {
                let name = machine.name(link);
                path.push(name, room);
                let variable = &program[name.var];
                if !shows_library && variable.origin != Origin::User && link != binder {
                    count += 1;
                    site = site.or(program.sources.is_user(variable.span).then_some(variable.span));
                    continue;
                }
                if count > 0 {
                    links.push(Link::Folded { count, site }, MAX_LINKS);
                    (count, site) = (0, None);
                }
                links.push(Link::Binder(name), MAX_LINKS);
            }
            Ok(Answer::Retainers { name: machine.name(binder), root, path, links })
        })
    }

    /// Makes the graph of the live binders. Part of a graph would mislead, so one that does not fit
    /// in memory is refused.
    pub(in crate::debugger) fn graph(
        &self,
        monitor: &mut dyn Monitor,
    ) -> Result<Graph, CommandError> {
        let machine = self.fast("`export dot`")?;
        let mut poll = self.poll_here(monitor);
        let live = machine.live(&mut poll)?;
        if live.count() > self.timeline.room_beside(&self.cursor, usize::MAX) / BYTES_PER_ROW {
            return Err(CommandError::GraphTooLarge(live.count()));
        }
        let ids: Vec<_> = live.iter().collect();
        let position = |binder| ids.partition_point(|&id| id < binder);
        let roots =
            machine.roots(&mut poll)?.into_iter().map(|(root, binder)| (root, position(binder)));
        let mut graph = Graph { binders: Vec::new(), edges: Vec::new(), roots: roots.collect() };
        let mut ticker = Ticker::new(&mut poll);
        for (from, &binder) in ids.iter().enumerate() {
            graph.binders.push(machine.row(binder, Some(&live)));
            machine.each_mention(binder, &mut |to| graph.edges.push((from, position(to))));
            ticker.tick()?;
        }
        Ok(graph)
    }
}
