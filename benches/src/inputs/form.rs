//! A settings form. Each section has five options, of which the last depends on two others.

use super::each;

const OPTIONS_IN_A_SECTION: usize = 5;

const SECTION: &str = r#"OptSection:
      Title: "Server #"
      Options:
        [ Option:
            Title: "Host name"
            About: "The name by which clients reach this server."
            RefVar: host_#
            Input:
              TextInput:
                Required: True
                Validator:
                  MustBe:
                    Condition:
                      RegExp:
                        Source: $this
                        Regex: "^[a-z0-9.-]+$"
                    Hint: "Use small letters, digits, dots and dashes."
        , Option:
            Title: "Port"
            RefVar: port_#
            Input:
              Number:
                LRange: 1
                URange: 65535
                Default: 8080
        , Option:
            Title: "Log level"
            RefVar: log_#
            Input:
              Dropdown:
                OptList: [("Errors", "error"), ->("Warnings", "warn"), ("Everything", "debug")]
        , Option:
            Title: "Encrypt connections"
            RefVar: tls_#
            Input:
              RadioButton:
                OptList: [("Yes", True), ->("No", False)]
        , Cond:
            [ ( $tls_#
              , Option:
                  Title: "Certificate"
                  RefVar: certificate_#
                  Input:
                    TextInput:
                      Default: Concat: ["/etc/ssl/", $host_#, ".pem"]
              )
            ]
        ]
  , "#;

const LINES: &str = r#"Concat: ["listen ", $host_#, ":", $port_#]
        , Concat: ["log ", $log_#]
        , Concat: ["certificate ", $certificate_#]
        , "#;

/// A form with so many options.
pub fn text(options: usize) -> String {
    let numbered =
        |text: &str| each(sections(options), |section| text.replace('#', &section.to_string()));
    let (body, lines) = (numbered(SECTION), numbered(LINES));
    format!(
        "Body:\n  [ {body}]\n\nTemplate:\n  [ ConFile:\n      FileName: \"servers.conf\"\n      \
         Lines:\n        [ {lines}]\n  ]\n"
    )
}

/// Answers, as TOML, that make every option show. The first server gets `first_port`.
pub fn answers(options: usize, first_port: u16) -> String {
    each(sections(options), |n| {
        let port = port(n, first_port);
        format!("host_{n} = \"web{n}.example.com\"\nport_{n} = {port}\ntls_{n} = true\n")
    })
}

/// The file that those answers must give.
pub fn file(options: usize, first_port: u16) -> String {
    each(sections(options), |n| {
        let (host, port) = (format!("web{n}.example.com"), port(n, first_port));
        format!("listen {host}:{port}\nlog warn\ncertificate /etc/ssl/{host}.pem\n")
    })
}

fn sections(options: usize) -> std::ops::Range<usize> {
    0..options / OPTIONS_IN_A_SECTION
}

fn port(section: usize, first_port: u16) -> u16 {
    if section == 0 { first_port } else { 443 }
}
