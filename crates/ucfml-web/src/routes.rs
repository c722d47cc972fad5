//! The requests that a page answers. All its addresses are relative, so it works under any prefix.

use std::sync::{Arc, Mutex, PoisonError};

use axum::extract::{DefaultBodyLimit, Query, State};
use axum::http::{StatusCode, header};
use axum::response::{Html, IntoResponse, Redirect, Response};
use axum::routing::{get, post};
use axum::{Json, Router, middleware};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde::{Deserialize, Serialize};

use crate::access::{self, Access};
use crate::node::Id;
use crate::session::{NumberedEdit, Saving, Session};
use crate::view;

pub const LARGEST_REQUEST: usize = 1 << 20;

const SCRIPT: &str = "text/javascript; charset=utf-8";

/// The name, type and content of each file that the page loads.
const ASSETS: [(&str, &str, &str); 5] = [
    ("page.js", SCRIPT, include_str!("../assets/page.js")),
    ("outbox.js", SCRIPT, include_str!("../assets/outbox.js")),
    ("patch.js", SCRIPT, include_str!("../assets/patch.js")),
    ("page.css", "text/css; charset=utf-8", include_str!("../assets/page.css")),
    ("icon.svg", "image/svg+xml", include_str!("../assets/icon.svg")),
];

type Shared = Arc<Mutex<Session>>;

pub fn router<S: Clone + Send + Sync + 'static>(session: Session, access: Access) -> Router<S> {
    let with_slash = Redirect::temporary(&format!(".{}", access.path()));
    // The guard compares the token, because the router would not do so in constant time.
    let mut router = Router::new()
        .route("/{page_token}", get(with_slash))
        .route("/{page_token}/", get(show))
        .route("/{page_token}/edit", post(edit))
        .route("/{page_token}/save", post(save))
        .route("/{page_token}/download", get(download));
    for (name, media_type, content) in ASSETS {
        let asset = ([(header::CONTENT_TYPE, media_type)], content);
        router = router.route(&format!("/{{page_token}}/{name}"), get(asset));
    }
    router
        .layer(DefaultBodyLimit::max(LARGEST_REQUEST))
        .layer(middleware::from_fn_with_state(access, access::guard))
        .with_state(Arc::new(Mutex::new(session)))
}

/// What the script gets back.
#[derive(Serialize)]
struct Reply {
    title: String,
    /// The page as it should now be.
    page: String,
    /// The element that the keyboard moves to.
    focus: Option<Id>,
    /// The content of a dialog to open.
    dialog: Option<String>,
}

impl Reply {
    fn new(session: &Session, focus: Option<Id>, dialog: Option<maud::Markup>) -> Json<Self> {
        Json(Self {
            title: view::title(session).to_owned(),
            page: view::page(session).into_string(),
            focus,
            dialog: dialog.map(maud::Markup::into_string),
        })
    }
}

#[derive(Deserialize)]
struct SaveRequest {
    /// The changes that the user has agreed to.
    reviewed: Option<Id>,
}

#[derive(Deserialize)]
struct DownloadRequest {
    file: Id,
}

async fn show(State(shared): State<Shared>) -> Response {
    respond(shared, |session| Html(view::document(session).into_string())).await
}

async fn edit(State(shared): State<Shared>, Json(edits): Json<Vec<NumberedEdit>>) -> Response {
    respond(shared, |session| {
        let focus = session.edit(edits);
        Reply::new(session, focus, None)
    })
    .await
}

async fn save(State(shared): State<Shared>, Json(request): Json<SaveRequest>) -> Response {
    respond(shared, move |session| {
        let (focus, dialog) = match session.save(request.reviewed) {
            Saving::Written => (None, None),
            Saving::Faulty(control) => (Some(control), None),
            Saving::Failed => (Some(Id::PROBLEMS), None),
            Saving::Review(plan, fingerprint) => (None, Some(view::review(&plan, fingerprint))),
            Saving::Downloads => (None, Some(view::downloads(session))),
        };
        Reply::new(session, focus, dialog)
    })
    .await
}

async fn download(
    State(shared): State<Shared>,
    Query(request): Query<DownloadRequest>,
) -> Response {
    respond(shared, move |session| {
        let Ok(files) = session.evaluation().files() else {
            return Err((StatusCode::CONFLICT, "Some answers need attention first."));
        };
        let file = files.iter().find(|file| Id::of_file(file) == request.file);
        let file = file.ok_or((StatusCode::NOT_FOUND, "The form makes no such file."))?;
        let name = file.name().rsplit(['/', '\\']).next().unwrap_or_default();
        let name = utf8_percent_encode(name, NON_ALPHANUMERIC);
        let headers = [
            // Browsers add `.txt` to the name of a text file.
            (header::CONTENT_TYPE, "application/octet-stream".to_owned()),
            (header::CONTENT_DISPOSITION, format!("attachment; filename*=UTF-8''{name}")),
        ];
        Ok((headers, file.text().to_owned()))
    })
    .await
}

/// Runs `work` off the async threads, since it evaluates the form and writes files.
async fn respond<T: IntoResponse>(
    shared: Shared,
    work: impl FnOnce(&mut Session) -> T + Send + 'static,
) -> Response {
    let task = tokio::task::spawn_blocking(move || {
        work(&mut shared.lock().unwrap_or_else(PoisonError::into_inner)).into_response()
    });
    task.await.unwrap_or_else(|_| StatusCode::INTERNAL_SERVER_ERROR.into_response())
}
