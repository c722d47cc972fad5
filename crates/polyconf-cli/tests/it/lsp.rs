//! `polyconf lsp`, driven over standard input and output as an editor drives it.

mod data;
mod editor;
mod languages;
mod protocol;
mod typing;
