//! A settings page in the browser for any UCFML form.
