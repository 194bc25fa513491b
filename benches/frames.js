// How long a frame of motion, a step and a seek take to draw on each lesson's largest animated input.
import { host } from "../tests/support/site.js";
import { table } from "./support/report.js";

const FRAME_MS = 16;
const SAMPLES = 40;
const PLAY_MS = 2000;

/** @type {(count: number, least: number, range: number) => string} */
const numbers = (count, least, range) =>
  Array.from({ length: count }, (_, i) => least + ((i * i * 7919 + i) % range)).join("+");

/** @type {(flights: number, belts: number) => URLSearchParams} */
function crowdedDay(flights, belts) {
  /** @type {(cell: (flight: number) => string | number) => string} */
  const column = (cell) => Array.from({ length: flights }, (_, flight) => `${cell(flight)}*`).join("");
  const arrival = (/** @type {number} */ flight) => new Date(Date.UTC(2026, 0, 9, 0, (flight * 1380) / flights));
  return new URLSearchParams({
    carousels: Array.from({ length: belts }, (_, belt) => belt + 1).join(","),
    "flights.flight": column((flight) => `Z${flight}`),
    "flights.arrival": column((flight) => arrival(flight).toISOString().slice(0, 16)),
    "flights.bags": column((flight) => 40 + ((flight * flight * 7919 + flight) % 431)),
  });
}

const INPUTS = {
  "scheduling, 64 jobs, k = 8": `scheduling?weights=${numbers(64, 2, 41)}&k=8`,
  "fitting, 30 items, two methods": `fitting?weights=${numbers(30, 20, 47)}&capacity=100&against=bfd`,
  "subset sum, 24 numbers, k = 2": `subset-sum?weights=${numbers(24, 500, 499)}&k=2`,
  "subset sum, the same, cell by cell": `subset-sum?weights=${numbers(24, 500, 499)}&k=2&detail=cells`,
  "folding, 96 numbers, k = 16": `folding?weights=${numbers(96, 1, 997)}&k=16&algorithm=hybrid`,
  "folding, 96 numbers, k = 2": `folding?weights=${numbers(96, 1, 997)}&k=2&algorithm=hybrid`,
  "folding, 1,500 numbers, k = 500": "folding?draw=uniform&count=1500&k=500",
  "folding, 10,000 numbers, k = 500": "folding?draw=skewed&count=10000&k=500&algorithm=hybrid",
  "folding, 9,984 numbers, k = 104": "folding?draw=uniform&count=9984&k=104&algorithm=hybrid",
  "carousels, the whole hall": "carousel?example=hall",
  "carousels, 1,500 flights": `carousel?${crowdedDay(1500, 20)}`,
  "loading, 12 objects, 8 boxes": "loading?weights=9+9+8+8+8+7+7+7+7+6+6+5&boxes=15+15+15+14+14+13+13+13&no_bound=true",
  "Karmarkar-Karp, 24 numbers": `folding?weights=${numbers(24, 1, 997)}&k=2&show=kk`,
  "MULTIFIT, 30 items, k = 8": `fitting?weights=${numbers(30, 20, 47)}&k=8&show=multifit`,
  "fractional, 24 objects, 10 bins": `fractional?weights=${numbers(24, 30, 19)}&capacity=100`,
};

/**
 * Runs in the page. Each time runs from the input to the end of the frame's script, style, layout and paint.
 * @param {{ seeking: boolean, samples: number }} options
 */
async function measure({ seeking, samples }) {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector(".scrubber input"));
  const steps = Number(slider.max) + 1;
  if (steps === 1) throw new Error("this input is not animated");
  const forward = /** @type {HTMLElement} */ (document.querySelector('[aria-label="Step forward"]'));
  const times = [];
  for (let sample = 1; sample <= samples; sample++) {
    // Seeks come every frame, as when scrubbing. Steps come as quick clicks do, with the last one still in motion.
    if (!seeking) await new Promise((resolve) => setTimeout(resolve, 130));
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    if (seeking || Number(slider.value) === steps - 1) {
      slider.value = String((sample * 104729) % steps);
      slider.dispatchEvent(new Event("input", { bubbles: true }));
    } else {
      forward.click();
    }
    const { port1, port2 } = new MessageChannel();
    await new Promise((resolve) => {
      port1.onmessage = resolve;
      port2.postMessage(null);
    });
    times.push(performance.now() - start);
  }
  return times.sort((a, b) => a - b);
}

/**
 * Runs in the page. Plays from three places in the story, and times each frame that the page asks for: from the start
 * of its script to the end of its paint.
 * @param {number} milliseconds How long to play from each place.
 */
async function measureMotion(milliseconds) {
  const slider = /** @type {HTMLInputElement} */ (document.querySelector(".scrubber input"));
  const play = /** @type {HTMLElement} */ (document.querySelector(".play"));
  /** @type {number[]} */
  const times = [];
  const request = window.requestAnimationFrame.bind(window);
  let latestFrame = 0;
  window.requestAnimationFrame = (callback) =>
    request((frame) => {
      if (frame !== latestFrame) {
        latestFrame = frame;
        const start = performance.now();
        const { port1, port2 } = new MessageChannel();
        port1.onmessage = () => times.push(performance.now() - start);
        port2.postMessage(null);
      }
      callback(frame);
    });
  for (const share of [0, 0.4, 0.8]) {
    slider.value = String(Math.floor(share * Number(slider.max)));
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    play.click();
    await new Promise((resolve) => setTimeout(resolve, milliseconds));
  }
  return times.sort((a, b) => a - b);
}

/** @param {import("./run.js").Bench} bench */
export async function frames({ browser }) {
  const site = await host();
  const columns = ["input", "motion", "step", "seek", `motion, of a ${FRAME_MS} ms frame`];
  const row = table("Drawing, at the 95th percentile", columns);
  for (const [name, hash] of Object.entries(INPUTS)) {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
    await page.goto(`${site.url}#/${hash}`);
    await page.waitForSelector('[aria-busy="false"] .scrubber');
    await page.waitForTimeout(1000);
    const steps = await page.evaluate(measure, { seeking: false, samples: SAMPLES });
    const seeks = await page.evaluate(measure, { seeking: true, samples: SAMPLES });
    await page.getByLabel("Speed").selectOption({ label: "4×" });
    const motion = await page.evaluate(measureMotion, PLAY_MS);
    const slow = [motion, steps, seeks].map((times) => times[Math.floor(0.95 * times.length)]);
    row(name, ...slow.map((time) => `${time.toFixed(1)} ms`), (slow[0] / FRAME_MS).toFixed(2));
    await page.close();
  }
  site.close();
}
