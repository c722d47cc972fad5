//! Options give the same values in whatever order they are written.

use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;
use ucfml::Value;

use crate::support::form;

/// An option that depends on earlier ones, which are picked by position.
#[derive(Clone, Debug)]
struct Sketch {
    /// It is shown if this option's value is at least 2.
    gate: Option<Index>,
    /// Its default is this option's value plus 1.
    base: Option<Index>,
    /// This option decides `Required`, which changes no value, so it matters only for the order.
    bystander: Option<Index>,
    computes_name: bool,
    computes_references: bool,
}

fn sketch() -> impl Strategy<Value = Sketch> {
    any::<(Option<Index>, Option<Index>, Option<Index>, bool, bool)>().prop_map(
        |(gate, base, bystander, computes_name, computes_references)| Sketch {
            gate,
            base,
            bystander,
            computes_name,
            computes_references,
        },
    )
}

fn earlier(index: Option<Index>, position: usize) -> Option<usize> {
    index.filter(|_| position > 0).map(|index| index.index(position))
}

fn written(sketch: &Sketch, position: usize) -> String {
    let reference = |index| {
        earlier(index, position).map(|other| {
            if sketch.computes_references {
                format!("$(\"o{other}\")")
            } else {
                format!("$o{other}")
            }
        })
    };
    let at_least = |value: String, least| {
        format!("Cond: [(\nBoolExpr:\n Left: {value}\n Comparison: >=\n Right: {least},\n")
    };
    let name = if sketch.computes_name {
        format!("Concat: [\"o\", {position}]")
    } else {
        format!("o{position}")
    };
    let base = reference(sketch.base).unwrap_or((position % 3).to_string());
    let required =
        reference(sketch.bystander).map(|value| at_least(value, 0) + "False)]").unwrap_or_default();
    let default = format!("Expr:\n     Left: {base}\n     Operator: +\n     Right: 1");
    let option = format!(
        "Option:\n Title: \"T\"\n RefVar: {name}\n Input:\n  Number:\n   Required: {required}\n   Default:\n    {default}\n"
    );
    reference(sketch.gate)
        .map_or(option.clone(), |value| format!("{}{option})]", at_least(value, 2)))
}

/// The values, worked out from first to last.
fn expected(sketches: &[Sketch]) -> String {
    let mut values: Vec<Option<usize>> = Vec::new();
    for (position, sketch) in sketches.iter().enumerate() {
        let is_shown = earlier(sketch.gate, position).is_none_or(|other| values[other] >= Some(2));
        let base = earlier(sketch.base, position).map_or(Some(position % 3), |other| values[other]);
        values.push(base.filter(|_| is_shown).map(|base| base + 1));
    }
    values
        .iter()
        .enumerate()
        .filter_map(|(position, value)| Some(format!("{position}={}\n", (*value)?)))
        .collect()
}

#[test]
fn a_long_chain_of_generated_options_is_no_circle() {
    let input = "RadioButton:\n   Required: $(\"absent\")\n   OptList: [->(\"y\", True)]";
    let link = |position: usize| {
        let gate =
            if position == 0 { "True".to_owned() } else { format!("$(\"o{}\")", position - 1) };
        format!(
            "Cond: [({gate},\nOption:\n Title: \"T\"\n RefVar: Concat: [\"o\", {position}]\n Input:\n  {input})],\n"
        )
    };
    let evaluation =
        form(&format!("Body: [\n{}]\nTemplate: []", (0..40).rev().map(link).collect::<String>()))
            .evaluate(&Value::default());
    assert_eq!((evaluation.fields().count(), evaluation.report().len()), (40, 0));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(6), failure_persistence: None, cases: 100, ..ProptestConfig::default() })]

    #[test]
    fn shuffled_options_give_the_same_file(
        sketches in prop::collection::vec(sketch(), 30),
        order in Just((0..30).collect::<Vec<usize>>()).prop_shuffle(),
    ) {
        let body: Vec<String> = order.iter().map(|&position| written(&sketches[position], position)).collect();
        let lines: String = (0..sketches.len()).map(|position| format!("Concat: [\"{position}=\", $(\"o{position}\")],")).collect();
        let text = format!("Body: [\n{}]\nTemplate: [ConFile: Lines: [{lines}]]", body.join(",\n"));
        let evaluation = form(&text).evaluate(&Value::default());
        prop_assert_eq!(evaluation.files().unwrap()[0].text(), expected(&sketches));
    }
}
