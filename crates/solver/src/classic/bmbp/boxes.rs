//! Phase I: each object, largest first, goes whole into the lightest box.

use evenkeel_model::{Observer, buckets};

use super::Event;
use crate::{
    classic::{list_scheduling, list_scheduling::Counts},
    fractional::Object,
};

/// As many boxes as there will be bins. A box has no capacity.
pub struct Boxes {
    pub sizes: Vec<u64>,
    /// Box by box, in one list: a million small lists would be slow to make.
    contents: Vec<Placed>,
    /// Where each box begins in `contents`.
    starts: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Placed {
    item: u32,
    into: u32,
}

impl Boxes {
    pub fn fill(objects: &[Object], count: usize, watch: &mut impl Observer<Event>) -> Self {
        let mut placed = Vec::with_capacity(objects.len());
        let list = objects.iter().map(|object| (object.size, object.item as usize));
        list_scheduling::assign_to_lightest(list, count, Counts::Any, |item, into| {
            watch.see(|| Event::Dropped { item, into });
            placed.push(Placed { item: item as u32, into: into as u32 });
        });
        let mut sizes = vec![0; count];
        for (object, placed) in objects.iter().zip(&placed) {
            sizes[placed.into as usize] += object.size;
        }
        let mut contents = placed.clone();
        let starts = buckets::sort_into(&placed, &mut contents, count, |placed| placed.into as usize);
        Self { sizes, contents, starts }
    }

    pub fn items(&self, index: usize) -> impl Iterator<Item = usize> {
        let range = self.starts[index] as usize..self.starts[index + 1] as usize;
        self.contents[range].iter().map(|placed| placed.item as usize)
    }
}
