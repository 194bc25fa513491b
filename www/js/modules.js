// Downloads and compiles the program's WebAssembly files, each one once. Workers get them from the page ready compiled,
// so the site needs no caching header to avoid a second download.

import { PARTS } from "./parts.js";

export const MAIN = "app_bg.wasm";

export class NotDownloaded extends Error {}

/** @type {Map<string, Promise<WebAssembly.Module>>} */
const compiled = new Map();

/** @type {(file: string) => Promise<WebAssembly.Module>} */
let obtain = download;

/** @param {string} file */
export function compile(file) {
  let module = compiled.get(file);
  if (!module) {
    module = obtain(file);
    compiled.set(file, module);
    // A failure is forgotten, so that the next call tries again.
    module.catch(() => compiled.delete(file));
  }
  return module;
}

/** @param {string} file */
async function download(file) {
  const response = await fetch(new URL(file, import.meta.url)).catch(() => undefined);
  if (!response?.ok) {
    const why = response ? `the host answered ${response.status}` : "the connection failed";
    throw new NotDownloaded(`${file} could not be downloaded: ${why}.`);
  }
  // Compiling while downloading demands this media type, which many hosts do not know. So we supply it.
  return WebAssembly.compileStreaming(new Response(response.body, { headers: { "content-type": "application/wasm" } }));
}

/**
 * Starts to fetch the parts that an address will need, without waiting for the program to ask. A part is found by its
 * name: `#/learn/subset-sum` needs `learn_page` and `subset_sum`. A worker's part comes last, so the page shows sooner.
 * @param {string} hash
 */
export async function prefetch(hash) {
  const route = hash.split("?")[0].replaceAll("-", "_").slice("#/".length);
  // The home page opens on a figure of the folding lesson.
  const path = (route || "folding").split("/");
  const filesOf = (/** @type {string | undefined} */ part = "") => PARTS.get(part) ?? [];
  if (path.length === 1) startSpareWorker();
  await Promise.allSettled([MAIN, ...filesOf(`${path[0]}_page`), ...filesOf(path.at(-1))].map(compile));
  await Promise.allSettled(filesOf(`${path[0]}_worker`).map(compile));
}

/** @type {Worker | undefined} One that was started before it was needed. */
let spare;

/** Lets a worker's script download while the program still does. */
function startSpareWorker() {
  spare = newWorker();
  // Until the page takes it, nobody would hear of its failure.
  for (const kind of ["error", "message"]) spare.addEventListener(kind, () => (spare = undefined));
}

/** A worker that runs this same program. */
export function startWorker() {
  const worker = spare ?? newWorker();
  spare = undefined;
  send(worker, MAIN);
  return worker;
}

/** Its requests for files are answered here, and no other listener sees them. */
function newWorker() {
  const worker = new Worker(new URL("boot.js", import.meta.url), { type: "module" });
  worker.addEventListener("message", (event) => {
    if (!event.data?.file) return;
    event.stopImmediatePropagation();
    send(worker, event.data.file);
  });
  return worker;
}

/** @type {(worker: Worker, file: string) => Promise<void>} */
const send = async (worker, file) => worker.postMessage({ file, module: await compile(file).catch(() => undefined) });

/** The worker's end of {@link startWorker}. */
export function relyOnThePage() {
  /** @type {Map<string, (module?: WebAssembly.Module) => void>} */
  const waiting = new Map();
  addEventListener("message", (event) => {
    if (!event.data?.file) return;
    event.stopImmediatePropagation();
    waiting.get(event.data.file)?.(event.data.module);
  });
  obtain = (file) =>
    new Promise((resolve, reject) => {
      waiting.set(file, (module) => (module ? resolve(module) : reject(new NotDownloaded(file))));
      // The main program comes unasked, when the page wants this worker to start.
      if (file !== MAIN) postMessage({ file });
    });
}
