//! Whether two streams lead to one file or pipe, as standard output and error do after `2>&1`.

#[cfg(unix)]
pub fn is_same_file(one: &impl std::os::fd::AsFd, other: &impl std::os::fd::AsFd) -> bool {
    use std::os::unix::fs::MetadataExt;

    let [one, other] = [one.as_fd(), other.as_fd()].map(|stream| {
        let metadata = std::fs::File::from(stream.try_clone_to_owned().ok()?).metadata().ok()?;
        Some((metadata.dev(), metadata.ino()))
    });
    one.is_some() && one == other
}

/// Elsewhere the standard library cannot tell.
#[cfg(not(unix))]
pub fn is_same_file<A, B>(_: &A, _: &B) -> bool {
    false
}
