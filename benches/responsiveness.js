// The time limit, Stop, and the page's longest task while a million items are being solved.
import { host } from "../tests/support/site.js";
import { random, table } from "./support/report.js";

const LIMIT_MS = 3000;

/** @param {import("./run.js").Bench} bench */
export async function responsiveness({ browser, wasm }) {
  const [site, next] = [await host(), random(1)];
  const weights = Array.from({ length: 1_000_000 }, () => 2e8 + Math.floor(next() * 3e8));
  const row = table("A million items", ["goal", "past a 3 s limit", "Stop takes", "longest page task"]);
  const goals = {
    "goal=spread&k=300000": { problem: "partition", k: 300_000 },
    "goal=count&boxes.capacity=1000000000*": { problem: "pack", capacity: 1e9 },
  };
  for (const [fields, request] of Object.entries(goals)) {
    const { ms } = await wasm({ solve: { ...request, weights, time_limit_ms: LIMIT_MS } });
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(`${site.url}#/solve?items=1&seconds=60&${fields}`);
    await page.waitForSelector('[aria-busy="false"]');
    await page.evaluate(paste, weights.join("\n"));
    await page.getByText("At most").waitFor({ timeout: 60_000 });
    const [stop, longest] = await page.evaluate(watchThenStop);
    row(
      request.problem,
      `${(ms - LIMIT_MS).toFixed(0)} ms`,
      `${stop.toFixed(0)} ms`,
      longest ? `${longest.toFixed(0)} ms` : "under 50 ms",
    );
    await page.close();
  }
  site.close();
}

/** @param {string} text */
function paste(text) {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text/plain", text);
  document
    .querySelector("#items")
    ?.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  // From the next task on, so that building the clipboard is not counted.
  setTimeout(
    () =>
      new PerformanceObserver((tasks) =>
        tasks.getEntries().map((task) => performance.mark("long", { detail: task.duration })),
      ).observe({ type: "longtask" }),
    100,
  );
}

async function watchThenStop() {
  await new Promise((resolve) => setTimeout(resolve, 5000));
  const start = performance.now();
  /** @type {HTMLElement} */ (document.querySelector(".answer .primary")).click();
  await new Promise(requestAnimationFrame);
  if (!document.body.textContent?.includes("Stopped.")) throw new Error("Stop did not stop a running search");
  const marks = /** @type {PerformanceMark[]} */ (performance.getEntriesByName("long"));
  return [performance.now() - start, Math.max(0, ...marks.map((mark) => mark.detail))];
}
