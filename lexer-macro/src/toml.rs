//! Reads the values of a manifest. A TOML crate would add seconds to every user's first build.
//!
//! It follows all of TOML's grammar, so nothing inside a string, an array or a comment is taken for
//! a key. It checks nothing, since cargo has accepted the file already.

use std::iter::Peekable;
use std::str::Chars;

/// Deeper than any manifest that cargo reads; it bounds the recursion.
const DEPTH: usize = 128;

/// A string, number or boolean, with the keys that lead to it. The path into an array has an empty
/// key.
pub(crate) struct Entry {
    pub path: Vec<String>,
    pub value: String,
}

/// The entries in order, as far as the first mistake.
pub(crate) fn entries(text: &str) -> Vec<Entry> {
    let rest = text.trim_start_matches('\u{FEFF}').chars().peekable();
    let mut reader = Reader { rest, entries: Vec::new() };
    reader.document();
    reader.entries
}

struct Reader<'t> {
    rest: Peekable<Chars<'t>>,
    entries: Vec<Entry>,
}

impl Reader<'_> {
    /// Reads until nothing fits, which is so at the end.
    fn document(&mut self) -> Option<()> {
        let mut table: Vec<String> = Vec::new();
        loop {
            if self.take('[') {
                let is_array = self.take('[');
                table = self.key(&[])?;
                table.extend(is_array.then(String::new));
                while self.take(']') {}
            } else {
                self.pair(&table)?;
            }
        }
    }

    fn pair(&mut self, table: &[String]) -> Option<()> {
        let path = self.key(table)?;
        self.take('=').then_some(())?;
        self.value(path)
    }

    fn key(&mut self, table: &[String]) -> Option<Vec<String>> {
        let mut path = table.to_vec();
        loop {
            path.push(self.word(|c| c.is_alphanumeric() || c == '_' || c == '-')?);
            if !self.take('.') {
                return Some(path);
            }
        }
    }

    fn value(&mut self, mut path: Vec<String>) -> Option<()> {
        if path.len() > DEPTH {
            return None;
        } else if self.take('{') {
            while !self.take('}') {
                self.pair(&path)?;
                self.take(',');
            }
        } else if self.take('[') {
            path.push(String::new());
            while !self.take(']') {
                self.value(path.clone())?;
                self.take(',');
            }
        } else {
            // A date may hold a space, so a bare value runs on to its delimiter.
            let value = self.word(|c| !matches!(c, ',' | ']' | '}' | '#' | '\n'))?;
            self.entries.push(Entry { path, value });
        }
        Some(())
    }

    /// A string, or else a run of characters that are `bare`.
    fn word(&mut self, bare: fn(char) -> bool) -> Option<String> {
        if self.take('"') {
            return self.string('"');
        } else if self.take('\'') {
            return self.string('\'');
        }
        let mut word = String::new();
        while let Some(c) = self.rest.next_if(|&c| bare(c)) {
            word.push(c);
        }
        (!word.is_empty()).then(|| word.trim_end().to_owned())
    }

    /// The rest of a string whose first `quote` has been read.
    fn string(&mut self, quote: char) -> Option<String> {
        let mut text = String::new();
        let is_long = self.rest.next_if_eq(&quote).is_some();
        if is_long {
            if self.rest.next_if_eq(&quote).is_none() {
                return Some(text);
            }
            self.rest.next_if_eq(&'\r');
            self.rest.next_if_eq(&'\n');
        }
        loop {
            match self.rest.next()? {
                '\\' if quote == '"' => self.escape(&mut text)?,
                c if c != quote => text.push(c),
                _ if !is_long => return Some(text),
                _ => {
                    // Of a run of quotes, the last three close the string.
                    let mut run: usize = 1;
                    while self.rest.next_if_eq(&quote).is_some() {
                        run += 1;
                    }
                    (0..run % 3).for_each(|_| text.push(quote));
                    if run >= 3 {
                        return Some(text);
                    }
                }
            }
        }
    }

    fn escape(&mut self, text: &mut String) -> Option<()> {
        let digits: usize = match self.rest.next()? {
            'x' => 2,
            'u' => 4,
            'U' => 8,
            c if c.is_whitespace() => {
                while self.rest.next_if(|c| c.is_whitespace()).is_some() {}
                return Some(());
            }
            // The escapes for control characters are left as letters, as no name holds one.
            c => {
                text.push(c);
                return Some(());
            }
        };
        let code: String = (0..digits).filter_map(|_| self.rest.next()).collect();
        text.push(char::from_u32(u32::from_str_radix(&code, 16).ok()?)?);
        Some(())
    }

    /// Passes over white space and comments, and then over `wanted` if that is next.
    fn take(&mut self, wanted: char) -> bool {
        while let Some(c) = self.rest.next_if(|&c| c.is_whitespace() || c == '#') {
            while c == '#' && self.rest.next_if(|&c| c != '\n').is_some() {}
        }
        self.rest.next_if_eq(&wanted).is_some()
    }
}

#[cfg(test)]
mod tests {
    fn read(text: &str) -> Vec<String> {
        let show = |entry: &super::Entry| format!("{}={}", entry.path.join("/"), entry.value);
        super::entries(text).iter().map(show).collect()
    }

    #[test]
    fn reads_each_form_of_key_and_value() {
        let text = "\u{FEFF}a = 1979-05-27 07:32:00 # [b]\r\n\
            [ t . 'cfg(x = \"]\")' ]\n\
            \"b.\\u0063\" = [ 1.5, # ]\n [\"]\"], { d = true }, ]\n\
            e = \"\"\"\n[f]\ng = \\\"\"\"\\\n   \"\"\"\"\n\
            h = {\n i.j = '\\', k = '''a''b''', l = \"\",\n}\n\
            [[bin]]\nname = '#'";
        let inside = |entry: &str| format!("t/cfg(x = \"]\")/{entry}");
        let nested = ["b.c/=1.5", "b.c//=]", "b.c//d=true", "e=[f]\ng = \"\"\"\""];
        let inline = ["h/i/j=\\", "h/k=a''b", "h/l="];
        let mut expected = vec!["a=1979-05-27 07:32:00".to_owned()];
        expected.extend(nested.into_iter().chain(inline).map(inside));
        expected.push("bin//name=#".to_owned());
        assert_eq!(read(text), expected);
    }

    #[test]
    fn stops_at_a_mistake() {
        for rest in ["b", "b =", "b = \"", "b = [,", "b = {", "[", "= 1", "b = \"\\uD800\""] {
            assert_eq!(read(&format!("a = 1\n{rest}")), ["a=1"], "{rest}");
        }
        assert_eq!(read(&format!("a = 1\nb = {}", "[".repeat(100_000))), ["a=1"]);
    }
}
