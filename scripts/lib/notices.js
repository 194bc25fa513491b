// Usage: node scripts/lib/notices.js OUTPUT_FILE PACKAGE
// Writes the licences of the libraries that a wasm build of that package is made of.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

/**
 * @typedef {object} Crate An entry of `cargo metadata`.
 * @property {string} name
 * @property {string} version
 * @property {string | null} source Null for our own.
 * @property {string | null} license
 * @property {string | null} repository
 * @property {string[]} authors
 * @property {string} manifest_path
 */

const TARGET = "wasm32-unknown-unknown";
const LICENCE_FILE = /^(licen[cs]e|copying|copyright|notice|unlicense)/i;
const RULE = "=".repeat(80);
const OPENING = `Evenkeel is built with the Rust standard library (MIT OR Apache-2.0; copyright The Rust Project
Developers) and with these libraries. The licence files that they come with follow the list.`;

const [output, ownPackage] = process.argv.slice(2);

/** @param {string[]} words */
function cargo(...words) {
  return execFileSync("cargo", [...words, "--offline"], { encoding: "utf8", maxBuffer: 1 << 28 });
}

/** Macros and build scripts run only in the compiler, so they are left out. */
function linkedCrates() {
  const edges = ["--edges", "normal,no-proc-macro"];
  const tree = cargo("tree", "--package", ownPackage, "--target", TARGET, ...edges, "--prefix", "none");
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  /** @type {{ packages: Crate[] }} */
  const { packages } = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", TARGET));
  return packages.filter(({ name, version, source }) => source && linked.has(`${name} v${version}`));
}

/** @param {Crate} crate */
function licenceTexts(crate) {
  const folder = dirname(crate.manifest_path);
  const files = readdirSync(folder, { withFileTypes: true }).filter((file) => file.isFile());
  const names = files.map((file) => file.name).filter((name) => LICENCE_FILE.test(name));
  return names.sort().map((name) => readFileSync(join(folder, name), "utf8").replaceAll("\r", "").trim());
}

/** @param {Crate} crate */
function entry({ name, version, license, authors, repository }) {
  const names = authors.map((author) => author.replace(/\s*<.*>/, "")).join(", ");
  return [`${name} ${version}: ${license ?? "see its licence file"}`, names, repository].filter(Boolean).join("\n    ");
}

const crates = linkedCrates();
/** @type {Map<string, Set<string>>} Many libraries share a text, which is printed once. */
const users = new Map();
for (const crate of crates) {
  for (const text of licenceTexts(crate)) users.set(text, (users.get(text) ?? new Set()).add(crate.name));
}
const licences = [...users].map(([text, names]) => `${RULE}\n${[...names].join(", ")}\n${RULE}\n\n${text}`);
writeFileSync(output, `${[OPENING, crates.map(entry).join("\n"), ...licences].join("\n\n")}\n`);
