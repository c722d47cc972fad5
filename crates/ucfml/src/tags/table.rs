//! Every tag, with its subtags and their types.

use super::{Gives, Inner, Sort, Subtag, TagInfo, Takes, Want};

/// In the order of [`TAGS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Tag {
    Form,
    Meta,
    FilePath,
    Option,
    OptSection,
    Dropdown,
    RadioButton,
    Checkbox,
    Number,
    TextInput,
    Compound,
    List,
    MustBe,
    MustNot,
    ConFile,
    Expr,
    Length,
    BoolExpr,
    BoolLog,
    RegExp,
    SedExp,
    Concat,
    Repeat,
    Reverse,
    ForEach,
    Inset,
    Cond,
    CondL,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sub {
    /// The one value of a tag that has no subtags.
    Value,
    Meta,
    Body,
    Template,
    Title,
    About,
    UpstreamDocs,
    Author,
    UnixStyle,
    WinStyle,
    RefVar,
    Input,
    Options,
    OptList,
    MinRequired,
    MaxAllowed,
    Float,
    Signed,
    LRange,
    URange,
    Base,
    Required,
    Default,
    Validator,
    MinLn,
    MaxLn,
    FileName,
    FilePath,
    Lines,
    Left,
    Operator,
    Right,
    Comparison,
    Gate,
    Source,
    Regex,
    SedCmd,
    Len,
    Val,
    Label,
    NewVal,
    Condition,
    Hint,
}

