//! What is wanted at a place in a form.

/// The kinds of single values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sort {
    Any,
    Text,
    /// A text for people to read. A computed number or boolean becomes one.
    Caption,
    /// A text, number or boolean, to be written out.
    Printable,
    /// A text that may also be written without quotes.
    Name,
    Regex,
    Sed,
    /// A text or a list.
    Sized,
    Number,
    /// A whole number that is not negative.
    Count,
    Bool,
    Operator,
    Comparison,
    Gate,
    Base,
    /// A tuple of a label and a value.
    Choice,
    /// A tuple of a label and an input.
    Part,
    Entry,
    Input,
    File,
    Validator,
    /// One validator, or a list of them.
    Validators,
}

/// A sort, inside some lists, perhaps paired with a condition inside some more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Want {
    sort: Sort,
    outer: Wrapping,
    /// For an arm of `Cond` or `CondL`, what is around the sort in the arm's value.
    in_arm: Option<Wrapping>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Wrapping {
    lists: u16,
    is_element: bool,
}

const BARE: Wrapping = Wrapping { lists: 0, is_element: false };

impl Want {
    pub const ANY: Self = Self::one(Sort::Any);

    pub const fn one(sort: Sort) -> Self {
        Self { sort, outer: BARE, in_arm: None }
    }

    /// A list of this.
    pub const fn list(self) -> Self {
        Self {
            outer: Wrapping { lists: self.outer.lists.saturating_add(1), is_element: false },
            ..self
        }
    }

    /// A tuple of a condition and this.
    pub fn arm(self) -> Self {
        let value = if self.in_arm.is_some() { Self::ANY } else { self };
        Self { sort: value.sort, outer: BARE, in_arm: Some(value.outer) }
    }

    /// What is wanted in a list that stands here.
    pub fn element(self) -> Self {
        let element = match (self.outer.lists, self.sort()) {
            (1.., _) => self,
            (_, Some(Sort::Validators)) => Self::one(Sort::Validator),
            _ => Self::ANY,
        };
        Self {
            outer: Wrapping { lists: element.outer.lists.saturating_sub(1), is_element: true },
            ..element
        }
    }

    /// What is wanted of the two halves, if a pair is wanted.
    pub fn pair(self) -> Option<[Self; 2]> {
        match (self.outer.lists, self.in_arm, self.sort) {
            (0, Some(outer), sort) => {
                Some([Self::one(Sort::Bool), Self { sort, outer, in_arm: None }])
            }
            (0, None, Sort::Choice) => Some([Self::one(Sort::Caption), Self::ANY]),
            (0, None, Sort::Part) => Some([Self::one(Sort::Caption), Self::one(Sort::Input)]),
            _ => None,
        }
    }

    /// What is wanted at `position` in a tuple that stands here.
    pub fn part(self, position: usize) -> Self {
        self.pair().and_then(|pair| pair.get(position).copied()).unwrap_or(Self::ANY)
    }

    /// The sort, unless a list or an arm is wanted.
    pub fn sort(self) -> Option<Sort> {
        (self.outer.lists == 0 && self.in_arm.is_none()).then_some(self.sort)
    }

    pub fn is(self, sort: Sort) -> bool {
        self.sort() == Some(sort)
    }

    /// Whether the place is an element of a list, so that `Inset` may stand there.
    pub fn is_element(self) -> bool {
        self.outer.is_element
    }

    pub fn accepts_list(self) -> bool {
        self.outer.lists > 0
            || matches!(self.sort(), Some(Sort::Any | Sort::Sized | Sort::Validators))
    }

    pub fn accepts(self, found: Sort) -> bool {
        match self.sort() {
            None => false,
            Some(Sort::Any) => true,
            Some(Sort::Caption | Sort::Printable) => {
                matches!(found, Sort::Text | Sort::Number | Sort::Bool)
            }
            Some(Sort::Name | Sort::Regex | Sort::Sed | Sort::Sized) => found == Sort::Text,
            Some(Sort::Count) => found == Sort::Number,
            Some(Sort::Validators) => found == Sort::Validator,
            Some(sort) => sort == found,
        }
    }

    /// As a message names it: "a number".
    pub fn in_words(self) -> &'static str {
        match (self.outer.lists, self.sort()) {
            (1.., _) => "a list",
            (_, None) => "a pair like `(condition, value)`",
            (_, Some(sort)) => sort.in_words(),
        }
    }
}

impl Sort {
    pub fn in_words(self) -> &'static str {
        match self {
            Self::Any => "a value",
            Self::Text | Self::Caption | Self::Regex | Self::Sed => "a text",
            Self::Printable => "a text, a number, `True` or `False`",
            Self::Name => "a name",
            Self::Sized => "a text or a list",
            Self::Number => "a number",
            Self::Count => "a whole number, 0 or more",
            Self::Bool => "`True` or `False`",
            Self::Operator => "an operator",
            Self::Comparison => "a comparison",
            Self::Gate => "a gate",
            Self::Base => "a number base",
            Self::Choice => "a choice like `(\"label\", value)`",
            Self::Part => "a part like `(\"label\", input)`",
            Self::Entry => "an `Option` or `OptSection`",
            Self::Input => "an input",
            Self::File => "a `ConFile`",
            Self::Validator | Self::Validators => "a `MustBe` or `MustNot`",
        }
    }
}
