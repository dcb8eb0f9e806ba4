//! What the screen shows during a long command.
//!
//! The debugger is busy and cannot be asked for its panes. So the last frame is shown again, with
//! the progress on its top and bottom lines, and the program's new output in a band of fixed
//! height.

use ratatui::Frame;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::bars::{clear, draw_bar, top_line};
use super::drawn::{Drawn, DrawnPane};
use super::hints::hint_line;
use super::painter::Painter;
use super::viewport::Viewport;
use crate::debugger::{Progress, Writer};
use crate::report::{bytes, thousands};
use crate::tui::config::{Config, StyleKey};
use crate::tui::panes::{Pane, output};
use crate::tui::text::{Styler, redraw_in_ascii};

/// The end of what the program has printed during a move.
pub(in crate::tui) struct LiveOutput {
    tail: String,
    /// The length of the whole output so far.
    total_bytes: usize,
}

impl LiveOutput {
    /// More than the largest screen can show.
    const KEPT_BYTES: usize = 128 << 10;

    /// `total_bytes` had been printed when the move began.
    pub(in crate::tui) fn after(total_bytes: usize) -> Self {
        LiveOutput { tail: String::new(), total_bytes }
    }

    /// Takes in what is new in the whole `output`. A replay of earlier steps brings nothing new.
    pub(in crate::tui) fn update(&mut self, output: &str) {
        if output.len() <= self.total_bytes {
            return;
        }
        let new = &output[self.total_bytes..];
        if self.tail.is_empty() || self.tail.len() + new.len() > 2 * Self::KEPT_BYTES {
            let start = output.ceil_char_boundary(output.len().saturating_sub(Self::KEPT_BYTES));
            output[start..].clone_into(&mut self.tail);
        } else {
            self.tail.push_str(new);
        }
        self.total_bytes = output.len();
    }
}

/// The parts of the progress screen that stay the same throughout a command.
pub(in crate::tui) struct ProgressScreen<'a> {
    pub config: &'a Config,
    pub program_name: &'a str,
    pub last_frame: &'a Buffer,
    pub drawn: &'a Drawn,
}

impl ProgressScreen<'_> {
    pub(in crate::tui) fn draw(
        &self,
        frame: &mut Frame<'_>,
        progress: Progress,
        output: Option<&LiveOutput>,
    ) {
        for position in frame.area().intersection(self.last_frame.area).positions() {
            frame.buffer_mut()[position] = self.last_frame[position].clone();
        }
        if let Some(output) = output.filter(|output| !output.tail.is_empty()) {
            self.draw_output(frame.buffer_mut(), output);
        }
        self.draw_bars(frame, progress);
        if self.config.ascii {
            redraw_in_ascii(frame.buffer_mut());
        }
    }

    /// Draws the output over the lower part of the panes, or in its own pane if that is as large.
    fn draw_output(&self, buffer: &mut Buffer, output: &LiveOutput) {
        let (styler, body) = (Styler::new(self.config), self.drawn.body);
        let height = (body.height / 3 + 2).min(body.height);
        let band = Rect { y: body.bottom() - height, height, ..body };
        let own = self.drawn.pane(Pane::Output).map(|pane| pane.outer);
        let area = own.filter(|own| own.height >= height).unwrap_or(band).intersection(buffer.area);
        if area.is_empty() {
            return;
        }
        let place = DrawnPane::new(Pane::Output, area);
        let size = place.size(area.height.into());
        let pieces = std::iter::once((Writer::Output, output.tail.as_str()));
        let content = output::last_lines(styler, pieces, output.total_bytes, true, size);
        clear(buffer, styler, area);
        let painter = Painter { styler, place, is_active: false, search: None };
        painter.paint(content, &mut Viewport::default(), buffer);
    }

    fn draw_bars(&self, frame: &mut Frame<'_>, progress: Progress) {
        let styler = Styler::new(self.config);
        let activity = if progress.searching { "searching" } else { "running" };
        let mut rows = frame.area().rows();
        if let Some(top) = rows.next() {
            let step = styler.span(StyleKey::Text, format!("step {}   ", progress.step));
            let right = vec![step, styler.span(StyleKey::Warning, activity)];
            draw_bar(
                frame,
                styler,
                top,
                StyleKey::Bar,
                top_line(styler, self.program_name, right, top.width),
            );
        }
        if let Some(bottom) = rows.next_back() {
            let (steps, memory) = (thousands(progress.step), bytes(progress.memory));
            let mut line = hint_line(styler, &[("Ctrl-C or Esc", "pauses")], bottom.width);
            let words = format!("   {activity}: {steps} steps, {memory}");
            line.push_span(styler.span(StyleKey::Warning, words));
            draw_bar(frame, styler, bottom, StyleKey::Text, line);
        }
    }
}
