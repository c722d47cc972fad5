//! The text of a value, as `expect` compares it and `print` shows it.

use super::types::{Shape, Types};
use super::value::{Compound, Kind};

impl<'a> Types<'a> {
    /// The text, which may be cut short once it is longer than `enough` bytes.
    pub fn text(&self, kind: &Kind<'a>, enough: usize) -> Option<Vec<u8>> {
        let mut text = Vec::new();
        self.write(kind, enough, &mut text)?;
        Some(text)
    }

    fn write(&self, kind: &Kind<'a>, enough: usize, text: &mut Vec<u8>) -> Option<()> {
        match kind {
            Kind::Failed => return None,
            Kind::None => text.extend(b"none"),
            Kind::Boolean(value) => text.extend(value.to_string().bytes()),
            Kind::Whole(number) => text.extend(number.to_string().bytes()),
            Kind::Decimal(number) => {
                text.extend(number.to_string().bytes());
                if number.fract() == 0.0 {
                    text.extend(b".0");
                }
            }
            Kind::Sequence(bytes) | Kind::Block(bytes) => text.extend_from_slice(bytes),
            Kind::Compound(compound) => self.write_compound(compound, enough, text)?,
        }
        Some(())
    }

    fn write_compound(
        &self,
        compound: &Compound<'a>,
        enough: usize,
        text: &mut Vec<u8>,
    ) -> Option<()> {
        let [opener, closer] = *match self.shape(compound.ty) {
            Shape::Record(_) => b"{}",
            Shape::Tuple(_) => b"()",
            _ => b"[]",
        };
        let mut names =
            self.schema(compound.ty).into_iter().flat_map(|schema| schema.members.keys());
        text.push(opener);
        for (position, item) in compound.items.iter().enumerate() {
            if text.len() > enough {
                break;
            }
            if position > 0 {
                text.push(b',');
            }
            if let Some(name) = names.next() {
                text.extend(name.bytes().chain([b':']));
            }
            self.write(&item.kind, enough, text)?;
        }
        text.push(closer);
        Some(())
    }
}
