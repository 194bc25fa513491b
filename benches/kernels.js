// Single algorithms against their baselines, and wasm against native.
import { sampleOf } from "./solvers.js";
import { table } from "./support/report.js";

const MILLION = 1_000_000;

/** @param {import("./run.js").Bench} bench */
export async function kernels({ data, wasm, native }) {
  /** @type {(measure: import("./run.js").Measure, name: string, count: number) => Promise<number>} */
  const time = async (measure, name, count) => (await measure({ kernel: [name, count] })).ms;
  let row = table("A million numbers", ["algorithm", "time", "÷ sort", "÷ a tenth as many", "÷ native", "wasm memory"]);
  const sort = await time(wasm, "sort", MILLION);
  for (const name of ["sort", "bldm", "lrm", "meld", "hybrid", "bmbp", "ffd"]) {
    const { ms, memory } = await wasm({ kernel: [name, MILLION] }, true);
    const ratios = [sort, await time(wasm, name, MILLION / 10), await time(native, name, MILLION)].map((other) =>
      (ms / other).toFixed(1),
    );
    row(name, `${ms.toFixed(0)} ms`, ...ratios, `${(memory / 1e6).toFixed(0)} MB`);
  }

  row = table("The subset-sum table, 1,000 rows by 200,000 columns", [
    "ours",
    "time",
    "64-bit words ÷ ours",
    "booleans ÷ ours",
  ]);
  const [words, booleans] = [await time(wasm, "table of words", 1000), await time(wasm, "table of booleans", 1000)];
  for (const [name, kernel] of Object.entries({
    "as it runs": "table",
    "SIMD alone, every word worked out": "table of vectors",
  })) {
    const ms = await time(wasm, kernel, 1000);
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
