//! Who may use the page, and what text can do on it.

use axum::Router;
use axum::http::Request;
use axum::routing::get;
use serde_json::json;
use ucfml_web::{Access, Server, Target};

use crate::support::{Client, HOST, ORIGIN, answers, form, page, send};

fn client() -> Client {
    Client::new(form(&[("name", "TextInput:")], "[$name]"))
}

#[test]
fn every_route_needs_the_token() {
    let (client, other) = (client(), client());
    let prefixes = ["/", "//", &other.path, &format!("{}/", &client.path[..32])];
    for prefix in prefixes {
        for route in ["", "edit", "save", "download?file=c0", "page.js", "page.css", "other"] {
            for method in ["GET", "POST"] {
                let request = Request::builder().method(method).uri(format!("{prefix}{route}"));
                let response = client.send(request.header("host", HOST), "");
                assert_eq!(response.status(), 403, "{method} {prefix}{route}");
                assert!(!format!("{response:?}").contains(&client.path[1..33]));
            }
        }
    }
}

#[test]
fn other_hosts_and_origins_are_refused() {
    let client = client();
    let status = |headers: &[(&str, &str)]| {
        let request = Request::get(&client.path);
        let request =
            headers.iter().fold(request, |request, &(name, value)| request.header(name, value));
        client.send(request, "").status()
    };
    assert_eq!(status(&[("host", "Settings.Test:8000"), ("origin", ORIGIN)]), 200);
    assert_eq!(status(&[]), 403);
    assert_eq!(status(&[("host", HOST), ("host", "other.test")]), 403);
    for host in ["other.test:8000", "settings.test", "settings.test:8001", "a.settings.test:8000"] {
        assert_eq!(status(&[("host", host)]), 403, "{host}");
    }
    for origin in
        ["null", "http://other.test", "https://settings.test:8000", "http://settings.test"]
    {
        assert_eq!(status(&[("host", HOST), ("origin", origin)]), 403, "{origin}");
    }
}

#[test]
fn origin_is_matched_as_browsers_write_it() {
    let access = Access::new("HTTPS://Settings.Test:443/").unwrap();
    let request = Request::get(format!("https://settings.test{}", access.path()));
    let router = form(&[], "[]").into_router(access);
    assert_eq!(send(router, request.header("origin", "https://settings.test"), "").status(), 200);
}

#[test]
fn origin_is_a_scheme_and_a_host() {
    for origin in ["settings.test", "ftp://settings.test", "http://a@settings.test", "http://a/b"] {
        assert!(Access::new(origin).is_err(), "{origin}");
    }
    insta::assert_snapshot!(Access::new("").unwrap_err().render());
}

#[test]
fn server_is_on_the_loopback_address_and_names_a_port_in_use() {
    let server = Server::bind(form(&[], "[]"), 0).unwrap();
    let url = server.url();
    let port = url.strip_prefix("http://127.0.0.1:").unwrap().split('/').next().unwrap();
    let report = Server::bind(form(&[], "[]"), port.parse().unwrap()).unwrap_err();
    insta::assert_snapshot!(report.render().replace(port, "PORT"));
}

#[test]
fn large_and_malformed_requests_change_nothing() {
    let mut client = client();
    let edit = |text: String| json!([{"visit": 1, "number": 1, "control": client.id("name"), "action": "type", "text": text}]);
    assert_eq!(client.post("edit", edit("x".repeat(1 << 20)).to_string()).status(), 413);
    for body in ["", "{", "[{}]", &"[".repeat(100_000)] {
        assert!(client.post("edit", body.to_owned()).status().is_client_error());
    }
    let plain = Request::post(format!("{}edit", client.path)).header("host", HOST);
    assert_eq!(client.send(plain, edit("x".into()).to_string()).status(), 415);
    assert_eq!(client.get("save").status(), 405);
    client.reload();
    assert_eq!(client.preview(), "");
}

