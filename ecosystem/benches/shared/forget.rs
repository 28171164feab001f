// Users scan a text once, but a benchmark that repeats it lets the processor learn its branches.

/// Branches at random in many places, so that the processor forgets which way it went before.
#[inline(never)]
pub fn forget_branches() {
    let mut bits: u64 = std::hash::BuildHasher::hash_one(&std::hash::RandomState::new(), 0);
    macro_rules! branch_on {
        ($($bit:literal)*) => {$(
            if bits & 1 << $bit == 0 {
                std::hint::black_box($bit);
            }
        )*};
    }
    for _ in 0..20_000 {
        bits ^= bits << 13;
        bits ^= bits >> 7;
        bits ^= bits << 17;
        branch_on!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23);
    }
}
