//! The chapter's numbers and pseudocode against the solver, old links, and pictures at every size.

use evenkeel_import::values::Values;
use evenkeel_scene::words::{joined, list, rounded};
use evenkeel_solver::{
    classic::hung_brown::{Event, Objection, Placement, Verdict},
    exact::packing::gilmore_gomory::Event as Round,
};
use itertools::Itertools;

use super::*;
use crate::{chapter::prose::Prose, checks, exercise::SeededRng};

fn shown(query: &str) -> Option<ViewTrace> {
    match LESSON.record_any(&Values::parse(query)).unwrap() {
        Recording::Trace(trace) => Some(trace.decode().unwrap()),
        Recording::AnswerAlone(_) => None,
    }
}

fn searched(query: &str) -> search::Trace {
    let Some(ViewTrace::Search(trace)) = shown(query) else { panic!("{query} shows no search") };
    *trace
}

fn placement(trace: &search::Trace, step: usize) -> &Placement {
    let Event::Tried { verdict: Verdict::Placed(placement), .. } = &trace.events[step - 1] else { panic!("{step}") };
    placement
}

#[test]
fn the_chapter_says_what_the_solver_does() {
    let mut prose = Prose::of(&LESSON);
    prose.cites("formula (4)");
    check_the_vans(&mut prose);
    check_symmetry(&mut prose);
    check_the_run_on_paper(&mut prose);
    check_patterns(&mut prose);
    prose.assert_all_numbers_checked();
}

fn check_the_vans(prose: &mut Prose) {
    let vans = searched("weights=5+4+4+3+2+2&boxes=10+10+10");
    let weights = &vans.inventory.weights;
    let capacity = vans.inventory.capacities[0];
    let total: u64 = weights.iter().sum();
    let first_fit = vans.comparison.as_ref().unwrap().first_fit.unwrap();
    let (most, last) = (joined(&weights[..5], ", "), weights[5]);
    prose.says(format!("{most} and {last} must go by van, and a van carries {capacity}"));
    prose.says(format!("weigh {total} in all"));
    prose.says(format!("⌈{total}/{capacity}⌉ = {} boxes", vans.first_bound));
    prose.says(format!("First fit decreasing takes {first_fit} boxes"));
    prose.says(format!("the best is {} or {first_fit}", vans.first_bound));
    let room = capacity - weights[0] - weights[1];
    prose.says(format!("The {} joins the {} and leaves room for {room}", weights[1], weights[0]));
    prose.says(format!("still to place is a {}", weights[5]));
    let Placement { full_columns, estimate, bound } = placement(&vans, 2);
    prose.says(format!("Box {} is full. The other {}", full_columns[0] + 1, estimate.outside));
    prose.says(format!("needs {} more boxes, so this branch needs {bound}", estimate.by_weight - 1));
    let Placement { estimate, bound, .. } = placement(&vans, 4);
    let in_full = total - estimate.outside;
    prose.says(format!("the other {} goes into box 2", weights[2]));
    prose.says(format!("1 + ⌈({total} − {in_full}) / {capacity}⌉ = {bound}"));
    assert_eq!(vans.events[12], Event::Jumped { object: 1 });
    prose.says(format!("and finds {} boxes", vans.bins_used().unwrap()));
}

fn check_symmetry(prose: &mut Prose) {
    const OFF: &str = "&no_r2=true&no_r3=true";
    let query = "weights=4+4+4+4+4&boxes=10+10+10";
    let five = searched(query);
    prose.says(format!("five {}s into boxes of {}", five.inventory.weights[0], five.inventory.capacities[0]));
    prose.says(format!("says {}, but the truth is {}", five.first_bound, five.bins_used().unwrap()));
    let off = searched(&format!("{query}{OFF}"));
    prose.says(format!("it takes {} nodes. Switch them off and it takes {}", five.nodes, off.nodes));
    let query = "weights=4+4+4+4+4+4+4&boxes=10+10+10+10";
    let seven = searched(query);
    let off = searched(&format!("{query}{OFF}"));
    prose.says(format!("seven 4s and four boxes, it is {} nodes against {}", seven.nodes, off.nodes));

    let twins = searched("weights=6+6+3+3+3+3+3+3&boxes=10+10+10+10");
    let mirrored = Event::Tried { object: 2, column: 1, verdict: Verdict::Barred(vec![Objection::Overtakes]) };
    assert!(twins.events.contains(&mirrored));
    prose.says(format!("each hold a {}, and the first {}", twins.inventory.weights[1], twins.inventory.weights[2]));
}

