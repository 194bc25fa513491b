//! The pseudocode of the four methods.

use crate::story::Listing;

pub static BLDM: Listing = Listing {
    name: "bldm",
    title: "BLDM: fold two tuples",
    lines: &[
        ("sort", "sort the numbers, largest first"),
        ("pad", "add zeros (pads) to reach a multiple of k"),
        ("cut", "cut into tuples of k: p1, p2, …"),
        ("", "while two or more tuples are left:"),
        ("take", "  take the two of widest spread (on a tie, the lower name counts as wider)"),
        ("turn", "  give the narrower a half turn, which reverses it (equal stacks swap places too)"),
        ("stack", "  stack it on the wider"),
        ("resort", "  sort the stacks, largest first (equal stacks keep their order)"),
        ("", "  this is a new tuple, with the next name"),
        ("finish", "each stack is a group; drop the pads"),
    ],
};

pub static LRM: Listing = Listing {
    name: "lrm",
    title: "LRM: the three widest at once",
    lines: &[
        ("aim", "target ← the total of the three tuples / k (not rounded)"),
        ("repeat", "repeat k times:"),
        ("", "  rank the three by the spread of what is left (on a tie, the wider when whole is first)"),
        ("ends", "  L ← the largest number of the widest"),
        ("", "  R ← the smallest number of the next"),
        ("middle", "  M ← the number of the third that is nearest to target − L − R (on a tie, the smaller)"),
        ("", "  remove L, R and M: they are one stack"),
        ("sort", "sort the stacks into a new tuple"),
    ],
};

pub static MELD: Listing = Listing {
    name: "meld",
    title: "Meld: widen two to match one",
    lines: &[
        ("test", "if δ₁ > δ₂ + δ₃:"),
        ("pool", "  pour the two narrower into one sorted pool"),
        ("repeat", "  for r = 0, 1, … while the pool has four or more:"),
        ("goal", "    goal ← δ₁ · (k − 1 − 2r) / (k − 1)"),
        ("start", "    A ← largest + a partner, the second smallest"),
        ("", "    B ← a partner, the second largest, + smallest"),
        ("", "    until A − B ≥ goal, or A has the two largest:"),
        ("scan", "      move A’s partner one place up the pool, and B’s one place down (they may cross)"),
        ("", "    go back one try if that was strictly nearer"),
        ("keep", "    remove these four: A and B are two stacks"),
        ("last", "  if two numbers are left, they are one stack"),
        ("pads", "  mend any stack that has two pads"),
        ("sort", "  sort the stacks (equal ones stay in the order made), turn them, and stack them on the widest"),
    ],
};

pub static HYBRID: Listing = Listing {
    name: "hybrid",
    title: "Hybrid: choose each move",
    lines: &[
        ("", "while two or more tuples are left:"),
        ("", "  if only two are left: fold them"),
        ("", "  else if Meld’s test holds: meld"),
        ("", "  else if the untouched tuples are odd in number:"),
        ("", "    LRM on the three widest, touched or not"),
        ("", "  else: fold the two widest"),
    ],
};
