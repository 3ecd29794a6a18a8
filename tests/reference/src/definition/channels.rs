//! `CHANNELS = Int → Char*` (6.0.2), and the forms of number that can be read from one.

use std::collections::HashMap;

use super::Fault;

/// The channels of a run. No real file is touched.
#[derive(Clone, Debug)]
pub struct Channels(HashMap<i64, Channel>);

#[derive(Clone, Debug, Default)]
struct Channel {
    text: String,
    /// How many bytes have been read, or `None` if the last use was a write.
    read: Option<usize>,
}

impl Channels {
    /// The three standard channels, with `input` to be read on channel 0.
    pub fn new(input: &str) -> Channels {
        Channels(HashMap::new()).with_file(0, input).with_file(1, "").with_file(2, "")
    }

    /// Binds `channel` to a file that holds `text`.
    #[must_use]
    pub fn with_file(mut self, channel: i64, text: &str) -> Channels {
        // Ruling: what editors add to a text makes no difference.
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        self.0.insert(channel, Channel { text: text.replace('\u{a0}', " "), read: Some(0) });
        self
    }

    pub(super) fn into_output(mut self) -> String {
        self.0.remove(&1).unwrap_or_default().text
    }

    /// Ruling: a write after a read empties the channel first.
    pub(super) fn write(&mut self, number: i64, text: &str) -> Result<(), Fault> {
        let channel = self.0.get_mut(&number).filter(|_| number != 0).ok_or(Fault::Transput)?;
        if channel.read.take().is_some() {
            channel.text.clear();
        }
        channel.text.push_str(text);
        Ok(())
    }

    /// The next character, if there is one. Ruling: a read after a write starts at the top.
    fn next(&mut self, number: i64) -> Result<Option<char>, Fault> {
        let readable = !matches!(number, 1 | 2);
        let channel = self.0.get_mut(&number).filter(|_| readable).ok_or(Fault::Transput)?;
        let read = channel.read.get_or_insert(0);
        Ok(channel.text[*read..].chars().next().inspect(|it| *read += it.len_utf8()))
    }

    pub(super) fn read_character(&mut self, channel: i64) -> Result<char, Fault> {
        self.next(channel)?.ok_or(Fault::Transput)
    }

    /// Skips blanks, and takes what stands before the next terminator, and that too.
    fn read_word(&mut self, channel: i64) -> Result<String, Fault> {
        let mut word = String::new();
        while let Some(character) = self.next(channel)? {
            let blank = character.is_whitespace() || character == '\u{feff}';
            match character {
                _ if blank && word.is_empty() => {}
                _ if blank => break,
                ',' | ';' => break,
                _ => word.push(character),
            }
        }
        Ok(word)
    }

    pub(super) fn read_integer(&mut self, channel: i64) -> Result<i64, Fault> {
        self.read_word(channel)?.parse().map_err(|_| Fault::Transput)
    }

    pub(super) fn read_real(&mut self, channel: i64) -> Result<f64, Fault> {
        let mut word = self.read_word(channel)?.replace(['#', '@', '⏨'], "e");
        // As in a program, a number may be an exponent part alone.
        let sign = usize::from(word.starts_with(['+', '-']));
        if word[sign..].starts_with(['e', 'E']) {
            word.insert(sign, '1');
        }
        word.parse().ok().filter(|x: &f64| x.is_finite()).ok_or(Fault::Transput)
    }
}
