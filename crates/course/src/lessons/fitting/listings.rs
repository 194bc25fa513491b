//! The pseudocode, which the player and the chapter share.

use crate::story::Listing;

pub static PLACING: Listing = Listing {
    name: "fits",
    title: "Next, first and best fit",
    lines: &[
        ("sort", "decreasing methods only: sort, largest first"),
        ("", "for each item, in the order of the list:"),
        ("next", "  next fit: take the newest box, if the item fits it"),
        ("first", "  first fit: of the boxes that it fits, take the earliest"),
        ("best", "  best fit: of the boxes that it fits, take the one with the least room (on a tie, the earliest)"),
        ("open", "  if there is no such box, open a new one"),
        ("", "  put the item in: room = room − size"),
    ],
};

pub static PAIRING: Listing = Listing {
    name: "pairs",
    title: "Why twice the optimum is enough",
    lines: &[
        ("packed", "a box is opened only for an item that did not fit the box before it"),
        ("tip", "so each pair of boxes holds more than one boxful"),
        ("", "so OPT is more than the number of pairs"),
        ("", "boxes used ≤ 2 · pairs + 1 < 2 · OPT"),
    ],
};

pub static SEARCH: Listing = Listing {
    name: "multifit",
    title: "MULTIFIT",
    lines: &[
        ("range", "low = the larger of total / k (rounded up) and the largest item"),
        ("", "high = low + the largest item"),
        ("", "while low < high:"),
        ("middle", "  C = (low + high) / 2, rounded down"),
        ("", "  pack by first fit decreasing, in boxes of C"),
        ("enough", "  if that takes at most k boxes: high = C"),
        ("too small", "  otherwise: low = C + 1"),
        ("answer", "answer: the packing for capacity high, with each box as a machine"),
    ],
};
