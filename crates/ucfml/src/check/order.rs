//! The order in which options depend on each other, and circles in it.

use diag::TextRange;

use super::Checker;
use crate::diagnostics::meaning;

/// A name, by its id, or after those a gate: a condition or loop that decides what is shown.
pub(super) type Vertex = usize;

pub(super) struct Graph {
    /// For each vertex, what it depends on, and the place that says so.
    edges: Vec<Vec<(Vertex, TextRange)>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Visit {
    NotYet,
    /// It is at this position on the path.
    OnPath(usize),
    Done,
}

/// A vertex on the path of the search, and how many of its edges were followed.
type PathStep = (Vertex, usize);

impl Graph {
    pub fn new(names: usize) -> Self {
        Self { edges: vec![Vec::new(); names] }
    }

    pub fn add_vertex(&mut self) -> Vertex {
        self.edges.push(Vec::new());
        self.edges.len() - 1
    }

    pub fn add_edge(&mut self, from: Vertex, to: Vertex, range: TextRange) {
        self.edges[from].push((to, range));
    }

    /// Searches depth first, without recursion, and gives each vertex a rank above those that it
    /// depends on. It tells of circles that have no vertex in common.
    fn search(
        &self,
        is_left_out: impl Fn(Vertex) -> bool,
        mut on_circle: impl FnMut(&[PathStep]),
    ) -> Vec<usize> {
        let count = self.edges.len();
        let mut visits: Vec<Visit> = (0..count)
            .map(|vertex| if is_left_out(vertex) { Visit::Done } else { Visit::NotYet })
            .collect();
        let (mut ranks, mut next_rank) = (vec![0; count], 0);
        let mut path: Vec<PathStep> = Vec::new();
        for root in 0..count {
            let mut next = Some(root);
            loop {
                match next.map(|vertex| (vertex, visits[vertex])) {
                    Some((vertex, Visit::NotYet)) => {
                        visits[vertex] = Visit::OnPath(path.len());
                        path.push((vertex, 0));
                    }
                    Some((_, Visit::OnPath(start))) => {
                        // Circles through one vertex are one mistake, so the earlier one ends this one.
                        let is_new = path[start..]
                            .iter()
                            .rev()
                            .all(|&(vertex, _)| visits[vertex] != Visit::Done);
                        if is_new {
                            on_circle(&path[start..]);
                            path[start..]
                                .iter()
                                .for_each(|&(vertex, _)| visits[vertex] = Visit::Done);
                        }
                    }
                    _ => {}
                }
                let Some((vertex, followed)) = path.last_mut() else { break };
                next = self.edges[*vertex].get(*followed).map(|&(to, _)| to);
                *followed += 1;
                if next.is_none() {
                    (visits[*vertex], ranks[*vertex]) = (Visit::Done, next_rank);
                    next_rank += 1;
                    path.pop();
                }
            }
        }
        ranks
    }
}

impl Checker<'_> {
    /// Reports the circles, and gives the rank of each name.
    pub(super) fn order(&mut self) -> Vec<usize> {
        let declarations = self.scope.declarations;
        // Options that share a name are never shown together, so a circle through them may never close.
        let is_shared = |vertex: Vertex| {
            declarations.options.get(vertex).is_some_and(|option| option.is_shared)
        };
        self.graph.search(is_shared, |circle| {
            let names: Vec<&str> = circle
                .iter()
                .filter_map(|&(vertex, _)| Some(declarations.names.get_index(vertex)?.as_str()))
                .collect();
            let edges =
                circle.iter().map(|&(vertex, followed)| self.graph.edges[vertex][followed - 1]);
            let uses = edges
                .filter(|&(to, _)| to < declarations.names.len())
                .map(|(_, range)| self.source.span(range));
            self.report.push(meaning::circle(&names, uses));
        });
        let mut ranks = self.graph.search(|_| false, |_| {});
        ranks.truncate(declarations.names.len());
        ranks
    }
}
