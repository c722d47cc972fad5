//! What an editor needs to know about a policy, however broken its text is.

mod complete;
mod glossary;

use diag::editor::{self, Completion, Hover, Role, Symbol, Token};
use diag::{Limits, Report, Source, Span, TextRange};
use foldhash::HashMap;

use crate::ast::{BlockKind, File, LiteralKind, Values};
use crate::parse::{self, Lexeme, LexemeKind};
use crate::program::{Program, Variable};

/// Reads and checks a policy, without verifying it.
pub fn analyze(source: impl Into<Source>) -> impl editor::Analysis + 'static {
    let source = source.into();
    let (file, program, report) = crate::check::inspect(&source, Limits::default());
    let (comments, lexemes) =
        parse::lexemes(source.text()).partition(|it| it.kind == LexemeKind::Comment);
    Analysis { source, file, program, report, lexemes, comments }
}

/// The diagnostics that verification adds to those of [`analyze`]: none while the policy has other
/// errors. It uses the embedded solver, whatever `CONFIG` says, and can take seconds.
#[cfg(feature = "verify")]
pub fn verify(source: impl Into<Source>) -> Report {
    let options = crate::CheckOptions::default().with_skip_verification(true);
    let policy = crate::parse(source).and_then(|ast| ast.check_with(options));
    policy.map(|policy| policy.verify().report()).unwrap_or_default()
}

struct Analysis {
    source: Source,
    file: File,
    program: Program,
    report: Report,
    /// All but the comments.
    lexemes: Vec<Lexeme>,
    comments: Vec<Lexeme>,
}

impl editor::Analysis for Analysis {
    fn diagnostics(&self) -> Report {
        self.report.clone()
    }

    fn tokens(&self) -> Vec<Token> {
        let roles = self.declared_roles();
        let token = |(index, lexeme): (usize, &Lexeme)| {
            Some(Token::new(lexeme.range, self.role(index, &roles)?))
        };
        let mut tokens: Vec<_> = self.lexemes.iter().enumerate().filter_map(token).collect();
        tokens.extend(self.comments.iter().map(|comment| Token::new(comment.range, Role::Comment)));
        tokens.sort_by_key(|token| token.range);
        tokens
    }

    fn outline(&self) -> Vec<Symbol> {
        let file = &self.file;
        let settings = file.settings.iter().map(|setting| {
            let range = setting.value.as_ref().map_or(setting.key.range, |value| value.range);
            Symbol::new(&setting.key.text, Role::Property, range, setting.key.range)
        });
        let variables = file
            .declarations
            .iter()
            .map(|it| Symbol::new(&it.name.text, Role::Variable, it.values_range, it.name.range));
        let rules = file
            .rules
            .iter()
            .map(|it| Symbol::new(&it.name.text, Role::Function, it.range, it.name.range));
        let mut loose: Vec<_> =
            settings.chain(variables).chain(rules).filter(|it| !it.name.is_empty()).collect();
        loose.sort_by_key(|symbol| symbol.range);

        let mut loose = loose.into_iter().peekable();
        let mut outline = Vec::new();
        for block in file.blocks.iter().filter(|block| block.kind != BlockKind::Variables) {
            let mut up_to = |end| {
                std::iter::from_fn(|| loose.next_if(|it| it.range.start() < end))
                    .collect::<Vec<_>>()
            };
            outline.extend(up_to(block.range.start()));
            let name = file
                .domain
                .as_ref()
                .filter(|it| !it.text.is_empty() && block.range.touches(it.range.end()));
            let name = name.map_or(block.keyword, |name| name.range);
            let symbol = Symbol::new(self.source.slice(name), Role::Namespace, block.range, name);
            outline.push(symbol.with_children(up_to(block.range.end())));
        }
        outline.extend(loose);
        outline
    }

    fn completions(&self, offset: usize) -> Vec<Completion> {
        self.complete(self.source.text().floor_char_boundary(offset))
    }

    fn hover(&self, offset: usize) -> Option<Hover> {
        let index = self.word_at(offset)?;
        let (range, word) = (self.lexemes[index].range, self.text(index));
        match self.role(index, &self.declared_roles())? {
            Role::Variable => {
                let (range, variable) = self.variable_at(index)?;
                let code = format!("{}: {}", variable.name, self.values(variable));
                Some(Hover::new(range, code, glossary::domain(variable)))
            }
            Role::Function if self.text(index + 1) != "(" => {
                let rule = self.file.rules.iter().find(|rule| rule.name.range == range)?;
                Some(Hover::new(range, parse::one_line(&self.source, rule.range), ""))
            }
            Role::Choice | Role::Namespace => None,
            _ => glossary::entry(word)
                .map(|(code, description)| Hover::new(range, code, description)),
        }
    }

