//! Huge and deep input ends in a result or in an error that names a limit.

use ucfml::{Limits, Report, Value};

/// The text of the first file, or the codes of the errors. It runs on a small stack.
fn run_with(text: String, limits: Limits) -> Result<String, Vec<&'static str>> {
    let run = move || {
        let form = ucfml::parse_with(text, limits)?.clone().check()?;
        let evaluation = form.evaluate(&Value::default()).clone();
        Ok(evaluation.files()?.first().map(|file| file.text().to_owned()).unwrap_or_default())
    };
    let result: Result<String, Report> =
        std::thread::Builder::new().stack_size(2 << 20).spawn(run).unwrap().join().unwrap();
    result.map_err(|report| report.errors().map(|error| error.code()).collect())
}

fn run(text: String) -> Result<String, Vec<&'static str>> {
    run_with(text, Limits::default())
}

fn lines(value: &str) -> String {
    format!("Template: [ConFile: Lines: [\n{value}\n]]")
}

fn nest(open: &str, middle: &str, close: &str, depth: usize) -> String {
    format!("{}{middle}{}", open.repeat(depth), close.repeat(depth))
}

fn option(name: usize, input: &str) -> String {
    format!("Option:\n Title: \"T\"\n RefVar: o{name}\n Input: {input},\n")
}

/// Options that each use the next one, which stands for `NEXT` in `input`.
fn chain(length: usize, input: &str, last: &str) -> String {
    let links: String = (0..length)
        .map(|name| option(name, &input.replace("NEXT", &format!("o{}", name + 1))))
        .collect();
    format!("Body: [\n{links}{}]\n{}", option(length, last), lines("$o0"))
}

#[test]
fn deep_nesting_names_the_limit() {
    for value in [
        nest("[", "", "]", 100_000),
        nest("(", "", "", 100_000),
        nest("$(", "\"a\"", ")", 100_000),
        nest("Reverse: ", "[]", "", 100_000),
    ] {
        assert_eq!(run(lines(&value)), Err(vec!["limit::depth"]));
    }
}

#[test]
fn unclosed_brackets_and_deep_comments_end() {
    assert_eq!(run(format!("Body: {}", "[".repeat(60))), Err(vec!["form::unclosed-bracket"]));
    assert_eq!(run(nest("{-", "", "-}", 100_000) + &lines("1")).unwrap(), "1\n");
    assert_eq!(run("{-".repeat(100_000)), Err(vec!["form::unclosed-comment"]));
}

#[test]
fn nesting_within_the_limit_fits_the_stack() {
    assert_eq!(run(lines(&nest("Concat: [", "1", "]", 126))).unwrap(), "1\n");
    assert_eq!(run(lines(&nest("Cond: [(True, ", "1", ")]", 63))).unwrap(), "1\n");
    assert_eq!(run(lines(&format!("Length: {}", nest("[", "", "]", 126)))).unwrap(), "1\n");
    let sections = nest("OptSection:\n Title: \"S\"\n Options: [\n", "", "]", 127);
    assert_eq!(run(format!("Body: [\n{sections}]\n{}", lines("1"))).unwrap(), "1\n");
    for input in [
        nest("List: Input: ", "Number:", "", 126),
        nest("Compound: [(\"a\", ", "Number:", ")]", 63),
    ] {
        assert_eq!(run(format!("Body: [\n{}]\n{}", option(0, &input), lines("1"))).unwrap(), "1\n");
    }
}

#[test]
fn long_chains_of_references_do_not_recurse() {
    assert_eq!(run(chain(3_000, "Number: Default: $NEXT", "Number: Default: 7")).unwrap(), "7\n");
    assert_eq!(
        run(chain(3_000, "Number: Default: $(\"NEXT\")", "Number: Default: 7")).unwrap(),
        "7\n"
    );
    assert_eq!(
        run(chain(3_000, "Number: Default: $NEXT", "Number: Default: $o0")),
        Err(vec!["form::circle"])
    );
}

#[test]
fn values_that_grow_one_option_at_a_time_meet_a_limit() {
    let doubling =
        chain(50, "TextInput: Default: Concat: [$NEXT, $NEXT]", "TextInput: Default: \"ab\"");
    assert_eq!(
        run_with(doubling, Limits::default().with_expansion(1 << 20)),
        Err(vec!["limit::expansion"])
    );
    let deepening = chain(300, "Dropdown: OptList: [->(\"x\", [$NEXT])]", "Number: Default: 1")
        .replace("\n$o0", "\nLength: $o0");
    assert_eq!(run(deepening), Err(vec!["limit::depth"]));
}

#[test]
fn huge_repeats_and_loops_meet_the_limit() {
    assert_eq!(
        run(lines("Inset:\n Repeat:\n  Len: 9223372036854775807\n  Val: 1")),
        Err(vec!["limit::expansion"])
    );
    let loops = nest(
        "Inset:\n ForEach:\n  Label: x\n  Input: [1, 2, 3, 4]\n  NewVal: Inset: [\n",
        "",
        "]",
        30,
    );
    let limits = Limits::default().with_expansion(1 << 20);
    assert_eq!(run_with(lines(&loops), limits), Err(vec!["limit::expansion"]));
    assert_eq!(
        run_with(format!("Body: [\n{loops}]\nTemplate: []"), limits),
        Err(vec!["limit::expansion"])
    );
}

#[test]
fn a_large_file_is_refused() {
    assert_eq!(
        run_with(lines("1"), Limits::default().with_file_size(8)),
        Err(vec!["limit::file-size"])
    );
}

#[test]
fn ten_thousand_errors_are_all_reported() {
    let unknown: String = (0..10_000).map(|number| format!("$missing{number},\n")).collect();
    assert_eq!(run(lines(&unknown)).unwrap_err().len(), 10_000);
    assert_eq!(run(lines(&"\"open,\n".repeat(10_000))).unwrap_err().len(), 10_000);
}

#[test]
fn compiled_patterns_count_as_data() {
    let limits = Limits::default().with_expansion(1 << 20);
    for tag in
        ["RegExp:\n Source: 1\n Regex: PATTERN,\n", "SedExp:\n Source: 1\n SedCmd: PATTERN,\n"]
    {
        for pattern in [r#""s/\w{4}N//""#, r#"Concat: ["s/\w{4}N//"]"#] {
            let tag = tag.replace("PATTERN", pattern);
            let distinct: String =
                (0..30).map(|number| tag.replace('N', &number.to_string())).collect();
            assert_eq!(run_with(lines(&distinct), limits), Err(vec!["limit::expansion"]), "{tag}");
            assert!(run_with(lines(&tag.repeat(30)), limits).is_ok(), "{tag}");
        }
    }
}

#[test]
fn backtracking_counts_as_data() {
    let sed = format!("SedExp:\n Source: \"{}\"\n SedCmd: \"s/(a|a*)*b\\1//\"", "a".repeat(60));
    let limits = Limits::default().with_expansion(1 << 20);
    assert_eq!(run_with(lines(&sed), limits), Err(vec!["limit::expansion"]));
}
