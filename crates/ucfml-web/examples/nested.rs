//! A service that has a settings page under `/settings`.

use std::error::Error;

use axum::Router;
use axum::routing::get;
use tokio::net::TcpListener;
use ucfml_web::{Access, Page};

const FORM: &str = r#"
Meta:
  Title: "Greeter"
Body:
  [ Option:
      Title: "Greeting"
      About: "What visitors read first."
      RefVar: greeting
      Input:
        TextInput:
          Default: "Hello"
  ]
Template:
  [ ConFile:
      FileName: "greeter.conf"
      Lines: [ Concat: ["greeting = ", $greeting] ]
  ]
"#;

#[expect(clippy::print_stdout, reason = "the user needs the address")]
fn main() -> Result<(), Box<dyn Error>> {
    let page = Page::new(ucfml::parse(FORM)?.check()?);
    tokio::runtime::Builder::new_current_thread().enable_all().build()?.block_on(async {
        let listener = TcpListener::bind("127.0.0.1:0").await?;
        let origin = format!("http://{}", listener.local_addr()?);
        let access = Access::new(&origin)?;
        println!("{origin}/settings{}", access.path());

        let service = Router::new()
            .route("/", get("The rest of the service"))
            .nest("/settings", page.into_router(access));
        Ok(axum::serve(listener, service).await?)
    })
}
