//! Made-up days of arrivals, with a morning and an evening rush.

use fastrand::Rng;

/// Arrivals in each hour from 06:00, for six carousels.
const ARRIVALS: [u32; 17] = [8, 10, 9, 5, 3, 4, 3, 5, 4, 4, 7, 10, 9, 8, 5, 4, 3];
const FIRST_HOUR: u32 = 6;
/// CX, KA and EK, which the paper's rules name, are listed more than once so that they are drawn more often.
const AIRLINES: [&str; 12] = ["CX", "CX", "CX", "KA", "KA", "EK", "EK", "SQ", "QF", "JL", "TG", "BR"];

pub struct Arrival {
    pub flight: String,
    /// Since midnight.
    pub minute: u32,
    pub bags: u64,
    pub aircraft: &'static str,
    pub priority: u64,
}

pub fn day(carousels: u32, seed: u64) -> Vec<Arrival> {
    let mut rng = Rng::with_seed(seed);
    let mut arrivals = Vec::new();
    for (hour, count) in (FIRST_HOUR..).zip(ARRIVALS.map(|count| count * carousels / 6)) {
        for slot in 0..count {
            let airline = AIRLINES[rng.u32(..AIRLINES.len() as u32) as usize];
            let (aircraft, bags, priority) = match rng.u32(..10) {
                _ if slot == 1 && matches!(airline, "EK" | "SQ" | "QF") => ("A380", rng.u64(420..=500), 1),
                0..=2 => ("B777", rng.u64(300..=440), 2),
                3..=5 => ("A330", rng.u64(180..=320), 3),
                _ => ("A320", rng.u64(60..=190), 4),
            };
            let minute = 60 * hour + (60 * slot + rng.u32(..60)) / count / 5 * 5;
            arrivals.push(Arrival {
                flight: format!("{airline}{}", 100 + 7 * arrivals.len() % 900),
                minute,
                bags,
                aircraft,
                priority,
            });
        }
    }
    arrivals
}
