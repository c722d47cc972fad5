//! Who may use a page, and what a browser may do with it.

use std::fmt;

use axum::extract::{Request, State};
use axum::http::uri::Authority;
use axum::http::{HeaderValue, StatusCode, Uri, header};
use axum::middleware::Next;
use axum::response::{IntoResponse, Response};
use diag::Report;
use subtle::ConstantTimeEq;

use crate::diagnostics;

const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; \
    connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const HEADERS: [(&str, &str); 6] = [
    ("content-security-policy", POLICY),
    ("x-content-type-options", "nosniff"),
    // The address holds the token, and the content may hold secrets.
    ("referrer-policy", "same-origin"),
    ("cache-control", "no-store"),
    ("cross-origin-opener-policy", "same-origin"),
    ("cross-origin-resource-policy", "same-origin"),
];

/// The origin at which a page is served, and the random token that every request must carry.
#[derive(Clone)]
pub struct Access {
    origin: String,
    /// As browsers send it: in lower case, and without the scheme's usual port.
    host: String,
    token: String,
}

impl Access {
    /// Admits requests for `origin`, such as `https://admin.example.com`, with a new token.
    ///
    /// This is the origin that the browser sees, so a proxy in between has to pass `Host` on.
    pub fn new(origin: &str) -> Result<Self, Report> {
        let (origin, host) = normalize(origin).ok_or_else(diagnostics::bad_origin)?;
        let mut random = [0; 16];
        getrandom::fill(&mut random).map_err(diagnostics::no_randomness)?;
        Ok(Self { origin, host, token: format!("{:032x}", u128::from_le_bytes(random)) })
    }

    /// The path of the page within its router: `/`, the token and `/`. Whoever knows it can read
    /// the answers and save.
    pub fn path(&self) -> String {
        format!("/{}/", self.token)
    }

    pub(crate) fn url(&self) -> String {
        format!("{}{}", self.origin, self.path())
    }

    /// Says why, if the request is refused.
    fn admit(&self, request: &Request) -> Result<(), &'static str> {
        let headers = request.headers();
        // HTTP/2 has the host in the address, and no header for it.
        let in_address = request.uri().authority().map(|host| host.as_str().as_bytes());
        let in_headers = headers.get_all(header::HOST).iter().map(HeaderValue::as_bytes);
        let mut hosts = in_headers.chain(in_address).peekable();
        let is_ours = |host: &[u8]| host.eq_ignore_ascii_case(self.host.as_bytes());
        if hosts.peek().is_none() || !hosts.all(is_ours) {
            return Err("The settings page is not served under this host name.");
        }
        if headers.get_all(header::ORIGIN).iter().any(|origin| *origin != self.origin) {
            return Err("Other sites may not use the settings page.");
        }
        let token = request.uri().path().split('/').nth(1).unwrap_or_default();
        if !bool::from(token.as_bytes().ct_eq(self.token.as_bytes())) {
            return Err("This address is incomplete or out of date. \
                Use the one that was given when the settings page was started.");
        }
        Ok(())
    }
}

/// Shows no token.
impl fmt::Debug for Access {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Access").field("origin", &self.origin).finish_non_exhaustive()
    }
}

/// The middleware around every route.
pub(crate) async fn guard(State(access): State<Access>, request: Request, next: Next) -> Response {
    let mut response = match access.admit(&request) {
        Ok(()) => next.run(request).await,
        Err(reason) => (StatusCode::FORBIDDEN, reason).into_response(),
    };
    for (name, value) in HEADERS {
        response.headers_mut().insert(name, HeaderValue::from_static(value));
    }
    response
}

/// The `Origin` and `Host` that a browser sends for an origin.
fn normalize(origin: &str) -> Option<(String, String)> {
    let uri: Uri = origin.to_ascii_lowercase().parse().ok()?;
    let scheme = uri.scheme_str()?;
    let usual_port = match scheme {
        "http" => ":80",
        "https" => ":443",
        _ => return None,
    };
    let host = uri.authority().map(Authority::as_str).filter(|host| !host.contains('@'))?;
    let host = host.strip_suffix(usual_port).unwrap_or(host);
    (uri.path() == "/" && uri.query().is_none())
        .then(|| (format!("{scheme}://{host}"), host.to_owned()))
}
