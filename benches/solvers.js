// The public instances, and the equal-count targets.
import { instances } from "./support/instances.js";
import { random, table } from "./support/report.js";

/**
 * @param {import("./run.js").Bench} bench
 * @param {string} title
 * @param {import("./support/instances.js").Instance[]} chosen
 * @param {number} limit
 */
async function solveAll({ wasm }, title, chosen, limit) {
  const row = table(title, ["set", "instances", "optimum found", "proven", "wrong", "mean time", "longest overrun"]);
  /** @type {{ set: string, found: boolean, proven: boolean, wrong: boolean, ms: number }[]} */
  const runs = [];
  /** @type {(name: string, own: typeof runs) => void} */
  const report = (name, own) => {
    const count = (/** @type {"found" | "proven" | "wrong"} */ key) => own.filter((run) => run[key]).length;
    const [mean, overrun] = [
      own.reduce((sum, run) => sum + run.ms, 0) / own.length,
      Math.max(0, ...own.map((run) => run.ms - limit)),
    ];
    row(
      name,
      own.length,
      count("found"),
      count("proven"),
      count("wrong"),
      `${mean.toFixed(0)} ms`,
      `${overrun.toFixed(0)} ms`,
    );
  };
  for (const name of new Set(chosen.map(({ set }) => set))) {
    for (const { set, optimum, request } of chosen.filter(({ set }) => set === name)) {
      const { ms, solution } = await wasm({ solve: { ...request, time_limit_ms: limit } });
      runs.push({
        set,
        ms,
        found: solution.value === optimum,
        proven: solution.status === "optimal",
        wrong: solution.bound > optimum || solution.value < optimum,
      });
    }
    report(
      name,
      runs.filter(({ set }) => set === name),
    );
  }
  if (runs.some(({ set }) => set !== runs[0].set)) report("all", runs);
}

/** @type {(data: string) => import("./support/instances.js").Instance[]} */
const packingInstances = (data) => instances(data).filter(({ set }) => set !== "makespan");

/**
 * Five evenly spaced instances of each set.
 * @param {string} data
 */
export function sampleOf(data) {
  const all = packingInstances(data);
  return [...new Set(all.map(({ set }) => set))].flatMap((name) => {
    const own = all.filter(({ set }) => set === name);
    return [1, 3, 5, 7, 9].map((tenths) => own[Math.floor((tenths * own.length) / 10)]);
  });
}

/** @param {import("./run.js").Bench} bench */
export const packing = (bench) => solveAll(bench, "Packing, 5 s each", packingInstances(bench.data), 5000);

/** @param {import("./run.js").Bench} bench */
export const makespan = (bench) =>
  solveAll(
    bench,
    "Makespan, 2 s each",
    instances(bench.data).filter(({ set }) => set === "makespan"),
    2000,
  );

/** @param {import("./run.js").Bench} bench */
export async function equalCounts({ wasm }) {
  const row = table("Equal counts, k = 500, 1 s, five seeds", [
    "numbers",
    "b",
    "best: worst spread",
    "Hybrid: mean spread",
  ]);
  /** @type {Record<string, (next: () => number) => number>} */
  const draws = {
    uniform: (next) => Math.floor(next() * 2001),
    normal: (next) =>
      Math.max(0, Math.round(1000 + 600 * Math.sqrt(-2 * Math.log(next())) * Math.cos(2 * Math.PI * next()))),
  };
  for (const [name, b] of /** @type {const} */ ([
    ["uniform", 15],
    ["normal", 15],
    ["uniform", 3],
  ])) {
    let [worst, mean] = [0, 0];
    for (let seed = 1; seed <= 5; seed++) {
      const next = random(seed);
      const request = {
        problem: "partition",
        k: 500,
        equal_counts: true,
        time_limit_ms: 1000,
        weights: Array.from({ length: 500 * b }, () => draws[name](next)),
      };
      worst = Math.max(worst, (await wasm({ solve: request })).solution.value);
      mean += (await wasm({ solve: { ...request, algorithm: "hybrid" } })).solution.value / 5;
    }
    row(name, b, worst, mean.toFixed(0));
  }
}
