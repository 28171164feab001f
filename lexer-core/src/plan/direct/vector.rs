//! Chooses how a self-loop tests its bytes.

/// Past this many ranges, a vector test costs more than a table lookup on the usual short run.
const MOST_RANGES: usize = 5;

/// A set of bytes as a vector tests it.
pub struct VectorTest {
    pub ranges: Vec<(usize, usize)>,
    /// Whether all the ASCII letters are there besides, which one range tests in both cases.
    pub letters: bool,
    /// Whether those are the bytes outside the set.
    pub inverted: bool,
}

impl VectorTest {
    /// `None` if a table serves better.
    pub fn new(stays: &[bool; 256]) -> Option<Self> {
        let side = |inverted: bool| {
            let is_letter = |byte: usize| (byte as u8).is_ascii_alphabetic();
            let all =
                ranges(&(0..256).filter(|&byte| stays[byte] != inverted).collect::<Vec<usize>>());
            let mut others: Vec<(usize, usize)> = all.clone();
            others.retain(|&(low, high)| !(is_letter(low) && high - low == 25 && is_letter(high)));
            let letters: bool = others.len() + 2 == all.len();
            VectorTest { ranges: if letters { others } else { all }, letters, inverted }
        };
        let cost = |test: &VectorTest| test.ranges.len() + usize::from(test.letters);
        [side(false), side(true)]
            .into_iter()
            .min_by_key(cost)
            .filter(|test| cost(test) <= MOST_RANGES)
    }
}

/// Whether a run is so often over at once that testing one byte first pays. For white space that
/// measured 10% faster.
pub fn is_mostly_empty(stays: &[bool; 256]) -> bool {
    stays[usize::from(b' ')] && !stays[usize::from(b'a')]
}

/// Sorted values as inclusive ranges.
pub fn ranges(values: &[usize]) -> Vec<(usize, usize)> {
    values.chunk_by(|&a, &b| a + 1 == b).map(|run| (run[0], run[run.len() - 1])).collect()
}
