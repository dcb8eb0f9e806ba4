//! How long work asks whether the user wants it stopped.

/// The user has stopped the work before it was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Interrupted;

/// A function that long work calls every few milliseconds. An error asks the work to stop.
pub(crate) type Poll<'a> = &'a mut dyn FnMut() -> Result<(), Interrupted>;

/// Polls on behalf of a loop whose rounds are too short to poll in each.
pub(crate) struct Ticker<'a> {
    poll: Poll<'a>,
    ticks: usize,
}

impl<'a> Ticker<'a> {
    const TICKS_PER_POLL: usize = 1 << 12;

    pub(crate) fn new(poll: Poll<'a>) -> Self {
        Ticker { poll, ticks: 0 }
    }

    /// Counts one round of the loop, and now and then polls.
    #[inline]
    pub(crate) fn tick(&mut self) -> Result<(), Interrupted> {
        self.ticks += 1;
        if self.ticks.is_multiple_of(Self::TICKS_PER_POLL) { (self.poll)() } else { Ok(()) }
    }
}
