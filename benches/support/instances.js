// Reads the public benchmark files that optima.csv lists.
import { readFileSync } from "node:fs";

/** @typedef {{ set: string, name: string, optimum: number, request: object }} Instance */

/** @type {(weights: string[], capacity: string) => object} */
const pack = (weights, capacity) => ({ problem: "pack", weights, capacity });

/**
 * @param {string} text A file with one instance or many.
 * @param {string} set
 * @param {string} name
 */
function request(text, set, name) {
  const words = text.trim().split(/\s+/);
  if (set === "makespan") return { problem: "partition", objective: "makespan", k: words[0], weights: words.slice(2) };
  if (set.startsWith("scholl")) return pack(words.slice(2), words[1]);
  if (set.startsWith("falkenauer")) {
    const at = words.indexOf(name);
    return pack(words.slice(at + 4, at + 4 + Number(words[at + 2])), words[at + 1]);
  }
  // One name occurs twice; optima.csv adds A and B.
  const bodies = [...text.matchAll(/'([^']*)'([^']*)/g)].filter(
    ([, own]) => own.replaceAll(" ", "") === name.replace(/[AB]$/, ""),
  );
  const [, capacity, ...pairs] = bodies[name.endsWith("B") ? 1 : 0][2].trim().split(/\s+/);
  return pack(
    pairs.flatMap((size, at) => (at % 2 ? [] : Array(Number(pairs[at + 1])).fill(size))),
    capacity,
  );
}

/** @type {(data: string) => Instance[]} */
export function instances(data) {
  const rows = readFileSync(`${data}/optima.csv`, "utf8").trim().split(/\r?\n/).slice(1);
  return rows.map((row) => {
    const [set, name, optimum, file] = row.split(",");
    return {
      set,
      name,
      optimum: Number(optimum),
      request: request(readFileSync(`${data}/${file}`, "utf8"), set, name),
    };
  });
}
