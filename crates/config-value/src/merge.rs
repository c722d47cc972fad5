//! Laying one value over another.

use std::mem;

use diag::Span;
use foldhash::HashMap;

use crate::{Key, Kind, Table, Value, loose};

impl Value {
    /// Lays `upper` over this value. Tables merge key by key, and anything else is replaced. Each
    /// value keeps the place that it came from; a merged table takes that of the last file that has it.
    ///
    /// ```
    /// use config_value::{Table, Value};
    ///
    /// let mut base = Value::from(Table::from_iter([("min", 1), ("max", 2)]));
    /// base.merge(Table::from_iter([("max", 9)]).into());
    /// assert_eq!(base, Table::from_iter([("min", 1), ("max", 9)]).into());
    /// ```
    pub fn merge(&mut self, mut upper: Value) {
        let (Kind::Table(base), Kind::Table(over)) = (self.kind_mut(), upper.kind_mut()) else {
            *self = upper;
            return;
        };
        *base = merge_tables(mem::take(base), mem::take(over));
        self.set_span(later_place(self.span(), upper.span()).clone());
    }
}

fn merge_tables(base: Table, upper: Table) -> Table {
    let partners = find_partners(&base, &upper);
    let mut entries: Vec<(Key, Value)> = base.into_iter().collect();
    for ((key, value), partner) in upper.into_iter().zip(partners) {
        match partner.and_then(|position| entries.get_mut(position)) {
            Some((base_key, base_value)) => {
                let both_are_tables = base_value.as_table().is_some() && value.as_table().is_some();
                let span = if both_are_tables {
                    later_place(base_key.span(), key.span())
                } else {
                    key.span()
                };
                *base_key = merge_keys(base_key, &key, span.clone());
                base_value.merge(value);
            }
            None => entries.push((key, value)),
        }
    }
    entries.into_iter().collect()
}

/// For each key of `upper`, the position of the key in `base` that it overrides. The same spelling
/// comes first. Then a loose key on either side pairs with another spelling that is still free.
fn find_partners(base: &Table, upper: &Table) -> Vec<Option<usize>> {
    let mut partners: Vec<_> = upper.keys().map(|key| base.position(key.as_str())).collect();
    if !base.keys().chain(upper.keys()).any(Key::is_loose) {
        return partners;
    }
    let mut free: HashMap<String, (usize, &Key)> = HashMap::default();
    for (position, key) in
        base.keys().enumerate().filter(|(_, key)| upper.position(key.as_str()).is_none())
    {
        free.entry(loose::fold_key(key.as_str())).or_insert((position, key));
    }
    for (key, partner) in upper.keys().zip(&mut partners).filter(|(_, partner)| partner.is_none()) {
        let folded = loose::fold_key(key.as_str());
        if free.get(&folded).is_some_and(|(_, other)| key.is_loose() || other.is_loose()) {
            *partner = free.remove(&folded).map(|(position, _)| position);
        }
    }
    partners
}

/// An exact spelling says more than a loose one, so it is the one that stays.
fn merge_keys(base: &Key, upper: &Key, span: Span) -> Key {
    match (base.is_loose(), upper.is_loose()) {
        (true, true) => Key::loose(base.name().clone(), span),
        (true, false) => Key::new(upper.name().clone(), span),
        (false, _) => Key::new(base.name().clone(), span),
    }
}

/// A variable that sets one key of a table must not be blamed for the table's other faults.
fn later_place<'a>(base: &'a Span, upper: &'a Span) -> &'a Span {
    let is_in_a_text = |span: &Span| span.source().is_some_and(|source| !source.text().is_empty());
    if is_in_a_text(base) && !is_in_a_text(upper) { base } else { upper }
}
