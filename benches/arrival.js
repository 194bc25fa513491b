// A first visit over a slow connection: the time to a player's first picture, and to Solve's first answer.
import { host } from "../tests/support/site.js";
import { table } from "./support/report.js";

const LESSONS = ["scheduling", "subset-sum", "folding", "fitting", "loading", "fractional", "carousel"];
/** 1.6 Mbit/s and 150 ms. The host holds its answers back, because a browser's own throttle misses workers. */
const LINE = { bytesPerSecond: 200_000, roundTripMs: 150 };

/** @param {import("./run.js").Bench} bench */
export async function arrival({ browser }) {
  const row = table("A first visit, at 1.6 Mbit/s and 150 ms", ["page", "time", "requests", "gzipped"]);
  const site = await host();
  site.compresses = true;
  /** @type {(route: string, shown: string) => Promise<number>} */
  const visit = async (route, shown) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
    site.sent = [];
    await page.goto(`${site.url}#/${route}`, { waitUntil: "commit" });
    const whenShown = (/** @type {string} */ selector) => document.querySelector(selector) && performance.now();
    const milliseconds = await (await page.waitForFunction(whenShown, shown, { timeout: 60_000 })).jsonValue();
    await page.close();
    return Number(milliseconds);
  };
  for (const route of [...LESSONS, "solve"]) {
    const shown = route === "solve" ? ".answer .verdict" : ".stage :is(svg, canvas)";
    // An untimed visit, so that the host has compressed each file already.
    site.line = undefined;
    await visit(route, shown);
    site.line = LINE;
    const seconds = (await visit(route, shown)) / 1000;
    const kilobytes = site.sent.reduce((total, { bytes }) => total + bytes, 0) / 1000;
    row(route, `${seconds.toFixed(1)} s`, site.sent.length, `${kilobytes.toFixed(0)} KB`);
  }
  site.close();
}