pub(super) static TAGS: &[TagInfo] = &[
    TagInfo {
        tag: Tag::Form,
        name: "Form",
        about: "A whole form.",
        gives: Gives::Nothing,
        takes: Takes::Subtags(&[
            optional(
                Sub::Meta,
                "Meta",
                Inner::Group(Tag::Meta),
                "What the form is for, and who wrote it.",
            ),
            optional(
                Sub::Body,
                "Body",
                many(Sort::Entry),
                "The questions: options, and sections of options.",
            ),
            optional(
                Sub::Template,
                "Template",
                many(Sort::File),
                "The files to write from the answers.",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::Meta,
        name: "Meta",
        about: "What the form is for, and who wrote it.",
        gives: Gives::Nothing,
        takes: Takes::Subtags(&[
            optional(Sub::Title, "Title", one(Sort::Caption), "The heading of the form."),
            optional(
                Sub::About,
                "About",
                one(Sort::Caption),
                "A longer explanation for the person who fills in the form.",
            ),
            optional(
                Sub::UpstreamDocs,
                "UpstreamDocs",
                one(Sort::Text),
                "A link to the program's own documentation.",
            )
            .or("Upstream"),
            optional(
                Sub::Author,
                "Author",
                one(Sort::Caption),
                "Who wrote the form, and how to reach them.",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::FilePath,
        name: "FilePath",
        about: "Where the file is installed.",
        gives: Gives::Nothing,
        takes: Takes::Subtags(&[
            optional(
                Sub::UnixStyle,
                "UnixStyle",
                one(Sort::Text),
                "The folder on Linux, macOS and the like.",
            ),
            optional(Sub::WinStyle, "WinStyle", one(Sort::Text), "The folder on Windows."),
        ]),
    },
    TagInfo {
        tag: Tag::Option,
        name: "Option",
        about: "One question.",
        gives: Gives::One(Sort::Entry),
        takes: Takes::Subtags(&[
            needed(Sub::Title, "Title", one(Sort::Caption), "The question, in a few words."),
            optional(
                Sub::About,
                "About",
                one(Sort::Caption),
                "A longer explanation for the person who fills in the form.",
            ),
            needed(
                Sub::RefVar,
                "RefVar",
                one(Sort::Name),
                "The name of the answer. Elsewhere, `$name` stands for it.",
            ),
            needed(Sub::Input, "Input", one(Sort::Input), "How the question is answered."),
        ]),
    },
    TagInfo {
        tag: Tag::OptSection,
        name: "OptSection",
        about: "A group of questions under a heading.",
        gives: Gives::One(Sort::Entry),
        takes: Takes::Subtags(&[
            needed(Sub::Title, "Title", one(Sort::Caption), "The heading."),
            optional(
                Sub::About,
                "About",
                one(Sort::Caption),
                "A longer explanation for the person who fills in the form.",
            ),
            needed(
                Sub::Options,
                "Options",
                many(Sort::Entry),
                "The options and sections in the group.",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::Dropdown,
        name: "Dropdown",
        about: "One choice from a menu.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Subtags(PICK_ONE),
    },
    TagInfo {
        tag: Tag::RadioButton,
        name: "RadioButton",
        about: "One of several choices that are all in view.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Subtags(PICK_ONE),
    },
    TagInfo {
        tag: Tag::Checkbox,
        name: "Checkbox",
        about: "Any number of choices.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Subtags(&[
            needed(
                Sub::OptList,
                "OptList",
                many(Sort::Choice),
                "The choices. `->` before one picks it by default.",
            ),
            optional(
                Sub::MinRequired,
                "MinRequired",
                one(Sort::Count),
                "The fewest choices to tick.",
            ),
            optional(Sub::MaxAllowed, "MaxAllowed", one(Sort::Count), "The most choices to tick.")
                .or("MaxRequired"),
        ]),
    },
    TagInfo {
        tag: Tag::Number,
        name: "Number",
        about: "A number that is typed in.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Subtags(&[
            optional(
                Sub::Float,
                "Float",
                one(Sort::Bool),
                "Whether fractions are allowed. Blank means False.",
            ),
            optional(
                Sub::Signed,
                "Signed",
                one(Sort::Bool),
                "Whether negative numbers are allowed. Blank means True.",
            ),
            optional(Sub::LRange, "LRange", one(Sort::Number), "The lowest number allowed."),
            optional(Sub::URange, "URange", one(Sort::Number), "The highest number allowed."),
            optional(Sub::Base, "Base", one(Sort::Base), "Bin, Oct, Dec or Hex. Blank means Dec."),
            optional(
                Sub::Required,
                "Required",
                one(Sort::Bool),
                "Whether an answer is needed. Blank means False.",
            ),
            optional(
                Sub::Default,
                "Default",
                one(Sort::Number),
                "The number to use without an answer.",
            ),
            optional(
                Sub::Validator,
                "Validator",
                one(Sort::Validators),
                "Further rules for the answer: MustBe and MustNot tags.",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::TextInput,
        name: "TextInput",
        about: "One line of text.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Subtags(&[
            optional(Sub::MinLn, "MinLn", one(Sort::Count), "The fewest characters."),
            optional(Sub::MaxLn, "MaxLn", one(Sort::Count), "The most characters."),
            optional(
                Sub::Required,
                "Required",
                one(Sort::Bool),
                "Whether an answer is needed. Blank means False.",
            ),
            optional(
                Sub::Default,
                "Default",
                one(Sort::Text),
                "The text to use without an answer.",
            ),
            optional(
                Sub::Validator,
                "Validator",
                one(Sort::Validators),
                "Further rules for the answer: MustBe and MustNot tags.",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::Compound,
        name: "Compound",
        about: "Several labelled inputs that make one answer.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Value(many(Sort::Part)),
    },
    TagInfo {
        tag: Tag::List,
        name: "List",
        about: "An input that can be answered many times.",
        gives: Gives::One(Sort::Input),
        takes: Takes::Subtags(&[
            optional(Sub::MinLn, "MinLn", one(Sort::Count), "The fewest entries."),
            optional(Sub::MaxLn, "MaxLn", one(Sort::Count), "The most entries."),
            optional(
                Sub::Default,
                "Default",
                many(Sort::Any),
                "The entries to use without an answer.",
            ),
            needed(Sub::Input, "Input", one(Sort::Input), "How each entry is answered."),
        ]),
    },
    TagInfo {
        tag: Tag::MustBe,
        name: "MustBe",
        about: "Refuses an answer unless the condition is true.",
        gives: Gives::One(Sort::Validator),
        takes: Takes::Subtags(RULE),
    },
    TagInfo {
        tag: Tag::MustNot,
        name: "MustNot",
        about: "Refuses an answer if the condition is true.",
        gives: Gives::One(Sort::Validator),
        takes: Takes::Subtags(RULE),
    },
    TagInfo {
        tag: Tag::ConFile,
        name: "ConFile",
        about: "One file to write.",
        gives: Gives::One(Sort::File),
        takes: Takes::Subtags(&[
            optional(
                Sub::FileName,
                "FileName",
                one(Sort::Text),
                "The file's name. Blank means the form's name with `.conf`.",
            ),
            optional(
                Sub::FilePath,
                "FilePath",
                Inner::Group(Tag::FilePath),
                "Where the file is installed.",
            ),
            needed(
                Sub::Lines,
                "Lines",
                many(Sort::Printable),
                "The lines of the file. One without a value is left out.",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::Expr,
        name: "Expr",
        about: "Calculates with two numbers.",
        gives: Gives::One(Sort::Number),
        takes: Takes::Subtags(&[
            needed(Sub::Left, "Left", one(Sort::Number), "The first number."),
            needed(Sub::Operator, "Operator", one(Sort::Operator), "One of + - * / // % ^."),
            needed(Sub::Right, "Right", one(Sort::Number), "The second number."),
        ]),
    },
    TagInfo {
        tag: Tag::Length,
        name: "Length",
        about: "Counts the characters of a text or the elements of a list.",
        gives: Gives::One(Sort::Number),
        takes: Takes::Value(one(Sort::Sized)),
    },
    TagInfo {
        tag: Tag::BoolExpr,
        name: "BoolExpr",
        about: "Compares two values.",
        gives: Gives::One(Sort::Bool),
        takes: Takes::Subtags(&[
            needed(Sub::Left, "Left", one(Sort::Printable), "The first value."),
            needed(Sub::Comparison, "Comparison", one(Sort::Comparison), "One of = != > < >= <=."),
            needed(Sub::Right, "Right", one(Sort::Printable), "The second value."),
        ]),
    },
    TagInfo {
        tag: Tag::BoolLog,
        name: "BoolLog",
        about: "Combines two conditions.",
        gives: Gives::One(Sort::Bool),
        takes: Takes::Subtags(&[
            needed(Sub::Left, "Left", one(Sort::Bool), "The first condition."),
            needed(
                Sub::Gate,
                "Gate",
                one(Sort::Gate),
                "How to combine them, such as AND, OR or XOR.",
            ),
            needed(Sub::Right, "Right", one(Sort::Bool), "The second condition."),
        ]),
    },
    TagInfo {
        tag: Tag::RegExp,
        name: "RegExp",
        about: "Tells whether a pattern occurs in a text.",
        gives: Gives::One(Sort::Bool),
        takes: Takes::Subtags(&[
            needed(Sub::Source, "Source", one(Sort::Printable), "The text to search."),
            needed(
                Sub::Regex,
                "Regex",
                one(Sort::Regex),
                "The pattern, bare or as \"/pattern/flags\".",
            ),
        ]),
    },
    TagInfo {
        tag: Tag::SedExp,
        name: "SedExp",
        about: "Replaces parts of a text.",
        gives: Gives::One(Sort::Text),
        takes: Takes::Subtags(&[
            needed(Sub::Source, "Source", one(Sort::Printable), "The text to change."),
            needed(Sub::SedCmd, "SedCmd", one(Sort::Sed), "Commands such as \"s/old/new/g\"."),
        ]),
    },
    TagInfo {
        tag: Tag::Concat,
        name: "Concat",
        about: "Joins values into one text.",
        gives: Gives::One(Sort::Text),
        takes: Takes::Value(many(Sort::Printable)),
    },
    TagInfo {
        tag: Tag::Repeat,
        name: "Repeat",
        about: "A list of one value, repeated.",
        gives: Gives::List,
        takes: Takes::Subtags(&[
            needed(Sub::Len, "Len", one(Sort::Count), "How many times."),
            needed(Sub::Val, "Val", Inner::Element, "The value to repeat."),
        ]),
    },
    TagInfo {
        tag: Tag::Reverse,
        name: "Reverse",
        about: "A list from its end to its start.",
        gives: Gives::List,
        takes: Takes::Value(Inner::SameList),
    },
    TagInfo {
        tag: Tag::ForEach,
        name: "ForEach",
        about: "A list with a new value for each element of another.",
        gives: Gives::List,
        takes: Takes::Subtags(&[
            needed(
                Sub::Label,
                "Label",
                one(Sort::Name),
                "The name of the element. In NewVal, `$name` stands for it.",
            ),
            needed(Sub::Input, "Input", many(Sort::Any), "The list to go through."),
            needed(Sub::NewVal, "NewVal", Inner::Element, "What to make of each element."),
        ]),
    },
    TagInfo {
        tag: Tag::Inset,
        name: "Inset",
        about: "Puts the elements of a list into the list around it.",
        gives: Gives::Elements,
        takes: Takes::Value(Inner::ListOfSame),
    },
    TagInfo {
        tag: Tag::Cond,
        name: "Cond",
        about: "The value of the first pair whose condition is true.",
        gives: Gives::Anything,
        takes: Takes::Value(Inner::Arms),
    },
    TagInfo {
        tag: Tag::CondL,
        name: "CondL",
        about: "A list of the values of all pairs whose condition is true.",
        gives: Gives::List,
        takes: Takes::Value(Inner::ElementArms),
    },
];

const PICK_ONE: &[Subtag] = &[
    needed(
        Sub::OptList,
        "OptList",
        many(Sort::Choice),
        "The choices. `->` before one picks it by default.",
    ),
    optional(
        Sub::Required,
        "Required",
        one(Sort::Bool),
        "Whether an answer is needed. Blank means False.",
    ),
];

const RULE: &[Subtag] = &[
    needed(
        Sub::Condition,
        "Condition",
        one(Sort::Bool),
        "The test. `$this` is the value being checked.",
    ),
    needed(
        Sub::Hint,
        "Hint",
        one(Sort::Caption),
        "What to tell someone whose answer breaks the rule.",
    ),
];

const fn one(sort: Sort) -> Inner {
    Inner::Fixed(Want::one(sort))
}

const fn many(sort: Sort) -> Inner {
    Inner::Fixed(Want::one(sort).list())
}

const fn needed(sub: Sub, name: &'static str, holds: Inner, about: &'static str) -> Subtag {
    Subtag { sub, name, alias: None, holds, is_needed: true, about }
}

const fn optional(sub: Sub, name: &'static str, holds: Inner, about: &'static str) -> Subtag {
    Subtag { is_needed: false, ..needed(sub, name, holds, about) }
}

impl Subtag {
    const fn or(self, alias: &'static str) -> Self {
        Self { alias: Some(alias), ..self }
    }
}
