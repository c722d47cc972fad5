//! The template.

use config_value::Text;
use foldhash::HashMap;

use super::Evaluator;
use super::value::{Scope, Val};
use crate::diagnostics::{files as diagnostics, meaning};
use crate::evaluation::Setting;
use crate::program::Call;
use crate::tags::{Sort, Sub, Tag, Want};
use crate::{File, file_name};

impl<'p> Evaluator<'p> {
    pub(super) fn files(&mut self) -> Vec<File> {
        let root = &self.program.root;
        let Some(template) = root.get(Sub::Template) else {
            self.fail(root.name, meaning::no_template);
            return Vec::new();
        };
        let (mut files, mut names) = (Vec::new(), HashMap::default());
        self.each_element(template, &Scope::default(), &mut |evaluator, file, range| {
            files.extend(match file {
                Val::Tag(call, scope) if call.tag == Tag::ConFile => {
                    evaluator.file(call, scope, &mut names)
                }
                other => evaluator.mismatch(other, range, Want::one(Sort::File)),
            });
        });
        for file in &files {
            let mut folders = file.name().match_indices('/').map(|(end, _)| &file.name()[..end]);
            if let Some(other) = folders.find_map(|folder| {
                self.spend(folder.len(), file.span.range()).and(names.get(folder))
            }) {
                self.fail(file.name.span.range(), |span| {
                    diagnostics::file_as_folder(span, other.clone())
                });
            }
        }
        files
    }

    /// `names` holds the files so far.
    fn file(
        &mut self,
        call: &'p Call,
        scope: &Scope<'p>,
        names: &mut HashMap<Text, diag::Span>,
    ) -> Option<File> {
        self.spend(size_of::<File>(), call.name)?;
        let name = self.file_name(call, scope, names);
        let [unix_path, windows_path] = [Sub::UnixStyle, Sub::WinStyle]
            .map(|sub| self.path(call.group(Sub::FilePath)?, sub, scope));
        let mut text = String::new();
        self.each_element(call.get(Sub::Lines)?, scope, &mut |evaluator, line, range| {
            if evaluator.print(line, range, &mut text).is_some() {
                text.push('\n');
            }
        });
        Some(File { name: name?, unix_path, windows_path, text, span: self.span(call.name) })
    }

    fn file_name(
        &mut self,
        call: &'p Call,
        scope: &Scope<'p>,
        names: &mut HashMap<Text, diag::Span>,
    ) -> Option<Setting> {
        let (doubts, range) = (self.doubts, call.range_of(Sub::FileName));
        let mut name = self.setting(call, Sub::FileName, scope).unwrap_or_else(|| Setting {
            text: file_name::default_for(&self.program.source),
            span: self.span(range),
            is_from_answers: false,
        });
        let normalized = file_name::normalize(&name.text);
        name.text = normalized
            .map_err(|problem| {
                self.fail_if_sure(doubts, range, |span| diagnostics::bad_file_name(span, problem))
            })
            .ok()?;
        if let Some(first) = names.insert(name.text.clone(), name.span.clone()) {
            self.fail_if_sure(doubts, range, |span| {
                diagnostics::repeated_file(span, first, &name.text)
            });
            return None;
        }
        Some(name)
    }

    fn path(&mut self, paths: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<Setting> {
        let doubts = self.doubts;
        let path = self.setting(paths, sub, scope)?;
        if path.is_from_answers && file_name::climbs(&path.text) {
            self.fail_if_sure(doubts, path.span.range(), diagnostics::path_climbs);
            return None;
        }
        Some(path)
    }

    /// A name or path, unless it is blank.
    fn setting(&mut self, call: &'p Call, sub: Sub, scope: &Scope<'p>) -> Option<Setting> {
        let reads = self.reads;
        let text = self.text(call, sub, scope).filter(|text| !text.is_empty())?;
        Some(Setting {
            text,
            span: self.span(call.range_of(sub)),
            is_from_answers: self.reads != reads,
        })
    }
}
