//! Text that knows its line numbers.

/// A stretch of a file's text, and the number of its first line.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) first_line: usize,
}

impl<'a> Source<'a> {
    pub(super) fn whole(text: &'a str) -> Self {
        Source { text, first_line: 1 }
    }

    /// Each line with its number, without its line end.
    pub(super) fn lines(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        (self.first_line..).zip(self.text.split('\n'))
    }

    /// Where `part`, a slice of this text, begins.
    pub(super) fn offset_of(self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The text from `line`, one of [`Source::lines`], to the end.
    pub(super) fn from(self, (number, line): (usize, &str)) -> Self {
        Source { text: &self.text[self.offset_of(line)..], first_line: number }
    }

    /// The text before `line`.
    pub(super) fn before(self, line: &str) -> Self {
        Source { text: &self.text[..self.offset_of(line)], ..self }
    }
}
