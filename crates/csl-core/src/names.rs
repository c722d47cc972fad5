//! A list of distinct names that finds one quickly, however short or long the list is.

use foldhash::HashMap;

/// Up to this many names, comparing them in turn is faster than hashing.
const FEW: usize = 12;

#[derive(Debug, Default)]
pub(crate) struct Names {
    list: Vec<Box<str>>,
    /// Empty while there are only a few.
    positions: HashMap<Box<str>, usize>,
}

impl Names {
    /// Adds a name unless it is there, and gives its position.
    pub(crate) fn insert(&mut self, name: &str) -> usize {
        if let Some(position) = self.position(name) {
            return position;
        }
        self.list.push(name.into());
        if self.list.len() > FEW {
            let indexed = self.positions.len();
            self.positions.extend(self.list[indexed..].iter().cloned().zip(indexed..));
        }
        self.list.len() - 1
    }

    #[inline]
    pub(crate) fn position(&self, name: &str) -> Option<usize> {
        if self.list.len() > FEW {
            return self.positions.get(name).copied();
        }
        // The last byte rules out most names of the same length without a call to compare them.
        let (length, last) = (name.len(), name.as_bytes().last());
        let is_it = |it: &str| it.len() == length && it.as_bytes().last() == last && it == name;
        self.list.iter().position(|it| is_it(it))
    }

    #[cfg(feature = "verify")]
    pub(crate) fn get(&self, position: usize) -> Option<&str> {
        self.list.get(position).map(|name| &**name)
    }

    pub(crate) fn len(&self) -> usize {
        self.list.len()
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &str> {
        self.list.iter().map(|name| &**name)
    }
}