fn check_the_run_on_paper(prose: &mut Prose) {
    let trace = searched("weights=5+5+5+4+4&boxes=12+12+12");
    let weights = &trace.inventory.weights;
    let capacity = trace.inventory.capacities[0];
    prose.says(format!("for {} and three boxes of {capacity}", joined(weights, ", ")));
    prose.says(format!("⌈{}/{capacity}⌉ = {}", weights.iter().sum::<u64>(), trace.first_bound));
    prose.says(table_of(&trace));
    let Placement { full_columns, estimate, bound } = placement(&trace, 2);
    let outside = estimate.outside;
    prose.says(format!("box {} is full, so the bound is 1 + ⌈{outside}/{capacity}⌉ = {bound}", full_columns[0] + 1));
    prose.says(format!("proves {} boxes best, in {} nodes", trace.bins_used().unwrap(), trace.nodes));
}

/// The search as a table, with a row for each time that it turns to an object.
fn table_of(trace: &search::Trace) -> String {
    let weights = &trace.inventory.weights;
    let mut table = String::new();
    let mut skips = Vec::new();
    for (index, event) in trace.events.iter().enumerate() {
        let Event::Tried { object, column, verdict } = event else { continue };
        let next = trace.events.get(index + 1);
        let then = match next {
            Some(Event::Solved { cost, .. }) => format!("best is {cost}; jump back"),
            _ => String::new(),
        };
        let ending = match verdict {
            Verdict::Placed(placement) => format!("box {} | {} | {then}", column + 1, placement.bound),
            Verdict::Pruned(placement) => format!("box {} | {} | prune", column + 1, placement.bound),
            Verdict::Barred(objections) => {
                let rule = match objections[0] {
                    Objection::NoRoom => "no room",
                    Objection::EqualBins => "R2a",
                    Objection::EqualObjects => "R2b",
                    Objection::Overtakes => "R3",
                };
                skips.push(format!("{} ({rule})", column + 1));
                if matches!(next, Some(Event::Tried { object: same, .. }) if same == object) {
                    continue;
                }
                "| |".into()
            }
        };
        let equals_before = weights[..*object].iter().filter(|&&weight| weight == weights[*object]).count();
        let nth = ["first", "second", "third"][equals_before];
        table += &format!("{nth} {} | {} | {ending} | ", weights[*object], skips.join(", "));
        skips.clear();
    }
    table
}

fn check_patterns(prose: &mut Prose) {
    let Some(ViewTrace::Patterns(trace)) = shown("weights=9+7+4&quantities=12+9+6&boxes=20&show=patterns") else {
        panic!()
    };
    let [long, middle, short] = trace.sizes[..] else { panic!() };
    prose
        .says(format!("{} pieces of length {}, {} of length {}", long.count, long.weight, middle.count, middle.weight));
    prose.says(format!("and {} of length {}, cut from bars of {}", short.count, short.weight, trace.bar));
    assert!(long.weight + middle.weight + short.weight <= trace.bar && 3 * middle.weight > trace.bar);
    prose.says(format!("such as {} + {} + {}", long.weight, middle.weight, short.weight));
    prose.says(format!("there are {} long pieces", long.count + middle.count));

    let mut quotients = Vec::new();
    let mut bounds = Vec::new();
    let mut last_prices = Vec::new();
    for event in &trace.events {
        let Round::Priced { prices, best, bound } = event else { continue };
        let list_worth: f64 = trace.sizes.iter().zip(prices).map(|(size, price)| size.count as f64 * price).sum();
        let richest: f64 = best[0].pattern.iter().map(|part| part.copies as f64 * prices[part.size]).sum();
        quotients.push(rounded(list_worth / richest));
        bounds.push(*bound);
        last_prices = prices.iter().map(|&price| rounded(price)).collect();
    }
    let total: u64 = trace.sizes.iter().map(|size| size.weight * size.count as u64).sum();
    assert_eq!(bounds[0], total.div_ceil(trace.bar).into());
    prose.says(format!("a plan with {} bars, and the capacity bound says only {}", trace.bars, bounds[0]));
    prose.says(format!("to length give {}", quotients[0]));
    let proven = bounds.last().unwrap();
    prose.says(format!("from {}. Bars are whole, so that proves {proven}", quotients.join(" to ")));
    prose.says(format!("prices are {}, {} and {}", last_prices[0], last_prices[1], last_prices[2]));
    check_worked_mix(prose, &trace);
}

