//! The tags of the language, and what may stand where. The parser, the checker and the editor
//! support all read [`table`].

mod keyword;
mod table;
mod want;

pub(crate) use keyword::{Keyword, Operator};
pub(crate) use table::{Sub, Tag};
pub(crate) use want::{Sort, Want};

/// One row of the table.
#[derive(Debug)]
pub(crate) struct TagInfo {
    pub tag: Tag,
    pub name: &'static str,
    pub takes: Takes,
    pub gives: Gives,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors show it"))]
    pub about: &'static str,
}

/// What follows a tag's colon.
#[derive(Debug)]
pub(crate) enum Takes {
    Value(Inner),
    Subtags(&'static [Subtag]),
}

/// What a tag stands for when it is used as a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Gives {
    /// It is never a value: it only groups subtags.
    Nothing,
    One(Sort),
    List,
    /// Several elements of the list around it.
    Elements,
    /// Whatever is wanted.
    Anything,
}

#[derive(Debug)]
pub(crate) struct Subtag {
    pub sub: Sub,
    pub name: &'static str,
    pub alias: Option<&'static str>,
    pub holds: Inner,
    pub is_needed: bool,
    #[cfg_attr(not(feature = "editor"), expect(dead_code, reason = "only editors show it"))]
    pub about: &'static str,
}

/// What a tag or subtag holds, which may depend on what is wanted of the tag itself.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Inner {
    Fixed(Want),
    /// The subtags of `Meta` or `FilePath`.
    Group(Tag),
    /// An element of the list that the tag gives.
    Element,
    /// A list like the one that the tag gives.
    SameList,
    /// A list of what is wanted of the tag.
    ListOfSame,
    /// Pairs of a condition and what is wanted of the tag.
    Arms,
    /// Pairs of a condition and an element of the list that the tag gives.
    ElementArms,
}

impl Tag {
    /// The tag with this name, in any letter case, that can be a value.
    pub fn named(name: &str) -> Option<Self> {
        Self::values().find(|tag| tag.name().eq_ignore_ascii_case(name))
    }

    /// The tags that can be a value.
    pub fn values() -> impl Iterator<Item = Self> {
        table::TAGS.iter().filter(|info| info.gives != Gives::Nothing).map(|info| info.tag)
    }

    /// The first tag that has a subtag with this name.
    pub fn owner_of(name: &str) -> Option<Self> {
        table::TAGS.iter().map(|info| info.tag).find(|tag| tag.subtag(name).is_some())
    }

    pub fn info(self) -> &'static TagInfo {
        &table::TAGS[self as usize]
    }

    pub fn name(self) -> &'static str {
        self.info().name
    }

    pub fn subtags(self) -> &'static [Subtag] {
        match self.info().takes {
            Takes::Subtags(subtags) => subtags,
            Takes::Value(_) => &[],
        }
    }

    pub fn subtag(self, name: &str) -> Option<&'static Subtag> {
        self.subtags()
            .iter()
            .find(|subtag| subtag.names().any(|known| known.eq_ignore_ascii_case(name)))
    }

    /// Whether the tag may stand where `want` is wanted.
    pub fn fits(self, want: Want) -> bool {
        match self.info().gives {
            Gives::Nothing => false,
            Gives::One(sort) => want.accepts(sort),
            Gives::List => want.accepts_list(),
            Gives::Elements => want.is_element(),
            Gives::Anything => true,
        }
    }
}

impl Subtag {
    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        [self.name].into_iter().chain(self.alias)
    }
}

impl Inner {
    /// What is wanted inside a tag that stands where `outer` is wanted.
    pub fn within(self, outer: Want) -> Want {
        match self {
            Self::Fixed(want) => want,
            Self::Group(_) => Want::ANY,
            Self::Element => outer.element(),
            Self::SameList => outer.element().list(),
            Self::ListOfSame => outer.list(),
            Self::Arms => outer.arm().list(),
            Self::ElementArms => outer.element().arm().list(),
        }
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn rows_are_in_the_order_of_the_tags() {
        for (position, info) in super::table::TAGS.iter().enumerate() {
            assert_eq!(info.tag as usize, position, "{}", info.name);
        }
    }
}