#[test]
fn every_response_has_a_strict_policy() {
    let client = client();
    let refused = client.send(Request::get("/"), "");
    for response in [client.get(""), client.get("page.js"), client.get("other"), refused] {
        let header = |name| response.headers()[name].to_str().unwrap();
        let policy = header("content-security-policy");
        assert!(
            policy.starts_with("default-src 'none';") && policy.contains("frame-ancestors 'none'")
        );
        assert!(!policy.contains("unsafe") && !policy.contains(['*', ':']));
        assert_eq!(header("x-content-type-options"), "nosniff");
        assert_eq!(header("cache-control"), "no-store");
        assert_eq!(header("referrer-policy"), "same-origin");
    }
}

#[test]
fn only_web_addresses_become_links() {
    let cases = [
        ("https://example.org/a?b#c", Some("https://example.org/a?b#c")),
        ("HTTP://example.org", Some("HTTP://example.org")),
        ("example.org/manual", Some("https://example.org/manual")),
        ("javascript:void(0)", None),
        ("javascript://example.org/", None),
        ("data:text/html,a.b", None),
        ("file:///manual.html", None),
        ("//example.org", None),
        ("../manual.html", None),
        ("man 5 ssh_config", None),
    ];
    for (written, link) in cases {
        let client = Client::new(page(&format!("Meta: UpstreamDocs: \"{written}\"\nTemplate: []")));
        assert_eq!(client.attributes("header a", "href"), Vec::from_iter(link), "{written}");
        assert_eq!(client.texts("header")[0].contains(written), link.is_none(), "{written}");
    }
}

#[test]
fn text_from_the_form_and_the_answers_stays_text() {
    const MARKUP: &str = "\"'><mark>&amp;";
    let text = include_str!("everywhere.ucfml").replace('@', &MARKUP.replace('"', "\\\""));
    let given = answers(&json!({format!("old{MARKUP}"): 1, "text": MARKUP}).to_string());
    let folder = tempfile::tempdir().unwrap();
    let mut client =
        Client::new(page(&text).with_answers(given).with_target(Target::folder(folder.path())));
    let shows_as_text = |client: &Client, selectors: &[&str]| {
        assert_eq!(client.texts("mark"), [""; 0]);
        for selector in selectors {
            assert!(client.texts(selector).concat().contains(MARKUP), "{selector}");
        }
    };
    shows_as_text(&client, &["title", "h1", "header .about", ".credits", "section h2", "legend"]);
    shows_as_text(
        &client,
        &["label", ".help", ".fault", "option", ".option", "#left-out", ".file h3"],
    );
    assert_eq!(client.attributes("input[type=text]", "value")[0], MARKUP);

    client.type_in(MARKUP, &format!("{MARKUP}!"));
    client.save();
    client.type_in(MARKUP, &format!("{MARKUP}?"));
    client.save();
    shows_as_text(&client, &["#preview pre", "dialog h3", "dialog del", "dialog ins"]);
}

#[test]
fn router_works_under_a_prefix_and_leaves_the_service_alone() {
    let page = form(&[("name", "TextInput:")], "[$name]");
    let mut client = Client::under("/teams/7/settings", page, |router| {
        Router::new().route("/health", get("fine")).nest("/teams/{team}/settings", router)
    });
    let addresses =
        [client.attributes("script", "src"), client.attributes("link", "href")].concat();
    assert_eq!(addresses.len(), 3);
    for address in addresses {
        assert_eq!(client.get(&address).status(), 200, "{address}");
    }
    client.type_in("name", "nested");
    client.save();
    assert_eq!(client.get(&client.attributes("dialog a", "href")[0]).body(), "nested\n");

    let get = |path: &str| client.send(Request::get(path).header("host", HOST), "");
    assert_eq!(get("/teams/7/settings/guess/").status(), 403);
    assert_eq!(client.send(Request::get("/health"), "").body(), "fine");
    let redirect = get(client.path.trim_end_matches('/'));
    assert_eq!(redirect.headers()["location"], client.path.replace("/teams/7/settings", "."));
}

#[test]
fn debug_output_holds_no_secret() {
    let access = Access::new(ORIGIN).unwrap();
    assert!(!format!("{access:?}").contains(access.path().trim_matches('/')));
    let page =
        form(&[("name", "TextInput:")], "[]").with_answers(answers(r#"{"name": "hunter2"}"#));
    assert!(!format!("{page:?}").contains("hunter2"));
}
