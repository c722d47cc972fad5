//! A shop's products: many records of one shape.

use serde::Deserialize;

use super::{WORDS, pick, seeded};

/// The whole file.
#[derive(Debug, PartialEq, Deserialize)]
pub struct Catalog {
    products: Vec<Product>,
}

#[derive(Debug, PartialEq, Deserialize)]
struct Product {
    id: u32,
    name: String,
    shelf: String,
    cents: u32,
    stock: u8,
}

impl Catalog {
    /// A catalog of so many products.
    pub fn new(products: usize) -> Self {
        let mut random = seeded();
        let product = |id| Product {
            id,
            name: format!("Guide to {}, part {}", pick(&mut random, &WORDS), random.u8(1..100)),
            shelf: pick(&mut random, &["front", "back", "cellar"]).to_owned(),
            cents: random.u32(100..100_000),
            stock: random.u8(..),
        };
        Self { products: (1..).take(products).map(product).collect() }
    }

    /// As a Suzu table with its columns lined up, and every cell written out.
    pub fn to_suzu(&self) -> String {
        let row = |Product { id, name, shelf, cents, stock }: &Product| {
            let (name, shelf) = (format!("{name:?}"), format!("{shelf:?}"));
            format!("    | {id:<7} | {name:<29} | {shelf:<8} | {cents:<5} | {stock:<5} |\n")
        };
        let rows: String = self.products.iter().map(row).collect();
        format!(
            "Product {{ id :natural, name :sequence, shelf :sequence, cents :natural, stock :byte }}

products |=|Product {{
    | id      | name                          | shelf    | cents | stock |
    |---------|-------------------------------|----------|-------|-------|
{rows}}}
"
        )
    }

    /// As a TOML array of tables.
    pub fn to_toml(&self) -> String {
        let table = |Product { id, name, shelf, cents, stock }: &Product| {
            format!(
                "[[products]]\nid = {id}\nname = {name:?}\nshelf = {shelf:?}\n\
                 cents = {cents}\nstock = {stock}\n\n"
            )
        };
        self.products.iter().map(table).collect()
    }
}
