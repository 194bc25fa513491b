//! Which row of its lane each flight takes.
//!
//! Flights enter and leave a lane by its right end. So a flight takes a row only if that row is clear from its arrival
//! onwards, and one that a swap will take away keeps the rest of its row clear until then.

use evenkeel_jobs::day::Day;

use crate::lessons::carousel::method::Run;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Seat {
    pub lane: usize,
    pub row: usize,
    /// How many rows the lane has at that time of day.
    pub rows: usize,
}

/// How one lane is used in one window.
#[derive(Clone, Copy, Default)]
struct Use {
    rows: usize,
    /// A flight of an earlier window is still there, so both windows must divide the lane alike.
    continues: bool,
}

/// A seat for each of the run's placements.
pub fn seats(day: &Day, run: &Run) -> Vec<Seat> {
    let (flights, k) = (day.instance.flight_count(), day.instance.k);
    let mut placements_left = vec![0; flights];
    for placement in &run.placements {
        placements_left[placement.flight] += 1;
    }
    // For each row of each lane, the time from which it is clear.
    let mut clear_from: Vec<Vec<i64>> = vec![Vec::new(); k];
    // For each flight that will move, its seat, and what its row was clear from before it came.
    let mut borrowed: Vec<Option<(Seat, i64)>> = vec![None; flights];
    let mut uses = vec![Use::default(); run.windows.len() * k];
    let mut seats = Vec::new();
    for together in run.placements.chunk_by(|one, other| one.act == other.act) {
        for (seat, before) in together.iter().filter_map(|placement| borrowed[placement.flight].take()) {
            clear_from[seat.lane][seat.row] = before;
        }
        for placement in together {
            let (flight, lane) = (placement.flight, placement.carousel);
            let (span, rows) = (day.bar_span(flight), &mut clear_from[lane]);
            let row = rows.iter().position(|&clear| clear <= span.start).unwrap_or(rows.len());
            rows.resize(rows.len().max(row + 1), i64::MIN);
            let seat = Seat { lane, row, rows: 0 };
            placements_left[flight] -= 1;
            borrowed[flight] = (placements_left[flight] > 0).then_some((seat, rows[row]));
            rows[row] = if borrowed[flight].is_some() { i64::MAX } else { span.end() };
            let used = &mut uses[placement.window * k + lane];
            used.rows = used.rows.max(row + 1);
            seats.push(seat);
        }
    }
    join_windows(day, run, &mut uses);
    for (seat, placement) in seats.iter_mut().zip(&run.placements) {
        seat.rows = uses[placement.window * k + seat.lane].rows;
    }
    seats
}

/// Gives neighbouring windows the same number of rows in a lane, where their flights overlap on it.
fn join_windows(day: &Day, run: &Run, uses: &mut [Use]) {
    let k = day.instance.k;
    let mut busy_until = vec![i64::MIN; k];
    for placements in run.placements.chunk_by(|one, other| one.window == other.window) {
        let window = placements[0].window;
        let flights = run.windows[window].flights.clone();
        let period = day.instance.period(flights.start);
        for (lane, &busy) in busy_until.iter().enumerate() {
            let on_lane = placements.iter().filter(|placement| placement.carousel == lane);
            let first = on_lane.map(|placement| day.bar_span(placement.flight).start).min();
            uses[window * k + lane].continues = busy > first.unwrap_or(period.start.0);
        }
        for flight in flights {
            let lane = run.finished[flight];
            busy_until[lane] = busy_until[lane].max(day.bar_span(flight).end());
        }
    }
    for index in (k..uses.len()).chain((k..uses.len()).rev()) {
        if uses[index].continues {
            let rows = uses[index].rows.max(uses[index - k].rows);
            (uses[index].rows, uses[index - k].rows) = (rows, rows);
        }
    }
}
