//! One piece of work, done by us and by our peers.

use std::fmt;
use std::hint::black_box;

/// Sides that have been shown to give the same result, ready to be measured.
#[derive(Debug)]
pub struct Comparison {
    /// The work, as the table describes it.
    pub work: &'static str,
    /// polyconf's side.
    pub ours: Side,
    /// The other sides.
    pub peers: Vec<Peer>,
}

/// One implementation of the work.
pub struct Side {
    /// The crate or function that does it.
    pub name: &'static str,
    inputs: u64,
    repeat: Box<dyn FnMut(u64)>,
}

/// A side that we are measured against.
#[derive(Debug)]
pub struct Peer {
    /// Its implementation.
    pub side: Side,
    /// What we aim for. A peer without targets is shown for scale.
    pub targets: &'static [Target],
}

/// A goal, relative to a peer.
#[derive(Clone, Copy, Debug)]
pub enum Target {
    /// We are at least this many times as fast. Below 1, we may be slower.
    Speed(f64),
    /// Our peak memory is less than half of the peer's.
    HalfTheMemory,
    /// We allocate nothing.
    NoAllocation,
}

impl Comparison {
    pub(crate) fn new(work: &'static str, ours: Side) -> Self {
        Self { work, ours, peers: Vec::new() }
    }

    pub(crate) fn against(mut self, side: Side, targets: &'static [Target]) -> Self {
        self.peers.push(Peer { side, targets });
        self
    }

    /// Our side, then the peers'.
    pub fn sides(&mut self) -> impl Iterator<Item = &mut Side> {
        [&mut self.ours].into_iter().chain(self.peers.iter_mut().map(|peer| &mut peer.side))
    }
}

impl Side {
    /// A side that does `work` on each of `inputs` in turn, so that no branch is always the same.
    /// Dropping the result is part of the work.
    pub(crate) fn cycling<I: 'static, R>(
        name: &'static str,
        inputs: Vec<I>,
        mut work: impl FnMut(&I) -> R + 'static,
    ) -> Self {
        let count = inputs.len() as u64;
        // The loop is inside the box, or a dynamic call would count against work of nanoseconds.
        let repeat = move |times| {
            for (_, input) in (0..times).zip(inputs.iter().cycle()) {
                black_box(work(black_box(input)));
            }
        };
        Self { name, inputs: count, repeat: Box::new(repeat) }
    }

    /// A side with one input, whose result is first shown to `check`.
    pub(crate) fn checked<I: 'static, R, E>(
        name: &'static str,
        input: I,
        work: impl Fn(&I) -> Result<R, E> + 'static,
        check: impl FnOnce(R) -> anyhow::Result<bool>,
    ) -> anyhow::Result<Self>
    where
        anyhow::Error: From<E>,
    {
        anyhow::ensure!(check(work(&input)?)?, "`{name}` gives another result than was generated");
        Ok(Self::cycling(name, vec![input], work))
    }

    /// Does the work `times` times.
    pub fn run(&mut self, times: u64) {
        (self.repeat)(times);
    }

    /// Does the work once for each input.
    pub fn run_each_input(&mut self) {
        self.run(self.inputs);
    }
}

impl fmt::Debug for Side {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Side").field("name", &self.name).finish_non_exhaustive()
    }
}

impl fmt::Display for Target {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Speed(times) => write!(formatter, "{times}×"),
            Self::HalfTheMemory => formatter.write_str("half the memory"),
            Self::NoAllocation => formatter.write_str("no allocation"),
        }
    }
}
