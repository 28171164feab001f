//! What `more` and `recover = run` do, as a pass over the items of a scanner that knows neither.

use crate::oracle::Item;
use crate::random::{MORE, Spec};

/// `items` cover an input of `len` bytes, and give each skip with `more` the name [`MORE`].
pub fn joined(spec: &Spec, items: &[Item], len: usize) -> Vec<Item> {
    let mut runs: Vec<Item> = Vec::new();
    for item in items {
        let goes_on = |last: &&mut Item| {
            last.name.is_none() && item.name.is_none() && last.span.end == item.span.start
        };
        match runs.last_mut().filter(|last| spec.recover_run && goes_on(last)) {
            Some(last) => last.span.end = item.span.end,
            None => runs.push(item.clone()),
        }
    }
    let (mut joined, mut kept): (Vec<Item>, Option<usize>) = (Vec::new(), None);
    for mut item in runs {
        if item.name.as_deref() == Some(MORE) {
            kept.get_or_insert(item.span.start);
        } else {
            item.span.start = kept.take().unwrap_or(item.span.start);
            joined.push(item);
        }
    }
    joined.extend(kept.map(|start| Item { name: None, span: start..len, captures: Vec::new() }));
    joined
}
