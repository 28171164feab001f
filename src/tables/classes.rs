//! Input to classes, by a trie over UTF-8 bytes that stops as soon as the class is known.

use super::layout::TRIE_NODE;
use super::words::Words;

#[derive(Clone, Copy)]
pub struct Classes {
    pub trie: Words,
    /// Whether a symbol is a character rather than a byte.
    pub text: bool,
}

impl Classes {
    /// The class and width of the symbol at `index`; at the end, `u16::MAX` and zero.
    #[cfg_attr(debug_assertions, inline)]
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read(self, bytes: &[u8], index: usize) -> (u16, usize) {
        match bytes.get(index) {
            Some(&byte) if byte < 0x80 || !self.text => (self.trie.get(byte.into()), 1),
            Some(&lead) => self.read_wide(bytes, index, lead),
            None => (u16::MAX, 0),
        }
    }

    #[inline]
    pub(crate) fn read_wide(self, bytes: &[u8], mut index: usize, lead: u8) -> (u16, usize) {
        let mut entry = self.trie.get(lead.into());
        while entry >= TRIE_NODE {
            index += 1;
            let Some(&byte) = bytes.get(index) else { break };
            entry = self.trie.get(usize::from(entry - TRIE_NODE) << 6 | usize::from(byte & 0x3F));
        }
        // Branches, so that the next position does not wait for this byte.
        (entry, if lead < 0xE0 { 2 } else { 3 + usize::from(lead >= 0xF0) })
    }
}
