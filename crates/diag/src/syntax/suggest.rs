//! "Did you mean".

/// Longer texts are data, not names that someone mistyped.
const LONGEST_NAME: usize = 64;

/// The candidate that `word` is most likely a slip for, if any is close enough.
///
/// ```
/// assert_eq!(diag::syntax::nearest("prot", ["host", "port"]), Some("port"));
/// assert_eq!(diag::syntax::nearest("colour", ["host", "port"]), None);
/// ```
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    Suggester::default().nearest(word, candidates)
}

/// The number of insertions, deletions, replacements and swaps between two texts.
pub fn edit_distance(a: &str, b: &str) -> usize {
    strsim::osa_distance(a, b)
}

/// Makes the suggestions of one run. It falls silent after a fixed amount of work, so that
/// thousands of errors among thousands of names do not take quadratic time.
#[derive(Clone, Debug)]
pub struct Suggester {
    comparisons_left: usize,
}

impl Default for Suggester {
    fn default() -> Self {
        Self { comparisons_left: 20_000 }
    }
}

impl Suggester {
    /// As [`nearest`], while there is work left.
    pub fn nearest<'a>(
        &mut self,
        word: &str,
        candidates: impl IntoIterator<Item = &'a str>,
    ) -> Option<&'a str> {
        if word.len() > LONGEST_NAME {
            return None;
        }
        let plain_word = plain(word);
        candidates
            .into_iter()
            .take(self.comparisons_left)
            .inspect(|_| self.comparisons_left -= 1)
            .filter(|candidate| *candidate != word && candidate.len() <= LONGEST_NAME)
            .filter_map(|candidate| Some((closeness(&plain_word, &plain(candidate))?, candidate)))
            .min_by_key(|(closeness, _)| *closeness)
            .map(|(_, candidate)| candidate)
    }
}

/// Letter case and the way that words are joined are the cheapest slips of all.
fn plain(name: &str) -> String {
    name.chars()
        .filter(|character| !matches!(character, '-' | '_'))
        .flat_map(char::to_lowercase)
        .collect()
}

/// Lower is closer; `None` is too far to be a slip.
fn closeness(word: &str, candidate: &str) -> Option<usize> {
    let (short, long) =
        if word.len() <= candidate.len() { (word, candidate) } else { (candidate, word) };
    let allowed = long.chars().count() / 3;
    let is_shortened = short.len() >= 3 && short.len() * 2 >= long.len() && long.starts_with(short);
    let distance = edit_distance(word, candidate);
    (distance <= allowed || is_shortened).then_some(distance)
}