    fn definition(&self, offset: usize) -> Option<Span> {
        let index = self.word_at(offset)?;
        (self.role(index, &self.declared_roles())? == Role::Variable).then_some(())?;
        let (_, variable) = self.variable_at(index)?;
        // An undeclared member leads to the object that it belongs to.
        let owner =
            self.program.paths.owner(&variable.name).filter(|_| variable.declared.is_none());
        Some(self.source.span(owner.map_or(variable, |slot| &self.program.variables[slot]).range))
    }
}

impl Analysis {
    /// The roles of the words that the syntax tree knows better than their neighbours do, by offset.
    fn declared_roles(&self) -> HashMap<usize, Role> {
        let file = &self.file;
        let mut roles = HashMap::default();
        let mut add = |range: TextRange, role| {
            roles.entry(range.start()).or_insert(role);
        };
        file.blocks.iter().for_each(|block| add(block.keyword, Role::Keyword));
        file.domain.iter().for_each(|name| add(name.range, Role::Namespace));
        for rule in &file.rules {
            add(rule.range, Role::Keyword);
            add(rule.name.range, Role::Function);
        }
        for setting in &file.settings {
            add(setting.key.range, Role::Property);
            setting.value.iter().for_each(|value| add(value.range, Role::Choice));
        }
        for declaration in &file.declarations {
            match &declaration.values {
                Values::Type(_) => add(declaration.values_range, Role::Type),
                Values::Set(members) => {
                    let words = members.iter().filter(|it| matches!(it.kind, LiteralKind::Word(_)));
                    words.for_each(|word| add(word.range, Role::Choice));
                }
                _ => {}
            }
        }
        roles
    }

    fn role(&self, index: usize, declared: &HashMap<usize, Role>) -> Option<Role> {
        let Lexeme { kind, range } = self.lexemes[index];
        Some(match kind {
            LexemeKind::Comment => Role::Comment,
            LexemeKind::String => Role::String,
            LexemeKind::Number => Role::Number,
            LexemeKind::Symbol if self.text(index) == ".." => Role::Operator,
            LexemeKind::Symbol
                if self.text(index).starts_with(['=', '!', '<', '>', '+', '-', '*', '/', '%']) =>
            {
                Role::Operator
            }
            LexemeKind::Symbol => return None,
            _ if self.text_before(index) == "." => Role::Variable,
            LexemeKind::Reserved => Role::Keyword,
            LexemeKind::Word => match (declared.get(&range.start()), self.text(index + 1)) {
                (Some(role), _) => *role,
                (None, "(") => Role::Function,
                (None, "{") => Role::Keyword,
                (None, _) => Role::Variable,
            },
        })
    }

    /// The index of the word that touches an offset.
    fn word_at(&self, offset: usize) -> Option<usize> {
        let first = self.lexemes.partition_point(|lexeme| lexeme.range.end() < offset);
        let mut touching =
            (first..self.lexemes.len()).take_while(|at| self.lexemes[*at].range.touches(offset));
        touching.find(|index| self.is_word(*index))
    }

    fn is_word(&self, index: usize) -> bool {
        matches!(self.lexemes[index].kind, LexemeKind::Word | LexemeKind::Reserved)
    }

    /// The index of the first word of the dotted name that ends with the word at `last`.
    fn path_start(&self, last: usize) -> usize {
        let mut first = last;
        while first >= 2 && self.text_before(first) == "." && self.is_word(first - 2) {
            first -= 2;
        }
        first
    }

    /// The variable that a word ends or, failing that, the shortest that it is a part of.
    fn variable_at(&self, index: usize) -> Option<(TextRange, &Variable)> {
        let (paths, first) = (&self.program.paths, self.path_start(index));
        let mut node = crate::program::Paths::ROOT;
        for word in (first..).step_by(2) {
            node = paths.member(node, self.text(word))?;
            if let Some(slot) = paths.nodes[node].slot.filter(|_| word >= index) {
                let range = self.lexemes[first].range.cover(self.lexemes[word].range);
                return Some((range, &self.program.variables[slot]));
            }
            if self.text(word + 1) != "." {
                break;
            }
        }
        None
    }

    /// What stands, or would stand, after the colon of a variable's declaration.
    fn values<'a>(&'a self, variable: &'a Variable) -> &'a str {
        variable
            .declared
            .as_ref()
            .map_or(glossary::type_name(variable.ty), |it| it.text(&self.source))
    }

    fn text(&self, index: usize) -> &str {
        self.lexemes.get(index).map_or("", |lexeme| self.source.slice(lexeme.range))
    }

    fn text_before(&self, index: usize) -> &str {
        index.checked_sub(1).map_or("", |index| self.text(index))
    }
}
