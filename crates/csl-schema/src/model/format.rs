//! The formats of `@format`.

/// A built-in format. Its pattern is the language's, with ASCII classes and without look-ahead.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    Email,
    Uuid,
    Ipv4,
    Ipv6,
    Url,
    Phone,
}

const OCTET: &str = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
const HEX: &str = "[0-9a-fA-F]";

impl Format {
    pub const ALL: [Self; 6] =
        [Self::Email, Self::Uuid, Self::Ipv4, Self::Ipv6, Self::Url, Self::Phone];

    pub fn name(self) -> &'static str {
        match self {
            Self::Email => "email",
            Self::Uuid => "uuid",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Url => "url",
            Self::Phone => "phone",
        }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Email => "an e-mail address",
            Self::Uuid => "a UUID",
            Self::Ipv4 => "an IPv4 address",
            Self::Ipv6 => "an IPv6 address",
            Self::Url => "a URL",
            Self::Phone => "a phone number",
        }
    }

    /// What the format wants. The patterns are stricter than people expect.
    pub fn advice(self) -> &'static str {
        match self {
            Self::Email => "write it in lower case, with a dot in the domain: `ada@example.com`",
            Self::Uuid => {
                "write groups of 8, 4, 4, 4 and 12 hexadecimal digits, joined by `-` and without braces"
            }
            Self::Ipv4 => {
                "write four numbers from 0 to 255, without leading zeros, a port or a mask: `192.0.2.1`"
            }
            Self::Ipv6 => {
                "write groups of hexadecimal digits, without brackets, a port or a mask: `2001:db8::1`"
            }
            Self::Url => {
                "the scheme, if any, is `http`, `https` or `ftp`; the host is an IPv4 address or has a dot and an \
                 ending of 2 to 6 letters, so `localhost` does not count"
            }
            Self::Phone => {
                "write up to four groups of digits with at most one space, `-` or `.` between: `+1 (555) 010-0199`"
            }
        }
    }

    /// A pattern that matches a whole text of this format.
    pub fn pattern(self) -> String {
        let body = match self {
            Self::Email => email(),
            Self::Uuid => format!("{HEX}{{8}}(?:-{HEX}{{4}}){{3}}-{HEX}{{12}}"),
            Self::Ipv4 => format!(r"(?:{OCTET}\.){{3}}{OCTET}"),
            Self::Ipv6 => ipv6(),
            Self::Url => url(),
            Self::Phone => {
                r"\+?[0-9]{1,4}[. -]?\(?[0-9]{1,4}\)?[. -]?[0-9]{1,4}[. -]?[0-9]{1,9}".to_owned()
            }
        };
        format!("^(?:{body})$")
    }
}

fn email() -> String {
    let atom = "[a-z0-9!#$%&'*+/=?^_`{|}~-]+";
    let control = r"\x01-\x08\x0b\x0c\x0e-\x1f";
    let escaped = r"\\[\x01-\x09\x0b\x0c\x0e-\x7f]";
    let quoted = format!(r#""(?:[{control}\x21\x23-\x5b\x5d-\x7f]|{escaped})*""#);
    let label = "[a-z0-9](?:[a-z0-9-]*[a-z0-9])?";
    let tagged = format!(r"[a-z0-9-]*[a-z0-9]:(?:[{control}\x21-\x7f]|{escaped})+");
    format!(
        r"(?:{atom}(?:\.{atom})*|{quoted})@(?:(?:{label}\.)+{label}|\[(?:{OCTET}\.){{3}}(?:{OCTET}|{tagged})\])"
    )
}

fn ipv6() -> String {
    let group = format!("{HEX}{{1,4}}");
    let mut forms = vec![format!("(?:{group}:){{7}}{group}"), format!("(?:{group}:){{1,7}}:")];
    forms.extend(
        (1..=6).map(|before| format!("(?:{group}:){{1,{before}}}(?::{group}){{1,{}}}", 7 - before)),
    );
    forms.push(format!(":(?:(?::{group}){{1,7}}|:)"));
    forms.push(format!("fe80:(?::{HEX}{{0,4}}){{0,4}}%[0-9a-zA-Z]+"));
    // The language's pattern for a dotted ending has no 120 to 199, and no dot after 250 to 255.
    let low = "(?:2[0-4][0-9]|1[01][0-9]|[1-9]?[0-9])";
    forms.push(format!(r"::(?:ffff(?::0{{1,4}})?:)?(?:25[0-5]|{low}\.){{3}}(?:25[0-5]|{low})"));
    forms.join("|")
}

fn url() -> String {
    let blank = r"\t-\r ";
    let user = format!("(?:[^{blank}]+@)?");
    let label = "[A-Za-z0-9](?:[A-Za-z0-9-]{0,61}[A-Za-z0-9])?";
    let host = format!(r"(?:(?:{label}\.)+[A-Za-z]{{2,6}}|(?:[0-9]{{1,3}}\.){{3}}[0-9]{{1,3}})");
    let rest =
        format!(r"(?::[0-9]{{2,5}})?(?:/[^{blank}?#]*)?(?:\?[^{blank}#]*)?(?:#[^{blank}]*)?");
    format!("(?:(?:https?|ftp)://)?{user}{host}{rest}")
}
