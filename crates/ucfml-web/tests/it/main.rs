//! The page's router, through the requests that a browser sends.
#![cfg(test)]

mod controls;
mod editing;
mod guards;
mod saving;
mod support;
