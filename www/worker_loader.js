// Loads the program that is built for speed, passing on the build's name so that its files come from one build.
// The page hears of thrown errors but not of rejected promises, hence `reportError`.
import(`./worker.js${location.search}`)
  .then((bindings) => bindings.default({ module_or_path: `worker_bg.wasm${location.search}` }))
  .catch(reportError);
