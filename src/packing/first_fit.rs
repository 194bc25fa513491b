use crate::model::weights::heaviest_first;

/// First fit decreasing: each item, heaviest first, goes into the first box with room. Every item must fit a box.
///
/// # Complexity
/// O(n log n) time.
pub fn decreasing(weights: &[u64], capacity: u64) -> Vec<Vec<usize>> {
    // A tournament tree: each node holds the most room in any box below it.
    let leaves = weights.len().next_power_of_two();
    let mut room = vec![capacity; 2 * leaves];
    let mut groups: Vec<Vec<usize>> = Vec::new();
    for (weight, item) in heaviest_first(weights) {
        let mut node = 1;
        while node < leaves {
            node = 2 * node + usize::from(room[2 * node] < weight);
        }
        groups.resize_with(groups.len().max(node - leaves + 1), Vec::new);
        groups[node - leaves].push(item as usize);
        room[node] -= weight;
        while node > 1 {
            node /= 2;
            room[node] = room[2 * node].max(room[2 * node + 1]);
        }
    }
    groups
}
