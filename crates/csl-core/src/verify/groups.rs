//! Splitting a problem into parts that share no variable.

use foldhash::HashMap;

use super::linear::Var;

/// For each variable, the items that have it, in ascending order.
pub(super) fn users<V: AsRef<[Var]>>(items: &[V]) -> HashMap<Var, Vec<usize>> {
    let mut users: HashMap<Var, Vec<usize>> = HashMap::default();
    for (item, variables) in items.iter().enumerate() {
        variables.as_ref().iter().for_each(|var| users.entry(*var).or_default().push(item));
    }
    users
}

/// The positions of the items, in groups that are linked by shared variables. All is in order.
pub(super) fn linked<V: AsRef<[Var]>>(items: &[V]) -> Vec<Vec<usize>> {
    let mut users = users(items);
    let mut is_placed = vec![false; items.len()];
    let mut groups = Vec::new();
    for first in 0..items.len() {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(item) = pending.pop() {
            if !std::mem::replace(&mut is_placed[item], true) {
                group.push(item);
                pending.extend(
                    items[item].as_ref().iter().filter_map(|var| users.remove(var)).flatten(),
                );
            }
        }
        group.sort_unstable();
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}

/// Drops items, last to first, for as long as the rest `still_clash`.
pub(super) fn minimal(
    mut items: Vec<usize>,
    mut still_clash: impl FnMut(&[usize]) -> bool,
) -> Vec<usize> {
    // Most are usually beside the point, so they go in batches for as long as that works.
    let mut batch = items.len().div_ceil(4).max(1);
    loop {
        let count = items.len();
        for start in (0..count).step_by(batch).rev() {
            let rest = [&items[..start], &items[count.min(start + batch)..]].concat();
            if still_clash(&rest) {
                items = rest;
            }
        }
        if batch == 1 {
            return items;
        }
        batch = if items.len() < count { items.len().div_ceil(4).max(1) } else { 1 };
    }
}
