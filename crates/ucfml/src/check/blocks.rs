//! Tags with their subtags.

use config_value::Text;
use diag::{Diagnostic, TextRange};

use super::types::Type;
use super::{Checker, Role};
use crate::ast::{Block, Member, Node, NodeKind};
use crate::diagnostics::{files, meaning};
use crate::file_name;
use crate::program::{Call, Expr, ExprKind};
use crate::tags::{Gives, Inner, Keyword, Sort, Sub, Tag, Takes, Want};

impl Checker<'_> {
    pub(super) fn block(
        &mut self,
        node: &Node,
        block: &Block,
        want: Want,
    ) -> Result<ExprKind, Diagnostic> {
        if !block.tag.fits(want) {
            return Err(match block.tag {
                Tag::Inset => meaning::inset_outside_list(self.span(block.name)),
                _ => meaning::wrong_type(
                    self.span(block.name),
                    want,
                    self.scope.type_of(node).shape(),
                ),
            });
        }
        let call = self.call(block, want);
        let is_compiled = want.is(Sort::Regex) || want.is(Sort::Sed);
        match is_compiled.then(|| joined_text(&call)).flatten() {
            Some(text) => self.text(&text, node.range, want),
            // The line that could not be read may have allowed what now looks wrong.
            None if !block.strays.is_empty() => Ok(ExprKind::Faulty),
            None => Ok(ExprKind::Call(Box::new(call))),
        }
    }

    pub(super) fn call(&mut self, block: &Block, want: Want) -> Call {
        let outside = (self.role, self.gate);
        self.check_presence(block);
        let inputs_role = match block.tag {
            Tag::Option => self.option(block),
            Tag::ForEach | Tag::Repeat if self.role == Role::Body => self.open_gate(),
            _ => self.role,
        };
        let mut arguments = Vec::with_capacity(block.members.len().max(1));
        if let (Takes::Value(inner), Some(value)) = (&block.tag.info().takes, &block.value) {
            arguments.push((Sub::Value, self.only_value(block.tag, value, inner.within(want))));
        }
        for member in block.members.iter().filter(|member| !member.value.is_blank()) {
            self.role = match member.subtag.sub {
                Sub::Body => Role::Body,
                Sub::Options | Sub::NewVal | Sub::Val => outside.0,
                Sub::Title | Sub::About | Sub::Validator => Role::Free,
                _ => inputs_role,
            };
            arguments.push((member.subtag.sub, self.member(block, member, want)));
        }
        (self.role, self.gate) = outside;
        match block.tag {
            Tag::BoolExpr => self.check_comparison(block),
            Tag::ConFile => self.check_file_name(block),
            Tag::Form => self.check_file_names_differ(block),
            _ => {}
        }
        Call { tag: block.tag, name: block.name, arguments }
    }

    fn member(&mut self, block: &Block, member: &Member, want: Want) -> Expr {
        if let (Inner::Group(_), NodeKind::Block(group)) = (member.subtag.holds, &member.value.kind)
        {
            return Expr {
                range: member.value.range,
                kind: ExprKind::Call(Box::new(self.call(group, want))),
            };
        }
        let outside = self.scope.labels.len();
        self.scope.enter(block, member.subtag.sub);
        let value = self.value(&member.value, member.subtag.holds.within(want));
        self.scope.labels.truncate(outside);
        value
    }

    fn only_value(&mut self, tag: Tag, value: &Node, want: Want) -> Expr {
        let kind = match (tag, &value.kind) {
            (Tag::Cond | Tag::CondL, NodeKind::List(arms)) if self.role == Role::Body => {
                ExprKind::List(
                    arms.iter().map(|arm| self.gated_arm(tag, arm, want.element())).collect(),
                )
            }
            (Tag::Inset, NodeKind::Tuple { parts, arrow: None }) => {
                ExprKind::List(parts.iter().map(|part| self.value(part, want.element())).collect())
            }
            _ => return self.value(value, want),
        };
        Expr { range: value.range, kind }
    }

    /// An arm that decides whether some options are shown.
    fn gated_arm(&mut self, tag: Tag, arm: &Node, want: Want) -> Expr {
        let outer_gate = self.gate;
        self.role = self.open_gate();
        let checked = match &arm.kind {
            NodeKind::Tuple { parts, arrow: None } if let [condition, value] = &parts[..] => {
                let condition = self.value(condition, want.part(0));
                self.role = Role::Body;
                let parts = vec![condition, self.value(value, want.part(1))];
                Expr { range: arm.range, kind: ExprKind::Tuple { parts, arrow: None } }
            }
            _ => self.value(arm, want),
        };
        self.role = Role::Body;
        // An arm of `Cond` also depends on the conditions before it.
        if tag == Tag::CondL {
            self.gate = outer_gate;
        }
        checked
    }

    /// Starts a gate inside the current one, and gives the role of the values that decide it.
    fn open_gate(&mut self) -> Role {
        let gate = self.graph.add_vertex();
        if let Some(outer) = self.gate.replace(gate) {
            self.graph.add_edge(gate, outer, TextRange::default());
        }
        Role::Feeds(gate)
    }

    /// Enters an option into the graph, and gives the role of its input.
    fn option(&mut self, option: &Block) -> Role {
        let names = &self.scope.declarations.names;
        let written = option
            .get(Sub::RefVar)
            .and_then(|name| Some((name.range, names.get_full(name.text()?)?)));
        let Some((range, (id, name))) = written else { return Role::Free };
        if let Some(gate) = self.gate {
            self.graph.add_edge(id, gate, range);
        }
        let has_fixed_input = option.get(Sub::Input).is_some_and(
            |input| matches!(&input.kind, NodeKind::Block(input) if input.tag.info().gives == Gives::One(Sort::Input)),
        );
        if has_fixed_input && self.role == Role::Body {
            let first = *self.shown.entry((id, self.gate)).or_insert(range);
            if first != range {
                self.report.push(meaning::repeated_name(self.span(range), self.span(first), name));
            }
        }
        Role::Feeds(id)
    }

    fn check_presence(&mut self, block: &Block) {
        if self.tree.is_cut_short {
            return;
        }
        if block.value.as_ref().is_some_and(Node::is_blank) {
            self.report.push(meaning::blank(self.span(block.name), block.tag.name()));
        }
        let mut missing = Vec::new();
        for subtag in block.tag.subtags().iter().filter(|subtag| subtag.is_needed) {
            match block.member(subtag.sub) {
                Some(member) if member.value.is_blank() => {
                    self.report.push(meaning::blank(self.span(member.name), subtag.name))
                }
                Some(_) => {}
                None => missing.push(subtag.name),
            }
        }
        // Each line that could not be read may have been meant as one of them.
        if missing.len() > block.strays.len() {
            self.report.push(meaning::missing_subtags(self.span(block.name), block.tag, &missing));
        }
    }

    fn check_comparison(&mut self, block: &Block) {
        let [left, right] = [Sub::Left, Sub::Right].map(|sub| {
            let side = block.get(sub)?;
            match self.scope.type_of(side) {
                Type::One(sort @ (Sort::Text | Sort::Number | Sort::Bool)) => {
                    Some((sort, self.span(side.range)))
                }
                _ => None,
            }
        });
        let needs_order = block.get(Sub::Comparison).is_some_and(
            |sign| matches!(sign.kind, NodeKind::Keyword(Keyword::Comparison(comparison)) if comparison.needs_order()),
        );
        if needs_order {
            let unordered =
                [left, right].into_iter().flatten().find(|(sort, _)| *sort != Sort::Number);
            self.report.extend(unordered.map(|(sort, span)| meaning::no_order(span, sort)));
        } else if let Some(((left, _), (right, span))) =
            left.zip(right).filter(|(left, right)| left.0 != right.0)
        {
            self.report.push(meaning::incomparable(span, left, right));
        }
    }

    fn check_file_name(&mut self, file: &Block) {
        let Some((name, range)) = written_file_name(file) else { return };
        if let Err(problem) = file_name::normalize(name) {
            self.report.push(files::bad_file_name(self.span(range), problem));
        }
    }

    /// Looks at the files that are written whatever the answers are.
    fn check_file_names_differ(&mut self, form: &Block) {
        let Some(NodeKind::List(listed)) = form.get(Sub::Template).map(|template| &template.kind)
        else {
            return;
        };
        let default = file_name::default_for(self.source);
        let mut seen = foldhash::HashMap::default();
        for file in listed {
            let NodeKind::Block(file) = &file.kind else { continue };
            let is_blank =
                file.get(Sub::FileName).is_none_or(|it| matches!(it.kind, NodeKind::Blank));
            let default = (is_blank && file.strays.is_empty()).then_some((&default, file.name));
            let Some((name, range)) = written_file_name(file).or(default) else { continue };
            let Ok(name) = file_name::normalize(name) else { continue };
            if let Some(first) = seen.insert(name.clone(), range) {
                self.report.push(files::repeated_file(self.span(range), self.span(first), &name));
            }
        }
    }
}

fn written_file_name(file: &Block) -> Option<(&Text, TextRange)> {
    let name = file.get(Sub::FileName)?;
    Some((name.text().filter(|text| !text.is_empty())?, name.range))
}

/// The result of a `Concat` of plain texts.
fn joined_text(call: &Call) -> Option<Text> {
    let pieces =
        call.get(Sub::Value).filter(|_| call.tag == Tag::Concat)?.elements()?.iter().map(|piece| {
            match &piece.kind {
                ExprKind::Text(text) => Some(text.as_str()),
                _ => None,
            }
        });
    pieces.collect::<Option<String>>().map(Text::from)
}
