//! Items that change places between two groups, and the search for the best single swap.

/// Ordered by weight, then by index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Item {
    pub weight: u64,
    pub index: u32,
}

/// The items of a group, lightest first.
pub type Group = Vec<Item>;

/// Two groups between which load is to shift: from the first to the second, if the amount is positive.
#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub groups: [&'a Group; 2],
    /// Whether the two groups must keep their sizes, or swap them.
    pub equal_counts: bool,
}

impl Pair<'_> {
    pub fn item_count(self) -> usize {
        self.groups[0].len() + self.groups[1].len()
    }
}

pub struct Exchange {
    /// The positions of the items that leave each of the two groups.
    pub leaving: [Vec<usize>; 2],
    /// The load that goes from the first group to the second.
    pub shifted: i64,
}

impl Exchange {
    /// Takes one pass over each group, however many items move.
    pub fn apply(self, [first, second]: [&mut Group; 2]) {
        let [leaving_first, leaving_second] = self.leaving;
        let to_second = remove_all(first, leaving_first);
        let to_first = remove_all(second, leaving_second);
        insert_all(first, &to_first);
        insert_all(second, &to_second);
    }
}

fn remove_all(group: &mut Group, mut positions: Vec<usize>) -> Group {
    positions.sort_unstable();
    let removed = positions.iter().map(|&position| group[position]).collect();
    for (gone, &position) in positions.iter().enumerate() {
        let next = positions.get(gone + 1).copied().unwrap_or(group.len());
        group.copy_within(position + 1..next, position - gone);
    }
    group.truncate(group.len() - positions.len());
    removed
}

/// Merges from the heavy end, so that no item moves twice.
fn insert_all(group: &mut Group, arrivals: &[Item]) {
    let mut unmoved = group.len();
    group.extend(arrivals);
    for (lighter_arrivals, &item) in arrivals.iter().enumerate().rev() {
        let position = group[..unmoved].partition_point(|&own| own < item);
        group.copy_within(position..unmoved, position + lighter_arrivals + 1);
        group[position + lighter_arrivals] = item;
        unmoved = position;
    }
}

/// One item goes out of the first group, and one of the second may come back.
#[derive(Clone, Copy)]
pub struct Swap {
    out: usize,
    back: Option<usize>,
    pub shifted: i64,
}

impl From<Swap> for Exchange {
    fn from(swap: Swap) -> Self {
        Self { leaving: [vec![swap.out], swap.back.into_iter().collect()], shifted: swap.shifted }
    }
}

/// The swap that shifts nearest to `wanted`, other than those that shift nothing.
///
/// # Complexity
/// Linear, since the best partner only grows heavier as the outgoing item does.
pub fn nearest_swap(pair: Pair, wanted: i64) -> Option<Swap> {
    let [from, to] = pair.groups;
    let may_move_alone = !pair.equal_counts || from.len() > to.len();
    let mut nearest = None;
    let mut least_miss = u64::MAX;
    let mut consider = |swap: Swap| {
        let miss = swap.shifted.abs_diff(wanted);
        if swap.shifted != 0 && miss < least_miss {
            nearest = Some(swap);
            least_miss = miss;
        }
    };
    let mut too_light = 0;
    for (out, item) in from.iter().enumerate() {
        let weight = item.weight as i64;
        while too_light < to.len() && (to[too_light].weight as i64) < weight - wanted {
            too_light += 1;
        }
        let either_side = too_light.saturating_sub(1)..to.len().min(too_light + 1);
        for back in either_side {
            consider(Swap { out, back: Some(back), shifted: weight - to[back].weight as i64 });
        }
        if may_move_alone {
            consider(Swap { out, back: None, shifted: weight });
        }
    }
    nearest
}
