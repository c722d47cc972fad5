//! A stand-in for the page's script.

use axum::Router;
use axum::body::{Body, to_bytes};
use axum::http::{Request, Response, request};
use scraper::{ElementRef, Html, Selector};
use serde_json::{Value, json};
use tower::ServiceExt;
use ucfml_web::{Access, Page};

pub const HOST: &str = "settings.test:8000";
pub const ORIGIN: &str = "http://settings.test:8000";

pub fn page(form: &str) -> Page {
    Page::new(ucfml::parse(form).and_then(|ast| ast.check()).unwrap())
}

/// A form with an option for each name and input, and one file `app.conf` with these lines.
pub fn form(options: &[(&str, &str)], lines: &str) -> Page {
    let option = |(name, input): &(&str, &str)| {
        let input = input.replace('\n', "\n      ");
        format!(
            "\n  Option:\n    Title: \"{name}\"\n    RefVar: {name}\n    Input:\n      {input}\n"
        )
    };
    let body = options.iter().map(option).collect::<Vec<_>>().join(",");
    page(&format!(
        "Body: [{body}]\nTemplate: [\n  ConFile:\n    FileName: \"app.conf\"\n    Lines: {lines}\n]"
    ))
}

pub fn answers(json: &str) -> ucfml_web::Table {
    config_value::from_json(json).unwrap().as_table().unwrap().clone()
}

pub fn send(router: Router, request: request::Builder, body: impl Into<Body>) -> Response<String> {
    let request = request.body(body.into()).unwrap();
    tokio::runtime::Builder::new_current_thread().build().unwrap().block_on(async {
        let (head, body) = router.oneshot(request).await.unwrap().into_parts();
        let text = String::from_utf8(to_bytes(body, usize::MAX).await.unwrap().into());
        Response::from_parts(head, text.unwrap())
    })
}

pub struct Client {
    router: Router,
    /// The address of the page.
    pub path: String,
    /// The page as it was last sent.
    pub html: Html,
    last_number: u32,
}

impl Client {
    pub fn new(page: Page) -> Self {
        Self::under("", page, |router| router)
    }

    pub fn under(prefix: &str, page: Page, mount: impl FnOnce(Router) -> Router) -> Self {
        let access = Access::new(ORIGIN).unwrap();
        let path = format!("{prefix}{}", access.path());
        let router = mount(page.into_router(access));
        let mut client = Self { router, path, html: Html::new_document(), last_number: 0 };
        client.reload();
        client
    }

    pub fn send(&self, request: request::Builder, body: impl Into<Body>) -> Response<String> {
        send(self.router.clone(), request, body)
    }

    pub fn get(&self, relative: &str) -> Response<String> {
        self.send(Request::get(format!("{}{relative}", self.path)).header("host", HOST), "")
    }

    pub fn post(&self, relative: &str, body: String) -> Response<String> {
        let request = Request::post(format!("{}{relative}", self.path)).header("host", HOST);
        self.send(request.header("origin", ORIGIN).header("content-type", "application/json"), body)
    }

    pub fn reload(&mut self) {
        let response = self.get("");
        assert_eq!(response.status(), 200);
        self.html = Html::parse_document(response.body());
    }

    /// Sends a request of the script, and shows the page and any dialog in the reply.
    pub fn call(&mut self, relative: &str, body: &Value) -> Value {
        let response = self.post(relative, body.to_string());
        assert_eq!(response.status(), 200, "{}", response.body());
        let reply: Value = serde_json::from_str(response.body()).unwrap();
        let [page, dialog] = ["page", "dialog"].map(|key| reply[key].as_str().unwrap_or_default());
        self.html = Html::parse_document(&format!("{page}<dialog>{dialog}</dialog>"));
        reply
    }

    pub fn edit(&mut self, mut edit: Value) -> Value {
        self.last_number += 1;
        edit["visit"] = json!(1);
        edit["number"] = json!(self.last_number);
        self.call("edit", &json!([edit]))
    }

    pub fn save(&mut self) -> Value {
        self.call("save", &json!({}))
    }

    pub fn confirm(&mut self) -> Value {
        let reviewed = self.attributes("[data-reviewed]", "data-reviewed").remove(0);
        self.call("save", &json!({"reviewed": reviewed}))
    }

    /// The id of the last text box or dropdown with this label.
    pub fn id(&self, label: &str) -> String {
        let mut labels = self.all("label[for]").into_iter().rev();
        let found = labels.find(|found| found.text().next().map(str::trim) == Some(label));
        found.unwrap_or_else(|| panic!("no label `{label}`")).attr("for").unwrap().to_owned()
    }

    pub fn type_in(&mut self, label: &str, text: &str) {
        self.edit(json!({"control": self.id(label), "action": "type", "text": text}));
    }

    pub fn pick(&mut self, label: &str, choice: &str) {
        let control = self.id(label);
        let options = self.all(&format!("#{control} option"));
        let option = options.iter().find(|option| option.text().next() == Some(choice)).unwrap();
        let choice = option.attr("value").filter(|value| !value.is_empty()).map(String::from);
        self.edit(json!({"control": control, "action": "pick", "choice": choice}));
    }

    /// The edit that a button stands for.
    pub fn button(&self, label: &str) -> Value {
        let buttons = self.all("button");
        let name = |button: &ElementRef<'_>| {
            button.attr("aria-label").or(button.text().next()) == Some(label)
        };
        let button =
            buttons.into_iter().rfind(name).unwrap_or_else(|| panic!("no button `{label}`"));
        let [control, action, entry] =
            ["data-control", "data-action", "data-entry"].map(|name| button.attr(name));
        json!({"control": control, "action": action, "entry": entry})
    }

    pub fn press(&mut self, label: &str) -> Value {
        self.edit(self.button(label))
    }

    pub fn preview(&self) -> String {
        self.texts("#preview pre").concat()
    }

    pub fn texts(&self, selector: &str) -> Vec<String> {
        self.all(selector).iter().map(|element| element.text().collect()).collect()
    }

    pub fn attributes(&self, selector: &str, name: &str) -> Vec<String> {
        self.all(selector)
            .iter()
            .filter_map(|element| element.attr(name))
            .map(String::from)
            .collect()
    }

    fn all(&self, selector: &str) -> Vec<ElementRef<'_>> {
        self.html.select(&Selector::parse(selector).unwrap()).collect()
    }
}
