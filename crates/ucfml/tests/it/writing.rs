//! Plans, backups and links.

use std::fs;
use std::path::Path;

use tempfile::TempDir;
use ucfml::{File, Plan, Report, Target};

use crate::support::{form, json};

/// Files that each hold `new`, from their `FileName` and path. `$name` is the answer `link/x`.
fn files(files: &[(&str, &str)]) -> Vec<File> {
    let file = |(name, path): &(&str, &str)| {
        format!(
            "ConFile:\n FileName: {name}\n FilePath:\n  UnixStyle: \"{path}\"\n  WinStyle: \"{path}\"\n Lines: [\"new\"],\n"
        )
    };
    let listed: String = files.iter().map(file).collect();
    let text = format!(
        "Body: [\nOption:\n Title: \"N\"\n RefVar: name\n Input: TextInput:]\nTemplate: [\n{listed}]"
    );
    form(&text).evaluate(&json(r#"{"name": "link/x"}"#)).files().unwrap().to_vec()
}

fn plan(names: &[&str], folder: &Path) -> Result<Plan, Report> {
    let quoted: Vec<String> = names.iter().map(|name| format!("\"{name}\"")).collect();
    Plan::new(
        &files(&quoted.iter().map(|name| (name.as_str(), "")).collect::<Vec<_>>()),
        &Target::folder(folder),
    )
}

fn folder_with(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

/// Each thing in a folder as `name=content`.
fn contents(folder: &Path) -> Vec<String> {
    let describe = |entry: fs::DirEntry| {
        format!(
            "{}={}",
            entry.file_name().display(),
            fs::read_to_string(entry.path()).unwrap_or_default().trim()
        )
    };
    let mut contents: Vec<String> =
        fs::read_dir(folder).unwrap().map(|entry| describe(entry.unwrap())).collect();
    contents.sort();
    contents
}

#[test]
fn a_plan_shows_what_is_there_and_writes_nothing() {
    let folder = folder_with(&[("a", "old"), ("b", "new\n")]);
    let plan = plan(&["a", "b", "sub/c"], folder.path()).unwrap();
    let seen: Vec<_> = plan
        .changes()
        .iter()
        .map(|change| (change.present(), change.is_unchanged(), change.backup().is_some()))
        .collect();
    assert_eq!(
        seen,
        [(Some(&b"old"[..]), false, true), (Some(b"new\n"), true, false), (None, false, false)]
    );
    assert_eq!(contents(folder.path()), ["a=old", "b=new"]);
}

#[test]
fn a_backup_takes_no_name_that_is_in_use() {
    let folder = folder_with(&[("a", "old"), ("a.bak", "older")]);
    plan(&["a", "a.bak.1"], folder.path()).unwrap().write().unwrap();
    assert_eq!(contents(folder.path()), ["a.bak.1=new", "a.bak.2=old", "a.bak=older", "a=new"]);
}

#[test]
fn a_late_failure_takes_everything_back() {
    let folder = folder_with(&[("a", "old"), ("z", "old")]);
    let plan = plan(&["a", "sub/deep/b", "z"], folder.path()).unwrap();
    fs::write(folder.path().join("z"), "edited").unwrap();
    assert!(plan.write().unwrap_err().to_string().contains("in the meantime"));
    assert_eq!(contents(folder.path()), ["a=old", "z=edited"]);
}

#[test]
fn a_folder_in_the_way_is_an_error() {
    let folder = folder_with(&[]);
    fs::create_dir(folder.path().join("a")).unwrap();
    let report = plan(&["a"], folder.path()).unwrap_err();
    insta::assert_snapshot!(
        report.render().replace(&folder.path().join("a").display().to_string(), "out/a")
    );
}

#[test]
fn install_paths() {
    let target = Target::install()
        .with_home(Some("home".into()))
        .with_environment(|name| (name == "APP").then(|| "mail".into()));
    for (name, path, expected) in [
        ("\"rc\"", "~", "home/rc"),
        ("\"rc\"", "~/rc", "home/rc"),
        ("\"rc\"", "~/rc/", "home/rc/rc"),
        ("\"d/rc\"", "~/%APP%/d/rc", "home/mail/d/rc"),
        ("\"rc\"", "100%/%APP%~", "100%/mail~/rc"),
        ("$name", "~/x", "home/x"),
        ("\"home\"", "~", "home/home"),
    ] {
        assert_eq!(target.path_of(&files(&[(name, path)])[0]).unwrap(), Path::new(expected));
    }
}

#[test]
#[cfg(unix)]
fn install_paths_that_lead_nowhere() {
    let files =
        files(&[("\"a\"", ""), ("\"b\"", "~/x"), ("\"c\"", "~kim/x"), ("\"d\"", "%EMPTY%/x")]);
    let target = Target::install().with_home(None).with_environment(|_| Some("".into()));
    insta::assert_snapshot!(Plan::new(&files, &target).unwrap_err().render());
}

#[test]
fn one_file_is_replaced_without_a_backup() {
    let folder = folder_with(&[("a", "old")]);
    ucfml::write_atomically(folder.path().join("a"), "new").unwrap();
    assert_eq!(contents(folder.path()), ["a=new"]);
}

#[cfg(unix)]
mod unix {
    use std::os::unix::fs::{PermissionsExt, symlink};

    use super::*;

    #[test]
    fn permissions_stay_with_the_file_and_its_backup() {
        let folder = folder_with(&[("a", "old"), ("plain", "")]);
        let mode =
            |name| fs::metadata(folder.path().join(name)).unwrap().permissions().mode() & 0o777;
        fs::set_permissions(folder.path().join("a"), fs::Permissions::from_mode(0o740)).unwrap();
        plan(&["a", "b"], folder.path()).unwrap().write().unwrap();
        assert_eq!([mode("a"), mode("a.bak"), mode("b")], [0o740, 0o740, mode("plain")]);
    }

    #[test]
    fn a_link_stays_a_link() {
        let (folder, elsewhere) = (folder_with(&[]), folder_with(&[("real", "old")]));
        symlink(elsewhere.path().join("real"), folder.path().join("a")).unwrap();
        symlink(elsewhere.path().join("absent"), folder.path().join("b")).unwrap();
        plan(&["a", "b"], folder.path()).unwrap().write().unwrap();
        assert_eq!(contents(elsewhere.path()), ["absent=new", "real=new"]);
        assert_eq!(contents(folder.path()), ["a.bak=old", "a=new", "b=new"]);
        assert!(folder.path().join("a").is_symlink());
    }

    #[test]
    fn links_that_are_refused() {
        let (folder, elsewhere) = (folder_with(&[]), folder_with(&[]));
        symlink(elsewhere.path(), folder.path().join("link")).unwrap();
        symlink("a", folder.path().join("b")).unwrap();
        let files = files(&[("$name", ""), ("\"a\"", ""), ("\"b\"", "")]);
        insta::assert_snapshot!(
            Plan::new(&files, &Target::folder(folder.path())).unwrap_err().render()
        );
    }
}
