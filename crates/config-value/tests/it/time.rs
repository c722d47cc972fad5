//! Date-times and durations in ISO 8601 and shorthand.

use config_value::{DateTime, Duration};

fn moment(text: &str) -> DateTime {
    text.parse().unwrap()
}

#[test]
fn every_iso_form_is_read_in_full() {
    let forms = [
        ("2025-01-09", "2025-01-09"),
        ("20250109T071500Z", "2025-01-09T07:15:00Z"),
        ("2025-W02-4", "2025-01-09"),
        ("2025-009", "2025-01-09"),
        ("07:15", "07:15:00"),
        ("T0715", "07:15:00"),
        ("2025-01-09 07:15:00,123456789-00:30", "2025-01-09T07:15:00.123456789-00:30"),
        ("2025-01-09t07:15:00z", "2025-01-09T07:15:00Z"),
        ("2025-01-09T07Z", "2025-01-09T07:00:00Z"),
        ("2025-01-09T24:00", "2025-01-10T00:00:00"),
        ("2016-12-31T23:59:60Z", "2016-12-31T23:59:60Z"),
    ];
    for (text, iso) in forms {
        assert_eq!((moment(text).as_str(), moment(text).to_iso().as_str()), (text, iso));
    }
}

#[test]
fn what_the_iso_parser_would_let_through_is_refused() {
    let texts = [
        "2025-02-30",
        "2025-0109",
        "2025-01-09x",
        "2025-366",
        "07:15.5",
        "07:15:00.",
        "24:00",
        "2025-01-09 07",
        "2025-01-09T07.5",
        "2025-01-09T24:01",
        "07:1500",
        "0715",
        "07:15Zz",
        "07:15+24:00",
        "é",
        "",
    ];
    for text in texts {
        assert!(text.parse::<DateTime>().is_err(), "{text}");
    }
}

#[test]
fn date_times_compare_as_instants() {
    assert_eq!(moment("2025-01-09"), moment("2025-01-09T01:00+01:00"));
    assert!(moment("2025-01-09T00:00:00.000000001") > moment("2025-01-09"));
    assert!(moment("08:00+02:00") < moment("07:00"));
    assert_eq!(moment("00:00").partial_cmp(&moment("1970-01-01")), None);
}

#[test]
fn durations_are_exact() {
    let seconds = |text: &str| text.parse::<Duration>().unwrap().length().as_seconds_f64();
    assert_eq!(seconds("1y1mo1w1d"), 403.0 * 86_400.0);
    assert_eq!(seconds("1m500ms"), 60.5);
    assert_eq!(seconds("-1.5h"), -5400.0);
    assert_eq!(seconds("P1MT1M"), 30.0 * 86_400.0 + 60.0);
    assert_eq!(seconds("PT0,5H"), 1800.0);
    assert_eq!(seconds("P0000-01-01T00:00:05"), 31.0 * 86_400.0 + 5.0);
    assert_eq!(seconds("P0000-00-00T01:30:00"), 5400.0);
    assert_eq!(seconds("P00000001T000000"), 86_400.0);
    assert!("P0000-01-01T00:00:00-05:00".parse::<Duration>().is_err());
    assert_eq!("PT0.000001S".parse::<Duration>().unwrap().length().num_nanoseconds(), Some(1000));
}

#[test]
fn malformed_durations_are_refused() {
    for text in [
        "",
        "s",
        "PT",
        "P1DT",
        "P1S",
        "2m5",
        "1s1s",
        "3 s",
        "1,500ms",
        "5M",
        "9999999999999999999y",
    ] {
        assert!(text.parse::<Duration>().is_err(), "{text}");
    }
}

#[test]
fn a_duration_made_by_a_program_reads_back() {
    for milliseconds in [0, 1500, -86_400_001] {
        let duration = Duration::from(chrono::TimeDelta::milliseconds(milliseconds));
        assert_eq!(duration.as_str().parse(), Ok(duration));
    }
}