fn check_worked_mix(prose: &mut Prose, trace: &super::patterns::Trace) {
    let [Round::Priced { best, .. }, Round::Mixed { mix, .. }, Round::Priced { .. }] = &trace.events[..] else {
        panic!("the chapter works one mix, between two rounds of prices")
    };
    let planned = list(trace.plan.iter().map(|used| trace.spell(&used.column.pattern)));
    prose.says(format!("the patterns {planned}, and the first knapsack adds {}.", trace.spell(&best[0].pattern)));

    let unknowns: Vec<_> = "pqr".chars().zip(mix.iter().filter(|used| used.amount > 0.0)).collect();
    let meanings = unknowns.iter().map(|(name, used)| format!("{name} bars of {}", trace.spell(&used.column.pattern)));
    prose.says(format!("takes {}.", list(meanings)));
    let equations = trace.sizes.iter().enumerate().map(|(size, wanted)| {
        let mut terms = unknowns.iter().filter_map(|(name, used)| {
            let copies = used.column.pattern.iter().find(|part| part.size == size)?.copies;
            Some(if copies == 1 { name.to_string() } else { format!("{copies}{name}") })
        });
        format!("{} = {}", terms.join(" + "), wanted.count)
    });
    let solution = unknowns.iter().map(|(name, used)| format!("{name} = {}", rounded(used.amount)));
    prose.says(format!("gives {}. So {}.", list(equations), list(solution)));
}

/// The chapter's pseudocode, word for word, with nothing from the solver.
struct ByHand {
    weights: Vec<u64>,
    capacities: Vec<u64>,
    bins: Vec<Vec<u64>>,
    columns: Vec<usize>,
    best: usize,
    kept: Option<Vec<usize>>,
    nodes: u64,
}

impl ByHand {
    fn capacity_bound(weight: u64, capacities: &[u64]) -> usize {
        (0..=capacities.len()).find(|&count| capacities[..count].iter().sum::<u64>() >= weight).unwrap_or(usize::MAX)
    }

    fn room(&self, column: usize) -> u64 {
        self.capacities[column] - self.bins[column].iter().sum::<u64>()
    }

    fn is_forbidden(&self, x: u64, column: usize) -> bool {
        let own = &self.bins[column];
        let twin = column.checked_sub(1).filter(|&left| self.capacities[left] == self.capacities[column]);
        let twin = twin.map(|left| &self.bins[left]);
        let heavier = |held: &[u64]| held.iter().copied().filter(|&weight| weight > x).collect::<Vec<_>>();
        let copies = |held: &[u64]| held.iter().filter(|&&weight| weight == x).count();
        let r2_bins = own.is_empty() && twin.is_some_and(Vec::is_empty);
        let r2_objects =
            self.columns.last().is_some_and(|&last| self.weights[self.columns.len() - 1] == x && column < last);
        let r3 = twin.is_some_and(|twin| heavier(twin) == heavier(own) && copies(own) >= copies(twin));
        r2_bins || r2_objects || r3
    }

    fn by_full_bins(&self) -> usize {
        let to_place = &self.weights[self.columns.len()..];
        let is_full = |&column: &usize| {
            !self.bins[column].is_empty() && to_place.iter().all(|&weight| weight > self.room(column))
        };
        let (full, others): (Vec<usize>, Vec<usize>) = (0..self.bins.len()).partition(is_full);
        let rest = others.iter().flat_map(|&column| &self.bins[column]).chain(to_place).sum();
        let capacities: Vec<u64> = others.iter().map(|&column| self.capacities[column]).collect();
        Self::capacity_bound(rest, &capacities).saturating_add(full.len())
    }

    fn place(&mut self, bound: usize) {
        let x = self.weights[self.columns.len()];
        for column in 0..self.bins.len() {
            if x > self.room(column) || self.is_forbidden(x, column) {
                continue;
            }
            self.bins[column].push(x);
            self.columns.push(column);
            self.nodes += 1;
            let in_use = self.bins.iter().filter(|held| !held.is_empty()).count();
            let new_bound = bound.max(in_use).max(self.by_full_bins());
            if new_bound < self.best && self.columns.len() == self.weights.len() {
                self.best = in_use;
                self.kept = Some(self.columns.clone());
            } else if new_bound < self.best {
                self.place(new_bound);
            }
            self.bins[column].pop();
            self.columns.pop();
            if bound >= self.best {
                return;
            }
        }
    }
}

