//! Runs the Rust examples of the READMEs and the manual as doctests.

macro_rules! pages {
    ($($name:ident: $path:literal,)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme: "README.md",
    csl_core: "docs/csl-core.md",
    csl_schema: "docs/csl-schema.md",
    data_formats: "docs/data-formats.md",
    embedding: "docs/embedding.md",
    form_server: "docs/form-server.md",
    laconfig: "docs/laconfig.md",
    limits: "docs/limits.md",
    rust_types: "docs/rust-types.md",
    suzu: "docs/suzu.md",
    ucfml: "docs/ucfml.md",
    config_value_readme: "crates/config-value/README.md",
    csl_core_readme: "crates/csl-core/README.md",
    csl_schema_readme: "crates/csl-schema/README.md",
    diag_readme: "crates/diag/README.md",
    laconfig_readme: "crates/laconfig/README.md",
    polyconf_readme: "crates/polyconf/README.md",
    suzu_readme: "crates/suzu/README.md",
    ucfml_web_readme: "crates/ucfml-web/README.md",
    ucfml_readme: "crates/ucfml/README.md",
}
