import { execFileSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import loadHighs from "highs";
import { random } from "../../benches/support/report.js";

const evenkeel = (command, request) =>
  execFileSync("target/debug/evenkeel", [command, "-"], { input: JSON.stringify(request), encoding: "utf8" });

const MODELS = {
  classical: { problem: "pack", capacity: 13 },
  loading: {
    problem: "pack",
    objective: "cost",
    max_items: 3,
    boxes: [{ capacity: 20, count: 1, cost: 11 }, { capacity: 12.5 }],
  },
  "2-BFBP": { problem: "fractional", max_splits: 2 },
  "3-BFBP": { problem: "fractional", max_splits: 3 },
  BMBP: { problem: "fractional", stages: 2 },
};

for (const [name, model] of Object.entries(MODELS)) {
  test(`HiGHS finds our optimum in the ${name} model`, async () => {
    const highs = await loadHighs();
    for (let seed = 0; seed < 8; seed++) {
      const next = random(seed);
      const weights = Array.from({ length: 4 }, () => 2 + Math.floor(next() * 10));
      // A capacity with no room to spare is where the rules of splitting matter.
      const capacity = `${Math.max(
        weights.reduce((a, b) => a + b),
        2 * Math.max(...weights),
      )}/4`;
      const request = { weights, ...(model.problem === "fractional" && { capacity }), time_limit_ms: 60_000, ...model };
      const [ours, theirs] = [JSON.parse(evenkeel("solve", request)), highs.solve(evenkeel("lp", request))];
      expect([ours.status, theirs.Status]).toEqual(["optimal", "Optimal"]);
      expect(theirs.ObjectiveValue, JSON.stringify(request)).toBeCloseTo(ours.value, 4);
    }
  });
}