#[test]
fn the_chapters_pseudocode_gives_the_solvers_packing_in_as_many_nodes() {
    let mut rng = SeededRng::of(&["by hand"]);
    let mut compared = 0;
    for case in 0..150 {
        let weights = rng.numbers(5 + case % 3, 2..=7);
        let capacities = rng.numbers(3 + case % 2, 9..=9 + case as u64 % 3);
        let query = format!("weights={}&boxes={}", joined(&weights, "+"), joined(&capacities, "+"));
        let Some(ViewTrace::Search(trace)) = shown(&query) else { continue };
        let bins::Inventory { weights, capacities, .. } = trace.inventory;
        let bound = ByHand::capacity_bound(weights.iter().sum(), &capacities);
        let bins = vec![Vec::new(); capacities.len()];
        let mut hand =
            ByHand { weights, capacities, bins, columns: Vec::new(), best: usize::MAX, kept: None, nodes: 0 };
        hand.place(bound);
        assert_eq!((hand.kept, hand.nodes), (trace.best, trace.nodes), "{query}");
        compared += 1;
    }
    assert!(compared > 100);
}

#[test]
fn a_format_1_link_opens_at_the_same_step() {
    for (step, words) in
        [(0, "weigh 20 in all"), (2, "Put the 4 into box 1"), (7, "the 2 does not fit"), (13, "Jump back")]
    {
        let (story, step) =
            checks::open(&format!("#/loading?v=1&weights=5+4+4+3+2+2&boxes=10+10+10&no_r3=true&step={step}"));
        assert!(story.step(step).narration.contains(words), "{step}");
    }
}

#[test]
fn quantities_that_do_not_suit_the_weights_are_named() {
    for (quantities, why) in
        [("1+2", "give one for each"), ("1+2+2.5", "2.5 is not a whole"), ("1+1+1e9", "up to 1000")]
    {
        let values = Values::parse(&format!("weights=9+7+4&boxes=20&show=patterns&quantities={quantities}"));
        let error = LESSON.record_any(&values).err().unwrap();
        assert!(error.field() == Some("quantities") && error.to_string().contains(why), "{error}");
    }
}

#[test]
fn no_label_is_clipped_or_overprinted() {
    let largest = [
        "weights=9+9+8+8+8+7+7+7+7+6+6+5&boxes=15+15+15+14+14+13+13+13",
        "weights=1250.5+1250.5+980.25+700+0&boxes=2400+2400+1800.75",
        "weights=1150+820+640+600+455+410&quantities=20+12+7+31+9+140&boxes=4800&show=patterns",
        "weights=3&boxes=3&show=patterns",
    ];
    for query in LESSON.presets.iter().map(|preset| preset.query).chain(largest) {
        let story = checks::story(&LESSON, &Values::parse(query));
        for step in (0..story.steps()).rev().step_by(story.steps().div_ceil(30)) {
            checks::assert_legible(
                &story,
                step,
                &[(330.0, 460.0), (330.0, 300.0), (330.0, 220.0), (680.0, 220.0), (960.0, 420.0)],
                query,
            );
        }
    }
}

#[test]
fn objects_and_patterns_keep_clear_of_each_other() {
    let mut rng = SeededRng::of(&["motion"]);
    let mut queries = vec![
        "weights=9+0+0&boxes=9+4+4".to_owned(),
        "weights=6+6+6&boxes=10+10".into(),
        "weights=3+3+2&boxes=6+6&no_bound=true".into(),
    ];
    for _ in 0..3 {
        let [weights, boxes, lengths, quantities] = [(5, 2..=7), (4, 8..=10), (4, 5..=19), (4, 1..=30)]
            .map(|(count, range)| joined(&rng.numbers(count, range), "+"));
        queries.push(format!("weights={weights}&boxes={boxes}"));
        queries.push(format!("weights={lengths}&quantities={quantities}&boxes=40&show=patterns"));
    }
    for query in queries {
        checks::motion::assert_moves_well(&checks::story(&LESSON, &Values::parse(&query)), &query);
    }
}

#[test]
fn every_view_numbers_its_steps_as_old_links_do() {
    for (query, lines) in [
        (
            "weights=5+5+5+4+4&boxes=12+12+12",
            "start,put,put,no room,put,no room,put,no room,no room,put,solve,jump,put,r2b,r3,prune,r2a,r2a,",
        ),
        ("show=normal-form", "write,block,rows,columns,compare"),
        (
            "weights=9+7+4&quantities=12+9+6&boxes=20&show=patterns",
            "plan,price,find,bound,mix,reprice,find,bound,proven",
        ),
    ] {
        for format in [1, 2] {
            for (old, line) in lines.split(',').enumerate() {
                let (story, step) = checks::open(&format!("#/loading?v={format}&{query}&step={old}"));
                assert_eq!(story.step(step).line.name, line, "step {old} of {query}");
            }
        }
    }
}
