//! Colour refinement with individualisation (McKay, 1981), which suggests the automorphisms of a graph.
//!
//! The vertices stand in cells whose members nothing has told apart yet. To take one vertex to another, each is set apart in
//! a copy of the partition. Matching vertices are then set apart in both copies until these differ only in single vertices
//! (Darga, Sakallah and Markov, 2008). A wrong match is not taken back, so an orbit may come out too small, which is safe.

use std::collections::VecDeque;

use super::graph::Graph;
use crate::control::Monitor;
use crate::number::Sorting;
use crate::proof::Limit;

/// An orbit is complete enough after this many vertices in a row that could not be reached.
const FAILURES: usize = 5;

#[derive(Clone)]
pub(super) struct Partition {
    vertices: Vec<u32>,
    /// For each vertex: its place in `vertices`, and that at which its cell starts.
    places: Vec<u32>,
    starts: Vec<u32>,
    /// For each start: the cell's end.
    ends: Vec<u32>,
    /// A digest of all splits, in which two partitions must agree if they are to match.
    trace: u64,
    work: usize,
}

impl Partition {
    /// The coarsest partition in which members of a cell have the same colour and the same edges into each cell.
    pub fn equitable(graph: &Graph) -> Self {
        let count = graph.colours.len();
        let mut vertices: Vec<_> = (0..count as u32).collect();
        vertices.order_by_key(|&vertex| graph.colours[vertex as usize]);
        let (mut places, mut starts, mut ends, mut queue) =
            (vec![0; count], vec![0; count], vec![0; count], VecDeque::new());
        let mut place = 0;
        for cell in vertices.chunk_by(|&left, &right| graph.colours[left as usize] == graph.colours[right as usize]) {
            let start = place;
            for &vertex in cell {
                (places[vertex as usize], starts[vertex as usize], place) = (place, start, place + 1);
            }
            ends[start as usize] = place;
            queue.push_back(start);
        }
        let mut partition = Self { vertices, places, starts, ends, trace: 0, work: 0 };
        partition.refine(queue, graph);
        partition
    }

    pub fn cell(&self, vertex: usize) -> &[u32] {
        let start = self.starts[vertex] as usize;
        &self.vertices[start..self.ends[start] as usize]
    }

    /// The cells with several members.
    pub fn open_cells(&self) -> impl Iterator<Item = &[u32]> {
        let next = |cell: &&[u32]| {
            let end = self.ends[self.starts[cell[0] as usize] as usize];
            Some(self.cell(*self.vertices.get(end as usize)? as usize))
        };
        std::iter::successors(self.vertices.first().map(|&first| self.cell(first as usize)), next)
            .filter(|cell| cell.len() > 1)
    }

    /// Gives a vertex a cell of its own, and refines.
    pub fn individualize(&mut self, vertex: usize, graph: &Graph) {
        let start = self.starts[vertex];
        let last = self.ends[start as usize] - 1;
        if last > start {
            self.move_to(vertex as u32, last);
            (self.ends[start as usize], self.ends[last as usize], self.starts[vertex]) = (last, last + 1, last);
            self.refine([last].into(), graph);
        }
    }

    /// Vertices to which automorphisms take this one, and which keep each vertex that has a cell of its own.
    pub fn orbit(
        &self,
        leader: usize,
        graph: &Graph,
        left: &mut usize,
        monitor: &mut Monitor<'_>,
    ) -> Result<Vec<usize>, Limit> {
        let mut own = Self { work: 0, ..self.clone() };
        own.individualize(leader, graph);
        let (mut orbit, mut images, mut failures) = (vec![leader], Vec::new(), 0);
        let mut is_reached = vec![false; self.vertices.len()];
        is_reached[leader] = true;
        for &other in self.cell(leader) {
            if is_reached[other as usize] || failures == FAILURES || *left == 0 {
                continue;
            }
            monitor.poll()?;
            let (mut from, mut to) = (own.clone(), Self { work: self.vertices.len(), ..self.clone() });
            to.individualize(other as usize, graph);
            let image =
                from.match_with(&mut to, graph, *left).filter(|image| image[leader] == other && self.is_kept_by(image));
            *left = left.saturating_sub(from.work + to.work);
            failures = if image.is_some() { 0 } else { failures + 1 };
            images.extend(image);
            let mut next = 0;
            while let Some(&vertex) = orbit.get(next) {
                let reached = images.iter().map(|image| image[vertex] as usize);
                orbit.extend(reached.filter(|&it| !std::mem::replace(&mut is_reached[it], true)));
                next += 1;
            }
        }
        Ok(orbit)
    }

