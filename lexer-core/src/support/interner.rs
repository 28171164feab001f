//! Numbers values in the order they are first seen, which keeps every stage deterministic.

use std::borrow::Borrow;
use std::collections::HashMap;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::Index;

/// The map is from hashes, so that users compile one kind of hash map and not one for each `T`.
#[derive(Clone, Debug)]
pub(crate) struct Interner<T> {
    ids: HashMap<u64, u32>,
    values: Vec<T>,
}

impl<T> Default for Interner<T> {
    fn default() -> Self {
        Interner { ids: HashMap::new(), values: Vec::new() }
    }
}

impl<T> Interner<T> {
    /// The number of `value`, or else the free hash under which it belongs.
    fn probe<Q>(&self, value: &Q) -> Result<u32, u64>
    where
        T: Borrow<Q>,
        Q: Eq + Hash + ?Sized,
    {
        let mut hasher = DefaultHasher::new();
        value.hash(&mut hasher);
        let mut hash = hasher.finish();
        while let Some(&id) = self.ids.get(&hash) {
            if self.values[id as usize].borrow() == value {
                return Ok(id);
            }
            hash = hash.wrapping_add(1);
        }
        Err(hash)
    }

    pub fn find<Q>(&self, value: &Q) -> Option<u32>
    where
        T: Borrow<Q>,
        Q: Eq + Hash + ?Sized,
    {
        self.probe(value).ok()
    }

    pub fn intern<Q>(&mut self, value: &Q) -> u32
    where
        T: Borrow<Q>,
        Q: ToOwned<Owned = T> + Eq + Hash + ?Sized,
    {
        let hash: u64 = match self.probe(value) {
            Ok(id) => return id,
            Err(hash) => hash,
        };
        self.ids.insert(hash, self.values.len() as u32);
        self.values.push(value.to_owned());
        self.values.len() as u32 - 1
    }

    /// Adds `value`, and tells whether it is new.
    pub fn insert<Q>(&mut self, value: &Q) -> bool
    where
        T: Borrow<Q>,
        Q: ToOwned<Owned = T> + Eq + Hash + ?Sized,
    {
        let fresh = self.len();
        self.intern(value) as usize == fresh
    }

    pub fn len(&self) -> usize {
        self.values.len()
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T> Index<u32> for Interner<T> {
    type Output = T;

    fn index(&self, id: u32) -> &T {
        &self.values[id as usize]
    }
}
