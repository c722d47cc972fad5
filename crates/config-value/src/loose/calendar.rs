//! Dates and times as people write them.

use chrono::{FixedOffset, NaiveDate, NaiveTime};

use crate::DateTime;
use crate::time::scan::Scanner;

pub(super) fn read(text: &str) -> Option<DateTime> {
    if let Ok(seconds) = text.parse() {
        let moment = chrono::DateTime::from_timestamp(seconds, 0)?.naive_utc();
        return Some(DateTime::written(
            text,
            Some(moment.date()),
            Some(moment.time()),
            FixedOffset::east_opt(0),
        ));
    }
    let mut scanner = Scanner::new(text);
    let date = date(&mut scanner)?;
    if scanner.is_done() {
        return Some(DateTime::written(text, Some(date), None, None));
    }
    (scanner.skip_spaces() || scanner.eat("T")).then_some(())?;
    let time = time(&mut scanner)?;
    scanner.skip_spaces();
    let offset = if scanner.is_done() { None } else { Some(zone(&mut scanner)?) };
    scanner.is_done().then(|| DateTime::written(text, Some(date), Some(time), offset))
}

fn date(scanner: &mut Scanner) -> Option<NaiveDate> {
    if let Some(year) = scanner.number(4..=4) {
        let separator = ["-", "/"].into_iter().find(|separator| scanner.eat(separator))?;
        let month = scanner.number(1..=2)?;
        return NaiveDate::from_ymd_opt(
            year.cast_signed(),
            month,
            scanner.number_after(separator, 1..=2)?,
        );
    }
    let month = scanner.number(1..=2)?;
    let day = scanner.number_after("/", 1..=2)?;
    NaiveDate::from_ymd_opt(scanner.number_after("/", 4..=4)?.cast_signed(), month, day)
}

fn time(scanner: &mut Scanner) -> Option<NaiveTime> {
    let hour = scanner.number(1..=2)?;
    let minute = scanner.number_after(":", 2..=2)?;
    let (second, nanosecond) =
        if scanner.eat(":") { (scanner.number(2..=2)?, scanner.fraction()?) } else { (0, 0) };
    scanner.skip_spaces();
    let hour = match [("AM", 0), ("PM", 12)].into_iter().find(|(half, _)| scanner.eat(half)) {
        Some((_, start)) if (1..=12).contains(&hour) => start + hour % 12,
        Some(_) => return None,
        None => hour,
    };
    NaiveTime::from_hms_nano_opt(hour, minute, second, nanosecond)
}

fn zone(scanner: &mut Scanner) -> Option<FixedOffset> {
    if scanner.eat("Z") {
        return FixedOffset::east_opt(0);
    }
    let (_, sign) = [("+", 1), ("-", -1)].into_iter().find(|(sign, _)| scanner.eat(sign))?;
    let (hours, minutes) = match scanner.number(4..=4) {
        Some(both) => (both / 100, both % 100),
        None => (scanner.number(2..=2)?, scanner.number_after(":", 2..=2)?),
    };
    FixedOffset::east_opt(sign * (hours * 3600 + minutes * 60).cast_signed())
        .filter(|_| minutes < 60)
}