    fn is_kept_by(&self, image: &[u32]) -> bool {
        image.iter().zip(&self.starts).all(|(&to, &start)| self.starts[to as usize] == start)
    }

    /// An automorphism that takes each cell of this partition to the same cell of the other.
    fn match_with(&mut self, other: &mut Self, graph: &Graph, most_work: usize) -> Option<Vec<u32>> {
        while self.trace == other.trace && self.work < most_work {
            self.work += self.vertices.len() / 2;
            let is_elsewhere =
                |vertex: &usize| self.starts[*vertex] != other.starts[*vertex] && self.cell(*vertex).len() > 1;
            let Some(vertex) = (0..self.vertices.len()).find(is_elsewhere) else {
                let image_of = |vertex: usize| match self.cell(vertex).len() {
                    1 => other.vertices[self.places[vertex] as usize],
                    _ => vertex as u32,
                };
                let image: Vec<_> = (0..self.vertices.len()).map(image_of).collect();
                let mut is_hit = vec![false; image.len()];
                let is_permutation = image.iter().all(|&to| !std::mem::replace(&mut is_hit[to as usize], true));
                return (is_permutation && graph.is_automorphism(&image, &mut self.work)).then_some(image);
            };
            let start = self.starts[vertex];
            let partners = other.cell(other.vertices[start as usize] as usize).iter().copied();
            let partner = partners.min_by_key(|&partner| self.starts[partner as usize] == start)?;
            self.individualize(vertex, graph);
            other.individualize(partner as usize, graph);
        }
        None
    }

    fn move_to(&mut self, vertex: u32, place: u32) {
        let (old, displaced) = (self.places[vertex as usize], self.vertices[place as usize]);
        self.vertices.swap(old as usize, place as usize);
        (self.places[displaced as usize], self.places[vertex as usize]) = (old, place);
    }

    /// Splits cells by their edges into the queued ones. The largest part of a cell need not be queued (Hopcroft, 1971).
    fn refine(&mut self, mut queue: VecDeque<u32>, graph: &Graph) {
        let mut queued: rustc_hash::FxHashSet<_> = queue.iter().copied().collect();
        let mut touched: Vec<(u32, u64, u32)> = Vec::new();
        while let Some(splitter) = queue.pop_front() {
            queued.remove(&splitter);
            touched.clear();
            for &vertex in &self.vertices[splitter as usize..self.ends[splitter as usize] as usize] {
                let edges = graph.edges.pairs(vertex as usize).filter(|edge| self.cell(edge.0).len() > 1);
                touched.extend(
                    edges.map(|(other, colour)| (self.starts[other], graph.keys[colour as usize], other as u32)),
                );
                self.work += 2 + graph.edges.line(vertex as usize).len();
            }
            self.work += 4 * touched.len();
            touched.sort_unstable_by_key(|entry| entry.2);
            touched.dedup_by(|later, earlier| {
                earlier.1 = earlier.1.wrapping_add(if later.2 == earlier.2 { later.1 } else { 0 });
                later.2 == earlier.2
            });
            touched.sort_unstable();
            for cell in touched.chunk_by(|left, right| left.0 == right.0) {
                let mut parts = self.split(cell);
                if !queued.contains(&cell[0].0) {
                    let largest = (0..parts.len()).max_by_key(|&at| self.ends[parts[at] as usize] - parts[at]);
                    parts.remove(largest.unwrap_or_default());
                }
                queue.extend(parts.into_iter().filter(|&part| queued.insert(part)));
            }
        }
    }

    /// Moves these members of one cell to its end, in a new cell for each key. Returns the starts of all parts.
    fn split(&mut self, members: &[(u32, u64, u32)]) -> Vec<u32> {
        let start = members[0].0;
        let mut place = self.ends[start as usize] - members.len() as u32;
        let mut parts = Vec::from_iter((place > start).then_some(start));
        self.ends[start as usize] = place;
        for part in members.chunk_by(|left, right| left.1 == right.1) {
            let own = place;
            for &(_, _, vertex) in part {
                self.move_to(vertex, place);
                (self.starts[vertex as usize], place) = (own, place + 1);
            }
            self.ends[own as usize] = place;
            self.trace = (self.trace.rotate_left(7) ^ part[0].1).wrapping_add(u64::from(own) << 32 | u64::from(place));
            parts.push(own);
        }
        parts
    }
}
