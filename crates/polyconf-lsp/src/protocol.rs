//! From the libraries' plain data to the protocol's.

mod client;
mod diagnostics;
mod features;
mod locator;
mod markdown;

pub(crate) use self::client::Client;
pub(crate) use self::diagnostics::{diagnostics, publication, quick_fixes};
pub(crate) use self::features::{Offer, completion, hover, outline, tokens};
pub(crate) use self::locator::Locator;
