//! Karmarkar-Karp's list, with the tree of decisions that hangs from each of its numbers.

use std::cmp::Reverse;

use evenkeel_solver::classic::karmarkar_karp::Merged;
use itertools::Itertools;

/// A number of the list: an item, or the difference between the two sides of a tree.
#[derive(Clone, Copy)]
pub struct Entry {
    /// The index by which the solver's events refer to it.
    pub number: usize,
    pub value: u64,
    /// An item of the heavier side.
    pub root: usize,
}

#[derive(Clone)]
pub struct Forest {
    pub entries: Vec<Entry>,
    /// The pairs of items that must go to opposite groups, in the order in which that was decided.
    pub lines: Vec<[usize; 2]>,
    made: usize,
}

/// An item's place in its tree.
#[derive(Clone, Copy)]
pub struct Node {
    pub item: usize,
    pub depth: usize,
    /// Its horizontal position, counted in leaves from the left of the tree.
    pub across: f64,
}

/// A tree laid out, root first.
pub struct Tree {
    pub nodes: Vec<Node>,
    pub leaves: usize,
}

impl Forest {
    pub fn new(weights: &[u64]) -> Self {
        let entry = |(item, &value)| Entry { number: item, value, root: item };
        let entries = weights.iter().enumerate().map(entry).collect();
        Self { entries, lines: Vec::new(), made: weights.len() }
    }

    /// Largest first, then oldest.
    pub fn sorted(mut self) -> Self {
        self.entries.sort_by_key(|entry| (Reverse(entry.value), entry.number));
        self
    }

    /// Orders the list oldest first, so that a question about the largest numbers is not given away.
    pub fn unsorted(mut self) -> Self {
        self.entries.sort_by_key(|entry| entry.number);
        self
    }

    /// The same list with one entry at another place.
    pub fn with_moved(&self, from: usize, to: usize) -> Self {
        let mut moved = self.clone();
        let entry = moved.entries.remove(from);
        moved.entries.insert(to, entry);
        moved
    }

    pub fn place_of(&self, number: usize) -> usize {
        self.entries.iter().position(|entry| entry.number == number).unwrap_or(0)
    }

    pub fn place_of_newest(&self) -> usize {
        self.place_of(self.made - 1)
    }

    fn entry(&self, number: usize) -> Entry {
        self.entries[self.place_of(number)]
    }

    pub fn largest_two(&self) -> [u64; 2] {
        [0, 1].map(|place| self.entries[place].value)
    }

    pub fn newest(&self) -> Entry {
        self.entry(self.made - 1)
    }

    /// Replaces two entries by their difference, and hangs the second's tree from the first's.
    pub fn merged(&self, merge: &Merged) -> Self {
        let larger = self.entry(merge.widest);
        let smaller = self.entry(merge.next);
        // Normally the two roots are joined. A tree of value 0 has equal sides, so the solver may have taken it the
        // other way round, and then another node is used.
        let is_heavy = |item: usize| merge.groups[0].contains(&item);
        let [uppers, lowers] = [larger, smaller].map(|entry| self.tree(entry.root).nodes);
        let mut pairs = uppers.iter().cartesian_product(&lowers).map(|(upper, lower)| [upper.item, lower.item]);
        let opposite = pairs.find(|&[upper, lower]| is_heavy(upper) != is_heavy(lower));
        let [root, hung] = opposite.unwrap_or([larger.root, smaller.root]);

        let mut next = self.clone();
        next.lines.push([root, hung]);
        next.entries.retain(|entry| entry.number != merge.widest && entry.number != merge.next);
        next.entries.push(Entry { number: self.made, value: larger.value - smaller.value, root });
        next.made += 1;
        next.sorted()
    }

    pub fn tree(&self, root: usize) -> Tree {
        let mut tree = Tree { nodes: Vec::new(), leaves: 0 };
        self.grow(&mut tree, root, None, 0);
        tree
    }

    /// Lays out a subtree, with each node centred over its leaves.
    fn grow(&self, tree: &mut Tree, item: usize, parent: Option<usize>, depth: usize) {
        let place = tree.nodes.len();
        let first_leaf = tree.leaves;
        tree.nodes.push(Node { item, depth, across: 0.0 });
        let own_lines = self.lines.iter().filter(|line| line.contains(&item));
        let opposites = own_lines.map(|&[one, other]| if one == item { other } else { one });
        for child in opposites.filter(|&other| Some(other) != parent) {
            self.grow(tree, child, Some(item), depth + 1);
        }
        tree.leaves = tree.leaves.max(first_leaf + 1);
        tree.nodes[place].across = (first_leaf + tree.leaves) as f64 / 2.0;
    }
}

impl Tree {
    pub fn height(&self) -> usize {
        self.nodes.iter().map(|node| node.depth + 1).max().unwrap_or(0)
    }

    /// The items at even depths, which are the root's group, and those at odd depths.
    pub fn groups(&self) -> [Vec<usize>; 2] {
        [0, 1].map(|side| self.nodes.iter().filter(|node| node.depth % 2 == side).map(|node| node.item).collect())
    }
}
