//! Save: files, answers and downloads.

use std::fs;

use tempfile::TempDir;
use ucfml_web::{Format, Page, Target};

use crate::support::{Client, answers, form};

const LEVEL: &str = r#"Dropdown: OptList: [->("Low", 1), ("High", 2)]"#;
const MODE: &str = r#"Dropdown: OptList: [("Fast", "fast")]"#;

struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    /// Serves a page that saves here.
    fn client(&self, page: Page, format: Format) -> Client {
        let page = page.with_target(Target::folder(self.0.path()));
        Client::new(page.with_answers_file(self.0.path().join("kept/answers"), format))
    }

    fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }

    fn write(&self, name: &str, text: &str) {
        fs::write(self.0.path().join(name), text).unwrap();
    }
}

fn port_form() -> Page {
    form(&[("port", "Number:\n  URange: 99\n  Default: 80")], r#"["top", $port]"#)
}

#[test]
fn fault_stops_everything() {
    let folder = Folder::new();
    let mut client = folder.client(port_form(), Format::Json);
    client.type_in("port", "100");
    assert_eq!(client.save()["focus"], client.id("port"));
    assert_eq!(fs::read_dir(folder.0.path()).unwrap().count(), 0);
}

#[test]
fn file_is_replaced_only_by_the_change_that_was_shown() {
    let folder = Folder::new();
    folder.write("app.conf", "top\n1\n");
    let mut client = folder.client(port_form(), Format::Json);
    client.save();
    assert_eq!([client.texts("del"), client.texts("ins")], [["1"], ["80"]]);
    assert_eq!(folder.read("kept/answers"), None);

    folder.write("app.conf", "top\n2\n");
    client.confirm();
    assert_eq!(client.texts("del"), ["2"]);
    assert_eq!(folder.read("app.conf").unwrap(), "top\n2\n");

    client.confirm();
    assert_eq!(folder.read("app.conf").unwrap(), "top\n80\n");
    assert_eq!(folder.read("app.conf.bak").unwrap(), "top\n2\n");
    assert!(client.save()["dialog"].is_null() && client.texts("#status")[0].starts_with("Saved"));
    assert_eq!(folder.read("app.conf.bak.1"), None);
}

#[test]
fn change_of_line_ends_alone_is_put_in_words() {
    let folder = Folder::new();
    folder.write("app.conf", "top\r\n80\r\n");
    let mut client = folder.client(port_form(), Format::Json);
    client.save();
    assert!(client.texts("dialog")[0].contains("Only the line ends or the encoding change"));
}

#[test]
fn failed_write_is_shown_and_can_be_tried_again() {
    let folder = Folder::new();
    let in_the_way = folder.0.path().join("app.conf");
    fs::create_dir(&in_the_way).unwrap();
    let mut client = folder.client(port_form(), Format::Json);
    client.type_in("port", "22");
    client.save();
    client.reload();
    assert!(client.texts(".problems")[0].starts_with("Nothing was saved"));
    assert_eq!(client.attributes("input", "value"), ["22"]);

    fs::remove_dir(in_the_way).unwrap();
    folder.write("kept", "a file where a folder is needed");
    client.save();
    assert!(client.texts(".problems")[0].starts_with("The files were saved, but"));
    assert_eq!(folder.read("app.conf").unwrap(), "top\n22\n");

    fs::remove_file(folder.0.path().join("kept")).unwrap();
    client.save();
    assert_eq!(client.texts(".problems").len(), 0);
    assert!(folder.read("kept/answers").unwrap().contains("22"));
}

#[test]
fn kept_answers_give_the_same_page_in_every_format() {
    let options = [
        ("untouched", "Number: Default: 1"),
        ("cleared", "Number: Default: 2"),
        ("zeros", "TextInput:"),
        ("hex", "Number: Base: Hex"),
        ("pair", r#"Compound: [("x", Number: Float: True), ("y", Number: Default: 3)]"#),
        ("level", LEVEL),
        ("mode", MODE),
    ];
    let page =
        || form(&options, "[$untouched, $cleared, $zeros, $hex, $pair.x, $pair.y, $level, $mode]");
    for format in [Format::Json, Format::Toml, Format::Yaml] {
        let folder = Folder::new();
        let mut client = folder.client(page(), format);
        for (label, text) in [("cleared", ""), ("zeros", "007"), ("hex", "10"), ("x", "2.50")] {
            client.type_in(label, text);
        }
        client.pick("level", "High");
        client.pick("mode", "Not set");
        client.save();
        assert_eq!(folder.read("app.conf").unwrap(), "1\n007\n0x10\n2.5\n3\n2\n");

        let text = folder.read("kept/answers").unwrap();
        let kept = format.read(text.as_str(), Default::default()).unwrap().value;
        assert!(kept.get("untouched").is_none() && kept.get("pair").unwrap().get("y").is_none());
        let next = Client::new(page().with_answers(kept.as_table().unwrap().clone()));
        assert_eq!(next.preview(), client.preview(), "{text}");
    }
}

#[test]
fn toml_refuses_a_blank_that_would_come_back_as_the_default() {
    let folder = Folder::new();
    let mut client = folder.client(form(&[("level", LEVEL)], "[$level]"), Format::Toml);
    client.pick("level", "Not set");
    client.save();
    insta::assert_snapshot!(client.texts(".problems li").concat());
    assert_eq!(folder.read("app.conf"), None);
}

#[test]
fn answers_never_replace_a_generated_file() {
    let folder = Folder::new();
    let page = port_form().with_answers_file(folder.0.path().join("./app.conf"), Format::Json);
    let mut client = Client::new(page.with_target(Target::folder(folder.0.path())));
    client.save();
    assert!(client.texts(".problems")[0].contains("would replace the form's own file"));
    assert_eq!(folder.read("app.conf"), None);
}

#[test]
fn hidden_answers_are_kept_and_those_without_an_option_are_not() {
    let folder = Folder::new();
    let options = [("new", "Number: Default: 5"), ("hidden", "Cond: [(False, TextInput:)]")];
    let page = form(&options, "[$new]").with_answers(answers(r#"{"hidden": "x", "old": 1}"#));
    let mut client = folder.client(page, Format::Toml);
    assert_eq!(client.texts("#left-out code"), ["old"]);
    client.save();
    assert_eq!(folder.read("app.conf").unwrap(), "5\n");
    assert_eq!(folder.read("kept/answers").unwrap(), "hidden = \"x\"\n");
}

#[test]
fn without_a_target_finished_files_are_downloads() {
    let mut client = Client::new(port_form());
    client.save();
    let link = client.attributes("dialog a", "href").remove(0);
    let response = client.get(&link);
    assert_eq!(response.body(), "top\n80\n");
    assert_eq!(
        response.headers()["content-disposition"],
        "attachment; filename*=UTF-8''app%2Econf"
    );
    assert_eq!(client.get("download?file=c1").status(), 404);
    client.type_in("port", "100");
    assert_eq!(client.get(&link).status(), 409);
}
