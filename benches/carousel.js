// A real day of arrivals, with seeded bag counts and the four rules of the subset-sum paper's Table 1.
import { readdirSync, readFileSync } from "node:fs";
import { random, table } from "./support/report.js";
import { quickestInTurns } from "./support/timing.js";

const RULES = [
  { kind: "only", flights: { aircraft: ["A380"] }, carousels: ["10", "12"] },
  { kind: "never", flights: { airline: ["KA", "CX"] }, carousels: ["2", "3", "5", "6"] },
  { kind: "apart", flights: { min_bags: 350 }, from: { min_bags: 350 } },
  { kind: "apart", flights: { airline: ["KA"] }, from: { airline: ["EK"] } },
];

/** @param {import("./run.js").Bench} bench */
export async function carousel({ data, wasm }) {
  const text = readFileSync(`${data}/flights/${readdirSync(`${data}/flights`)[0]}`, "utf8");
  const [headers, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const [time, flight, belt] = ["scheduled", "flight", "belt"].map((name) => headers.indexOf(name));
  const carousels = [...new Set(rows.map((row) => row[belt]))];

  /** @type {(seed: number, days: number, algorithm: string) => Promise<any>} */
  const plan = (seed, days, algorithm) => {
    const flights = Array.from({ length: days }, (_, day) => {
      const next = random(seed);
      return rows.map((row) => {
        const bags = 50 + Math.floor(next() * 451);
        return {
          flight: row[flight],
          arrival: `2026-01-${10 + day}T${row[time]}`,
          bags,
          aircraft: bags > 485 ? "A380" : "other",
        };
      });
    }).flat();
    return wasm({ solve: { problem: "carousel", carousels, flights, rules: RULES, algorithm, time_limit_ms: 60_000 } });
  };

  await plan(0, 1, "best");
  const row = table("Carousels", [
    "seed",
    "rule-based: MAE, breaches",
    "best: MAE, breaches",
    "bound",
    "fewest breaches proven",
    "time",
    "ten days ÷ one",
  ]);
  for (const seed of [1, 2, 3]) {
    const [paper, best] = [await plan(seed, 1, "rule-based"), await plan(seed, 1, "best")];
    const [one, ten] = await quickestInTurns(...[1, 10].map((days) => async () => (await plan(seed, days, "best")).ms));
    const [theirs, ours] = [paper, best].map(
      ({ solution }) => `${solution.value.toFixed(1)}, ${solution.violations.length}`,
    );
    row(
      seed,
      theirs,
      ours,
      best.solution.bound.toFixed(1),
      best.solution.fewest_violations ? "yes" : "no",
      `${one.toFixed(0)} ms`,
      (ten / one).toFixed(1),
    );
  }
}
