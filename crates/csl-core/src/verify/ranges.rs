//! Sets of numbers, as the places where the number line passes in and out of them.

use crate::number::Number;

/// A place on the number line: just below a number, or just above it.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cut {
    pub number: Number,
    pub is_above: bool,
}

impl Cut {
    pub(super) fn above(number: Number) -> Self {
        Self { number, is_above: true }
    }

    pub(super) fn below(number: Number) -> Self {
        Self { number, is_above: false }
    }

    /// The same cut among whole numbers, in the one spelling that is used for those.
    pub(super) fn among_wholes(&self) -> Self {
        Self::above(if self.is_above {
            self.number.floor()
        } else {
            &self.number.ceil() - &Number::ONE
        })
    }

    pub(super) fn exceeds(&self, number: &Number) -> bool {
        if self.is_above { *number <= self.number } else { *number < self.number }
    }
}

#[derive(Clone, Debug)]
pub(super) struct Ranges {
    /// Whether the set holds everything below the first cut.
    starts_inside: bool,
    /// In strictly ascending order.
    cuts: Vec<Cut>,
}

/// The lower and upper end of one stretch of a set. `None` is no end.
pub(super) type Stretch<'a> = (Option<&'a Cut>, Option<&'a Cut>);

impl Ranges {
    pub(super) const ALL: Self = Self { starts_inside: true, cuts: Vec::new() };

    /// Everything on one side of a cut.
    pub(super) fn half(cut: Cut, is_lower_half: bool) -> Self {
        Self { starts_inside: is_lower_half, cuts: vec![cut] }
    }

    /// The numbers from `low` to `high`, both included.
    pub(super) fn between(low: Number, high: Option<Number>, is_whole: bool) -> Self {
        let cuts = [Cut::below(low)].into_iter().chain(high.map(Cut::above));
        let cuts = cuts.map(|cut| if is_whole { cut.among_wholes() } else { cut }).collect();
        Self { starts_inside: false, cuts }
    }

    /// The numbers that are in at least `needed` of the sets.
    pub(super) fn in_at_least(needed: usize, sets: &[&Self]) -> Self {
        let mut crossings: Vec<(&Cut, bool)> = Vec::new();
        for set in sets {
            let enters = [!set.starts_inside, set.starts_inside].into_iter().cycle();
            crossings.extend(set.cuts.iter().zip(enters));
        }
        crossings.sort();
        let mut count = sets.iter().filter(|set| set.starts_inside).count();
        let mut result = Self { starts_inside: count >= needed, cuts: Vec::new() };
        for here in crossings.chunk_by(|a, b| a.0 == b.0) {
            let was_inside = count >= needed;
            let entries = here.iter().filter(|(_, enters)| *enters).count();
            count = count + entries - (here.len() - entries);
            if was_inside != (count >= needed) {
                result.cuts.push(here[0].0.clone());
            }
        }
        result
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.starts_inside && self.cuts.is_empty()
    }

    pub(super) fn contains(&self, number: &Number) -> bool {
        let passed = self.cuts.partition_point(|cut| !cut.exceeds(number));
        self.starts_inside == passed.is_multiple_of(2)
    }

    pub(super) fn overlaps(&self, other: &Self) -> bool {
        self.stretches().any(|(low, high)| {
            let passed = low.map_or(0, |low| other.cuts.partition_point(|cut| cut <= low));
            let enters = |next: &Cut| high.is_none_or(|high| next < high);
            other.starts_inside == passed.is_multiple_of(2)
                || other.cuts.get(passed).is_some_and(enters)
        })
    }

    pub(super) fn stretches(&self) -> impl Iterator<Item = Stretch<'_>> {
        let ends = (usize::from(!self.starts_inside)..=self.cuts.len()).step_by(2);
        ends.map(|end| (end.checked_sub(1).map(|start| &self.cuts[start]), self.cuts.get(end)))
    }

    /// The least and the greatest member of a variable's domain, where it has them.
    pub(super) fn ends(&self, is_whole: bool) -> [Option<Number>; 2] {
        let low = self.stretches().next().and_then(|(low, _)| low);
        let high = self.stretches().last().and_then(|(_, high)| high);
        let least =
            |cut: &Cut| if is_whole { &cut.number + &Number::ONE } else { cut.number.clone() };
        [low.map(least), high.map(|cut| cut.number.clone())]
    }

    /// A plain member: near zero, and with few digits.
    pub(super) fn pick(&self) -> Option<Number> {
        if self.contains(&Number::ZERO) {
            return Some(Number::ZERO);
        }
        let is_positive =
            |(low, _): &Stretch<'_>| low.is_some_and(|low| low.exceeds(&Number::ZERO));
        let stretch = self.stretches().find(is_positive).or_else(|| self.stretches().last())?;
        let near = if is_positive(&stretch) { stretch.0 } else { stretch.1 }?;
        let rounded = roundings(&near.number).find(|number| self.contains(number));
        rounded.or_else(|| {
            let (low, high) = (stretch.0?, stretch.1?);
            (&low.number + &high.number).divide(&Number::from(2_i64))
        })
    }
}

/// The neighbours of a number with no decimal places, then with one, and so on.
pub(super) fn roundings(number: &Number) -> impl Iterator<Item = Number> {
    (0..20).flat_map(move |places| {
        let floor = (number * &Number::power_of_ten(places)).floor();
        let unit = Number::power_of_ten(-places);
        [0_i64, 1, -1].into_iter().map(move |step| &(&floor + &step.into()) * &unit)
    })
}
