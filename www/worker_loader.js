// Loads the solvers, passing on the build's name so that all three files come from one build.
importScripts(`worker.js${location.search}`);

wasm_bindgen({ module_or_path: `worker_bg.wasm${location.search}` }).catch(
  // The page hears of thrown errors, but not of rejected promises.
  (/** @type {unknown} */ error) => reportError(error),
);
