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

#[rustfmt::skip]
pub(super) static TAGS: &[TagInfo] = &[
    TagInfo {
        tag: Tag::Form, name: "Form", gives: Gives::Nothing,
        about: "A whole form.",
        takes: Takes::Subtags(&[
            optional(Sub::Meta, "Meta", Inner::Group(Tag::Meta), "What the form is for, and who wrote it."),
            optional(Sub::Body, "Body", many(Sort::Entry), "The questions: options, and sections of options."),
            optional(Sub::Template, "Template", many(Sort::File), "The files to write from the answers."),
        ]),
    },
    TagInfo {
        tag: Tag::Meta, name: "Meta", gives: Gives::Nothing,
        about: "What the form is for, and who wrote it.",
        takes: Takes::Subtags(&[
            optional(Sub::Title, "Title", one(Sort::Caption), "The heading of the form."),
            optional(Sub::About, "About", one(Sort::Caption), "A longer explanation for the person who fills in the form."),
            optional(Sub::UpstreamDocs, "UpstreamDocs", one(Sort::Text), "A link to the program's own documentation.").or("Upstream"),
            optional(Sub::Author, "Author", one(Sort::Caption), "Who wrote the form, and how to reach them."),
        ]),
    },
    TagInfo {
        tag: Tag::FilePath, name: "FilePath", gives: Gives::Nothing,
        about: "Where the file is installed.",
        takes: Takes::Subtags(&[
            optional(Sub::UnixStyle, "UnixStyle", one(Sort::Text), "The folder on Linux, macOS and the like."),
            optional(Sub::WinStyle, "WinStyle", one(Sort::Text), "The folder on Windows."),
        ]),
    },
    TagInfo {
        tag: Tag::Option, name: "Option", gives: Gives::One(Sort::Entry),
        about: "One question.",
        takes: Takes::Subtags(&[
            needed(Sub::Title, "Title", one(Sort::Caption), "The question, in a few words."),
            optional(Sub::About, "About", one(Sort::Caption), "A longer explanation for the person who fills in the form."),
            needed(Sub::RefVar, "RefVar", one(Sort::Name), "The name of the answer. Elsewhere, `$name` stands for it."),
            needed(Sub::Input, "Input", one(Sort::Input), "How the question is answered."),
        ]),
    },
    TagInfo {
        tag: Tag::OptSection, name: "OptSection", gives: Gives::One(Sort::Entry),
        about: "A group of questions under a heading.",
        takes: Takes::Subtags(&[
            needed(Sub::Title, "Title", one(Sort::Caption), "The heading."),
            optional(Sub::About, "About", one(Sort::Caption), "A longer explanation for the person who fills in the form."),
            needed(Sub::Options, "Options", many(Sort::Entry), "The options and sections in the group."),
        ]),
    },
    TagInfo {
        tag: Tag::Dropdown, name: "Dropdown", gives: Gives::One(Sort::Input),
        about: "One choice from a menu.",
        takes: Takes::Subtags(PICK_ONE),
    },
    TagInfo {
        tag: Tag::RadioButton, name: "RadioButton", gives: Gives::One(Sort::Input),
        about: "One of several choices that are all in view.",
        takes: Takes::Subtags(PICK_ONE),
    },
    TagInfo {
        tag: Tag::Checkbox, name: "Checkbox", gives: Gives::One(Sort::Input),
        about: "Any number of choices.",
        takes: Takes::Subtags(&[
            needed(Sub::OptList, "OptList", many(Sort::Choice), "The choices. `->` before one picks it by default."),
            optional(Sub::MinRequired, "MinRequired", one(Sort::Count), "The fewest choices to tick."),
            optional(Sub::MaxAllowed, "MaxAllowed", one(Sort::Count), "The most choices to tick.").or("MaxRequired"),
        ]),
    },
    TagInfo {
        tag: Tag::Number, name: "Number", gives: Gives::One(Sort::Input),
        about: "A number that is typed in.",
        takes: Takes::Subtags(&[
            optional(Sub::Float, "Float", one(Sort::Bool), "Whether fractions are allowed. Blank means False."),
            optional(Sub::Signed, "Signed", one(Sort::Bool), "Whether negative numbers are allowed. Blank means True."),
            optional(Sub::LRange, "LRange", one(Sort::Number), "The lowest number allowed."),
            optional(Sub::URange, "URange", one(Sort::Number), "The highest number allowed."),
            optional(Sub::Base, "Base", one(Sort::Base), "Bin, Oct, Dec or Hex. Blank means Dec."),
            optional(Sub::Required, "Required", one(Sort::Bool), "Whether an answer is needed. Blank means False."),
            optional(Sub::Default, "Default", one(Sort::Number), "The number to use without an answer."),
            optional(Sub::Validator, "Validator", one(Sort::Validators), "Further rules for the answer: MustBe and MustNot tags."),
        ]),
    },
    TagInfo {
        tag: Tag::TextInput, name: "TextInput", gives: Gives::One(Sort::Input),
        about: "One line of text.",
        takes: Takes::Subtags(&[
            optional(Sub::MinLn, "MinLn", one(Sort::Count), "The fewest characters."),
            optional(Sub::MaxLn, "MaxLn", one(Sort::Count), "The most characters."),
            optional(Sub::Required, "Required", one(Sort::Bool), "Whether an answer is needed. Blank means False."),
            optional(Sub::Default, "Default", one(Sort::Text), "The text to use without an answer."),
            optional(Sub::Validator, "Validator", one(Sort::Validators), "Further rules for the answer: MustBe and MustNot tags."),
        ]),
    },
    TagInfo {
        tag: Tag::Compound, name: "Compound", gives: Gives::One(Sort::Input),
        about: "Several labelled inputs that make one answer.",
        takes: Takes::Value(many(Sort::Part)),
    },
    TagInfo {
        tag: Tag::List, name: "List", gives: Gives::One(Sort::Input),
        about: "An input that can be answered many times.",
        takes: Takes::Subtags(&[
            optional(Sub::MinLn, "MinLn", one(Sort::Count), "The fewest entries."),
            optional(Sub::MaxLn, "MaxLn", one(Sort::Count), "The most entries."),
            optional(Sub::Default, "Default", many(Sort::Any), "The entries to use without an answer."),
            needed(Sub::Input, "Input", one(Sort::Input), "How each entry is answered."),
        ]),
    },
    TagInfo {
        tag: Tag::MustBe, name: "MustBe", gives: Gives::One(Sort::Validator),
        about: "Refuses an answer unless the condition is true.",
        takes: Takes::Subtags(RULE),
    },
    TagInfo {
        tag: Tag::MustNot, name: "MustNot", gives: Gives::One(Sort::Validator),
        about: "Refuses an answer if the condition is true.",
        takes: Takes::Subtags(RULE),
    },
    TagInfo {
        tag: Tag::ConFile, name: "ConFile", gives: Gives::One(Sort::File),
        about: "One file to write.",
        takes: Takes::Subtags(&[
            optional(Sub::FileName, "FileName", one(Sort::Text), "The file's name. Blank means the form's name with `.conf`."),
            optional(Sub::FilePath, "FilePath", Inner::Group(Tag::FilePath), "Where the file is installed."),
            needed(Sub::Lines, "Lines", many(Sort::Printable), "The lines of the file. One without a value is left out."),
        ]),
    },
    TagInfo {
        tag: Tag::Expr, name: "Expr", gives: Gives::One(Sort::Number),
        about: "Calculates with two numbers.",
        takes: Takes::Subtags(&[
            needed(Sub::Left, "Left", one(Sort::Number), "The first number."),
            needed(Sub::Operator, "Operator", one(Sort::Operator), "One of + - * / // % ^."),
            needed(Sub::Right, "Right", one(Sort::Number), "The second number."),
        ]),
    },
    TagInfo {
        tag: Tag::Length, name: "Length", gives: Gives::One(Sort::Number),
        about: "Counts the characters of a text or the elements of a list.",
        takes: Takes::Value(one(Sort::Sized)),
    },
    TagInfo {
        tag: Tag::BoolExpr, name: "BoolExpr", gives: Gives::One(Sort::Bool),
        about: "Compares two values.",
        takes: Takes::Subtags(&[
            needed(Sub::Left, "Left", one(Sort::Printable), "The first value."),
            needed(Sub::Comparison, "Comparison", one(Sort::Comparison), "One of = != > < >= <=."),
            needed(Sub::Right, "Right", one(Sort::Printable), "The second value."),
        ]),
    },
    TagInfo {
        tag: Tag::BoolLog, name: "BoolLog", gives: Gives::One(Sort::Bool),
        about: "Combines two conditions.",
        takes: Takes::Subtags(&[
            needed(Sub::Left, "Left", one(Sort::Bool), "The first condition."),
            needed(Sub::Gate, "Gate", one(Sort::Gate), "How to combine them, such as AND, OR or XOR."),
            needed(Sub::Right, "Right", one(Sort::Bool), "The second condition."),
        ]),
    },
    TagInfo {
        tag: Tag::RegExp, name: "RegExp", gives: Gives::One(Sort::Bool),
        about: "Tells whether a pattern occurs in a text.",
        takes: Takes::Subtags(&[
            needed(Sub::Source, "Source", one(Sort::Printable), "The text to search."),
            needed(Sub::Regex, "Regex", one(Sort::Regex), "The pattern, bare or as \"/pattern/flags\"."),
        ]),
    },
    TagInfo {
        tag: Tag::SedExp, name: "SedExp", gives: Gives::One(Sort::Text),
        about: "Replaces parts of a text.",
        takes: Takes::Subtags(&[
            needed(Sub::Source, "Source", one(Sort::Printable), "The text to change."),
            needed(Sub::SedCmd, "SedCmd", one(Sort::Sed), "Commands such as \"s/old/new/g\"."),
        ]),
    },
    TagInfo {
        tag: Tag::Concat, name: "Concat", gives: Gives::One(Sort::Text),
        about: "Joins values into one text.",
        takes: Takes::Value(many(Sort::Printable)),
    },
    TagInfo {
        tag: Tag::Repeat, name: "Repeat", gives: Gives::List,
        about: "A list of one value, repeated.",
        takes: Takes::Subtags(&[
            needed(Sub::Len, "Len", one(Sort::Count), "How many times."),
            needed(Sub::Val, "Val", Inner::Element, "The value to repeat."),
        ]),
    },
    TagInfo {
        tag: Tag::Reverse, name: "Reverse", gives: Gives::List,
        about: "A list from its end to its start.",
        takes: Takes::Value(Inner::SameList),
    },
    TagInfo {
        tag: Tag::ForEach, name: "ForEach", gives: Gives::List,
        about: "A list with a new value for each element of another.",
        takes: Takes::Subtags(&[
            needed(Sub::Label, "Label", one(Sort::Name), "The name of the element. In NewVal, `$name` stands for it."),
            needed(Sub::Input, "Input", many(Sort::Any), "The list to go through."),
            needed(Sub::NewVal, "NewVal", Inner::Element, "What to make of each element."),
        ]),
    },
    TagInfo {
        tag: Tag::Inset, name: "Inset", gives: Gives::Elements,
        about: "Puts the elements of a list into the list around it.",
        takes: Takes::Value(Inner::ListOfSame),
    },
    TagInfo {
        tag: Tag::Cond, name: "Cond", gives: Gives::Anything,
        about: "The value of the first pair whose condition is true.",
        takes: Takes::Value(Inner::Arms),
    },
    TagInfo {
        tag: Tag::CondL, name: "CondL", gives: Gives::List,
        about: "A list of the values of all pairs whose condition is true.",
        takes: Takes::Value(Inner::ElementArms),
    },
];

#[rustfmt::skip]
const PICK_ONE: &[Subtag] = &[
    needed(Sub::OptList, "OptList", many(Sort::Choice), "The choices. `->` before one picks it by default."),
    optional(Sub::Required, "Required", one(Sort::Bool), "Whether an answer is needed. Blank means False."),
];

#[rustfmt::skip]
const RULE: &[Subtag] = &[
    needed(Sub::Condition, "Condition", one(Sort::Bool), "The test. `$this` is the value being checked."),
    needed(Sub::Hint, "Hint", one(Sort::Caption), "What to tell someone whose answer breaks the rule."),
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
