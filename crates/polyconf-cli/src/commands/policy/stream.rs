//! Cuts a stream of JSON into values. It checks nothing: each is then read as any JSON file is.

use std::io::{self, BufRead, BufReader, Read};

pub type Reader = BufReader<Box<dyn Read>>;

#[derive(Clone, Copy)]
pub struct Place {
    pub line: usize,
    pub column: usize,
}

impl Place {
    /// Text that fills a file up to this place.
    pub fn blanks(self) -> String {
        "\n".repeat(self.line - 1) + &" ".repeat(self.column - 1)
    }
}

/// Bytes, and the place that has been reached. After a failure to read, it has ended.
pub struct Stream {
    reader: Reader,
    pub place: Place,
    pub offset: u64,
    last: u8,
    pub failure: Option<io::Error>,
}

impl Stream {
    pub fn new(reader: Reader) -> Self {
        Self { reader, place: Place { line: 1, column: 1 }, offset: 0, last: 0, failure: None }
    }

    /// Takes the value that starts here, or as much of it as shows that it is broken or too long.
    pub fn value(&mut self, limit: usize) -> Vec<u8> {
        let (mut bytes, mut depth) = (Vec::new(), 0_usize);
        while let Some(byte) = self.advance() {
            bytes.push(byte);
            match byte {
                b'{' | b'[' => depth += 1,
                b'}' | b']' => depth = depth.saturating_sub(1),
                b'"' => self.string(&mut bytes, limit),
                b'/' => {
                    // Whatever is wrong with it is reported when the value is read.
                    let _ =
                        self.comment(|byte| bytes.extend((bytes.len() <= limit).then_some(byte)));
                }
                _ => {}
            }
            let is_word = |byte: u8| {
                byte.is_ascii_alphanumeric() || !byte.is_ascii() || b"+-.".contains(&byte)
            };
            if bytes.len() > limit
                || (depth == 0 && !(is_word(byte) && self.peek().is_some_and(is_word)))
            {
                break;
            }
        }
        bytes
    }

    /// Takes the rest of a string. One that is not closed ends with its line.
    fn string(&mut self, bytes: &mut Vec<u8>, limit: usize) {
        while let Some(byte) = self.advance().filter(|_| bytes.len() <= limit) {
            bytes.push(byte);
            match byte {
                b'\\' => bytes.extend(self.advance()),
                b'"' | b'\n' => break,
                _ => {}
            }
        }
    }

    /// Takes the rest of a comment after its `/`, or fails with what is missing.
    fn comment(&mut self, mut keep: impl FnMut(u8)) -> Result<(), &'static str> {
        let kind = self.peek().filter(|byte| b"/*".contains(byte)).ok_or("a state")?;
        self.advance().into_iter().for_each(&mut keep);
        let mut previous = 0;
        while let Some(byte) = self.advance() {
            keep(byte);
            if matches!((kind, previous, byte), (b'/', _, b'\n' | b'\r') | (b'*', b'*', b'/')) {
                return Ok(());
            }
            previous = byte;
        }
        if kind == b'/' { Ok(()) } else { Err("`*/`") }
    }

    /// Passes blanks and comments, and gives the byte after them.
    pub fn skip_blanks(&mut self) -> Result<Option<u8>, &'static str> {
        loop {
            match self.peek() {
                Some(b' ' | b'\t' | b'\r' | b'\n') => {
                    self.advance();
                }
                Some(b'/') => {
                    self.advance();
                    self.comment(drop)?;
                }
                other => return Ok(other),
            }
        }
    }

    /// Passes blanks, and then `wanted` if that is next.
    pub fn eat(&mut self, wanted: u8) -> Result<bool, &'static str> {
        Ok(self.skip_blanks()? == Some(wanted) && self.advance().is_some())
    }

    fn peek(&mut self) -> Option<u8> {
        match self.reader.fill_buf() {
            Ok(bytes) => bytes.first().copied(),
            Err(error) => {
                self.failure = Some(error);
                None
            }
        }
    }

    fn advance(&mut self) -> Option<u8> {
        let byte = self.peek()?;
        self.reader.consume(1);
        self.offset += 1;
        match (std::mem::replace(&mut self.last, byte), byte) {
            (b'\r', b'\n') | (_, 0x80..=0xBF) => {}
            (_, b'\r' | b'\n') => self.place = Place { line: self.place.line + 1, column: 1 },
            _ => self.place.column += 1,
        }
        Some(byte)
    }
}
