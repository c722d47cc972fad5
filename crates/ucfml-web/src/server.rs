//! Serving a page by itself.

use std::net::{Ipv4Addr, TcpListener};
use std::{fmt, io};

use axum::Router;
use diag::Report;

use crate::{Access, Page, diagnostics};

/// Enough to evaluate a form that is nested thousands of levels deep, which its limits may allow.
/// Only the part that is used takes memory.
const STACK_SIZE: usize = 256 << 20;

/// A [`Page`] on a port of 127.0.0.1, which other machines cannot reach.
#[must_use]
pub struct Server {
    listener: TcpListener,
    port: u16,
    access: Access,
    page: Page,
}

impl Server {
    /// Starts to listen. Port 0 picks a free one. Requests wait until [`run`](Self::run) is called.
    pub fn bind(page: Page, port: u16) -> Result<Self, Report> {
        let failed = |error| diagnostics::cannot_listen(port, &error);
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(failed)?;
        let address = listener.local_addr().map_err(failed)?;
        let access = Access::new(&format!("http://{address}"))?;
        Ok(Self { listener, port: address.port(), access, page })
    }

    /// The address to open, token included.
    pub fn url(&self) -> String {
        self.access.url()
    }

    /// Serves the page until the process ends. It blocks the thread; async code uses
    /// [`Page::into_router`] instead.
    pub fn run(self) -> Result<(), Report> {
        serve(self.listener, self.page.into_router(self.access))
            .map_err(|error| diagnostics::cannot_listen(self.port, &error).into())
    }
}

fn serve(listener: TcpListener, router: Router) -> io::Result<()> {
    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        // Requests take turns at the answers, so a second thread would only wait.
        .max_blocking_threads(1)
        .thread_stack_size(STACK_SIZE)
        .build()?;
    runtime
        .block_on(async { axum::serve(tokio::net::TcpListener::from_std(listener)?, router).await })
}

impl fmt::Debug for Server {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Server").field("port", &self.port).finish_non_exhaustive()
    }
}
