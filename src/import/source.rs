//! Text that knows its line numbers.

/// A stretch of a file's text, and the number of its first line.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) first_line: usize,
}

impl<'a> Source<'a> {
    pub(crate) fn whole(text: &'a str) -> Self {
        Source { text, first_line: 1 }
    }

    /// Each line with its number, without its line end.
    pub(crate) fn lines(self) -> impl Iterator<Item = (usize, &'a str)> + Clone {
        (self.first_line..).zip(self.text.split('\n'))
    }

    /// Where `part`, a slice of this text, begins.
    pub(crate) fn offset_of(self, part: &str) -> usize {
        part.as_ptr().addr() - self.text.as_ptr().addr()
    }

    /// The text from `line`, one of [`Source::lines`], to the end.
    pub(crate) fn from(self, (number, line): (usize, &str)) -> Self {
        Source { text: &self.text[self.offset_of(line)..], first_line: number }
    }

    /// The text before `line`.
    pub(crate) fn before(self, line: &str) -> Self {
        Source { text: &self.text[..self.offset_of(line)], ..self }
    }
}
