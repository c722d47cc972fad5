//! Reading one value into one type, as often as it takes.
//!
//! A seed or visitor can be used only once, but a `T: Deserialize` can be run again. So the methods
//! of serde that name a `T` (`next_value`, `next_element` and their kin) are overridden to come here,
//! and a retry costs only the value that needs it.

use std::any::type_name;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::mem;

use serde::de::{Deserialize, DeserializeSeed};

use super::error::{Error, Problem};
use super::node::Node;
use super::session::{Request, Session};
use super::want::Want;
use super::{buffered, diagnostics, scalar};
use crate::Value;

/// Each retry gets past one more missing or hopeless key of a table.
const MOST_RETRIES: usize = 256;

impl Node<'_> {
    /// Reads the value. An error has been recorded by the time that it is returned.
    #[inline]
    pub(super) fn read<'de, T: Deserialize<'de>>(self) -> Result<T, Error> {
        let taint = self.session.taint();
        match (T::deserialize(self), self.session.request.get()) {
            (Ok(read), None) => Ok(read),
            (result, _) => self.persist(result, taint),
        }
    }

    /// As [`Self::read`], with the one try that a seed allows.
    #[inline]
    pub(super) fn read_seed<'de, S: DeserializeSeed<'de>>(
        self,
        seed: S,
    ) -> Result<S::Value, Error> {
        let taint = self.session.taint();
        seed.deserialize(self).map_err(|error| self.blame(error, taint))
    }

    #[cold]
    fn persist<'de, T: Deserialize<'de>>(
        self,
        mut result: Result<T, Error>,
        taint: usize,
    ) -> Result<T, Error> {
        for _ in 0..MOST_RETRIES {
            match self.session.request.take() {
                None => break,
                Some(Request::Again) => {}
                Some(Request::Solve(host)) => buffered::solve(self, host, &|| {
                    T::deserialize(self).map(|read| variant_of(&read)).map_err(|error| *error.0)
                }),
            }
            result = T::deserialize(self);
        }
        if self.session.request.take().is_some() {
            // Only a visitor that reads a long list through seeds gets here. Serde must do without us.
            result = T::deserialize(self.plain());
            self.session.request.take();
        }
        result.or_else(|error| self.reread(&error.0).map_err(|error| self.blame(error, taint)))
    }

    /// Tries what else the value may mean, for a type that showed what it wants only by failing.
    fn reread<'de, T: Deserialize<'de>>(self, problem: &Problem) -> Result<T, Error> {
        let value = scalar::own_value(self.value).unwrap_or(self.value);
        let readings = match problem {
            // The tag of an internally tagged enum is asked for without the list of variants.
            Problem::UnknownVariant { name, variants } if value.as_loose_str() == Some(name) => {
                scalar::variant(name, true, variants).map(Value::from).into_iter().collect()
            }
            Problem::Unfit { want: Want::Other(_), .. } => scalar::typed_readings(value).collect(),
            // It asks for a bare pair of numbers, so only its name gives it away.
            Problem::Unfit { want: Want::Tuple(Some(2)), .. }
            | Problem::Length(Want::Tuple(Some(2)))
                if type_name::<T>().contains("chrono::time_delta::TimeDelta") =>
            {
                vec![scalar::time_delta(value)?]
            }
            _ => Vec::new(),
        };
        let placed = |reading: Value| Value::new(reading.into_kind(), value.span().clone());
        let read = readings.into_iter().find_map(|reading| try_alone(&placed(reading)));
        read.ok_or_else(|| problem.clone().into())
    }

    /// Records that this value is at fault, unless something inside it is, as `taint` tells.
    #[cold]
    pub(super) fn blame(self, error: Error, taint: usize) -> Error {
        let (session, problem) = (self.session, &*error.0);
        if session.awaits_verdict.get() {
            return error;
        }
        let is_news = *problem != Problem::Stop && session.request.get().is_none();
        if session.is_thorough && is_news && session.taint() == taint {
            match problem {
                Problem::Missing(field) => {
                    session.findings().missing(self.path(), self.value.span(), field);
                }
                _ => {
                    let describe = |path: &_| diagnostics::refused(path, self.value, problem);
                    session.findings().push(self.path(), describe);
                }
            }
            session.add_taint();
        }
        Error::stop()
    }
}

/// Reads a made-up value, with no trace in the session.
pub(super) fn try_alone<'de, T: Deserialize<'de>>(value: &Value) -> Option<T> {
    T::deserialize(Node::root(value, &Session::quick()).plain()).ok()
}

/// A number that differs between the variants of an enum, and is constant for any other type.
fn variant_of<T>(read: &T) -> u64 {
    BuildHasherDefault::<DefaultHasher>::default().hash_one(mem::discriminant(read))
}
