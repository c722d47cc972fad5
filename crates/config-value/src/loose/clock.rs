//! Durations as .NET writes them: `1.02:03:04.5`.

use chrono::TimeDelta;

use crate::Duration;
use crate::time::scan::Scanner;

pub(super) fn read(text: &str) -> Option<Duration> {
    let mut scanner = Scanner::new(text);
    let is_negative = scanner.eat("-");
    let first = scanner.number(1..=9)?;
    let after_days = if text.matches(':').count() == 3 { ":" } else { "." };
    let (days, hours) =
        if scanner.eat(after_days) { (first, scanner.number(1..=2)?) } else { (0, first) };
    let minutes = scanner.number_after(":", 1..=2)?;
    let (seconds, nanoseconds) =
        if scanner.eat(":") { (scanner.number(1..=2)?, scanner.fraction()?) } else { (0, 0) };
    if !scanner.is_done() || hours >= 24 || minutes >= 60 || seconds >= 60 {
        return None;
    }
    let length = TimeDelta::new(
        i64::from(days) * 86_400 + i64::from(hours * 3600 + minutes * 60 + seconds),
        nanoseconds,
    )?;
    Some(Duration::written(text, if is_negative { -length } else { length }))
}
