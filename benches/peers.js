// Other people's solvers on the same work.
import { execFileSync } from "node:child_process";
import loadHighs from "highs";
import { sampleOf } from "./solvers.js";
import { table } from "./support/report.js";
import { quickestInTurns } from "./support/timing.js";

const PYTHON_PEER = `import json, sys, timeit, seq_len_balance
numbers = json.load(sys.stdin)
print(1000 * min(timeit.repeat(lambda: seq_len_balance.karmarkar_karp(numbers, 500, equal_size=True), number=1, repeat=5)))`;
const LIMIT_SECONDS = 5;
/** A model with more arcs than this cannot even be read within the limit. */
const MOST_ARCS = 400_000;

/**
 * The plain arc-flow model: a node for each reachable load, an arc for each item size, and a unit of flow for each box.
 * @param {any} request
 */
function arcFlow({ weights, capacity }) {
  const scale = weights.some((/** @type {string} */ weight) => weight.includes(".")) ? 10 : 1;
  const [end, demand] = [Math.round(capacity * scale), new Map()];
  for (const weight of weights)
    demand.set(Math.round(weight * scale), (demand.get(Math.round(weight * scale)) ?? 0) + 1);
  const [balance, rows] = [new Map([[0, ["+ z"]]]), /** @type {string[]} */ ([])];
  let arcs = 0;
  /** @type {(from: number, to: number) => string} */
  const arc = (from, to) => {
    balance.get(from)?.push(`- f${++arcs}`);
    balance
      .set(to, balance.get(to) ?? [])
      .get(to)
      ?.push(`+ f${arcs}`);
    return `f${arcs}`;
  };
  for (const [size, count] of [...demand].sort((a, b) => b[0] - a[0])) {
    const own = [];
    for (let load = 0; load + size <= end; load++) if (balance.has(load)) own.push(arc(load, load + size));
    rows.push(`${own.join(" + ")} >= ${count}`);
    if (arcs > MOST_ARCS) return undefined;
  }
  for (const load of [...balance.keys()]) if (load < end) arc(load, end);
  balance.get(end)?.push("- z");
  rows.push(...[...balance.values()].map((terms) => `${terms.join(" ")} = 0`));
  return `Minimize\n z\nSubject To\n${rows.join("\n")}\nGeneral\nz ${Array.from({ length: arcs }, (_, index) => `f${index + 1}`).join(" ")}\nEnd`;
}

/** @param {import("./run.js").Bench} bench */
export async function highsOnSample({ data, wasm }) {
  const row = table("The 40-instance sample, 5 s each", ["solver", "proven"]);
  let [ours, theirs] = [0, 0];
  for (const { request } of sampleOf(data)) {
    ours += Number(
      (await wasm({ solve: { ...request, time_limit_ms: 1000 * LIMIT_SECONDS } })).solution.status === "optimal",
    );
    const model = arcFlow(request);
    // @ts-expect-error The package's types describe a module object, but its default export is the loader.
    if (model) theirs += Number((await loadHighs()).solve(model, { time_limit: LIMIT_SECONDS }).Status === "Optimal");
  }
  row("Evenkeel", ours);
  row("HiGHS in wasm (in Node), arc-flow model", theirs);
}

/** @param {import("./run.js").Bench} bench */
export async function linearPrograms({ data, wasm }) {
  const row = table("The linear program in plain column generation", ["instance", "ours", "microlp", "ratio"]);
  for (const { name, request } of sampleOf(data).filter(
    ({ set }, index) => index % 5 === 2 && ["falkenauer_u", "scholl2", "hard28"].includes(set),
  )) {
    const { weights, capacity } = /** @type {any} */ (request);
    const { ours, microlp } = await wasm({ master: [weights.map(Number), Number(capacity)] });
    row(
      name,
      `${ours.ms.toFixed(0)} ms`,
      `${microlp.ms.toFixed(0)} ms${microlp.bound ? "" : ", unfinished"}`,
      (microlp.ms / ours.ms).toFixed(1),
    );
  }
}

/** @param {import("./run.js").Bench} bench */
export async function pythonBldm({ native }) {
  const row = table("BLDM natively, a million numbers, k = 500", ["ours", "seq-len-balance", "ratio"]);
  const input = JSON.stringify(await native({ numbers: 1_000_000 }));
  const [ms, theirs] = await quickestInTurns(
    async () => (await native({ kernel: ["bldm", 1_000_000] })).ms,
    async () => Number(execFileSync(process.env.PEER_PYTHON ?? "python3", ["-c", PYTHON_PEER], { input })),
  );
  row(`${ms.toFixed(0)} ms`, `${theirs.toFixed(0)} ms`, (theirs / ms).toFixed(1));
}
