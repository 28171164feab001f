//! Sorting and grouping.
//!
//! The standard library's sorts and maps are compiled afresh for each type, at thousands of lines a
//! time, and users compile this crate. So anything but a list of `u32` is sorted through here.

/// The numbers under `len`, ordered by `key` and then by themselves.
pub(crate) fn by_key(len: usize, key: &dyn Fn(usize) -> u64) -> Vec<usize> {
    let mut keyed: Vec<u128> =
        (0..len).map(|index| u128::from(key(index)) << 64 | index as u128).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|entry| entry as u64 as usize).collect()
}

/// Each value in `values`, from the least, with the indices that hold it.
pub(crate) fn groups(values: &[u32]) -> Vec<(u32, Vec<u32>)> {
    let order = by_key(values.len(), &|index| values[index].into());
    let group =
        |same: &[usize]| (values[same[0]], same.iter().map(|&index| index as u32).collect());
    order.chunk_by(|&a, &b| values[a] == values[b]).map(group).collect()
}

/// Adds `value` to a sorted list, unless it is there.
pub(crate) fn insert<T: Ord>(list: &mut Vec<T>, value: T) {
    if let Err(index) = list.binary_search(&value) {
        list.insert(index, value);
    }
}
