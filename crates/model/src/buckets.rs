//! Counting sort: one pass to count, and one to place.

/// Copies the items into `sorted`, bucket by bucket and in their own order within each.
///
/// Returns where each bucket starts, and then the length.
#[inline]
pub fn sort_into<T: Copy>(items: &[T], sorted: &mut [T], buckets: usize, bucket_of: impl Fn(T) -> usize) -> Vec<u32> {
    let mut places = vec![0; buckets + 1];
    for &item in items {
        places[bucket_of(item)] += 1;
    }
    for bucket in 0..buckets {
        places[bucket + 1] += places[bucket];
    }
    // `places` now holds where each bucket ends. Filling backwards moves each entry to where its bucket starts.
    for &item in items.iter().rev() {
        let place = &mut places[bucket_of(item)];
        *place -= 1;
        sorted[*place as usize] = item;
    }
    places
}
