// Single algorithms against their baselines, and wasm against native.
import { sampleOf } from "./solvers.js";
import { table } from "./support/report.js";
import { quickestInTurns } from "./support/timing.js";

const MILLION = 1_000_000;

/** @param {import("./run.js").Bench} bench */
export async function kernels({ data, wasm, native }) {
  /** @type {(measure: import("./run.js").Measure, name: string, count: number) => Promise<number>} */
  const time = async (measure, name, count) => (await measure({ kernel: [name, count] })).ms;
  let row = table("A million numbers", ["algorithm", "time", "÷ sort", "÷ a tenth as many", "÷ native", "wasm memory"]);
  for (const name of ["sort", "bldm", "lrm", "meld", "hybrid", "bmbp", "ffd"]) {
    const { memory } = await wasm({ kernel: [name, MILLION] }, true);
    const [ms, ...others] = await quickestInTurns(
      () => time(wasm, name, MILLION),
      () => time(wasm, "sort", MILLION),
      () => time(wasm, name, MILLION / 10),
      () => time(native, name, MILLION),
    );
    const ratios = others.map((other) => (ms / other).toFixed(1));
    row(name, `${ms.toFixed(0)} ms`, ...ratios, `${(memory / 1e6).toFixed(0)} MB`);
  }

  row = table("The subset-sum table, 1,000 rows by 200,000 columns", [
    "ours",
    "time",
    "64-bit words ÷ ours",
    "booleans ÷ ours",
  ]);
  const [whole, vectors, words, booleans] = await quickestInTurns(
    ...["table", "table of vectors", "table of words", "table of booleans"].map((name) => () => time(wasm, name, 1000)),
  );
  for (const [name, ms] of Object.entries({ "as it runs": whole, "SIMD alone, every word worked out": vectors })) {
    row(name, `${ms.toFixed(1)} ms`, (words / ms).toFixed(1), (booleans / ms).toFixed(0));
  }

  row = table("The same searches in wasm and natively", ["instances proven in both", "same answer", "wasm ÷ native"]);
  let [count, same, inWasm, natively] = [0, 0, 0, 0];
  for (const { request } of sampleOf(data)) {
    const [one, other] = [await wasm({ solve: request }), await native({ solve: request })];
    if (one.solution.status !== "optimal" || other.solution.status !== "optimal") continue;
    [count, inWasm, natively] = [count + 1, inWasm + one.ms, natively + other.ms];
    same += Number(JSON.stringify(one.solution) === JSON.stringify(other.solution));
  }
  row(count, same, (inWasm / natively).toFixed(1));
}
