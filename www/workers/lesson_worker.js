// Runs a second copy of the page's program, which the page sends ready compiled.
self.onmessage = (/** @type {MessageEvent<[string, WebAssembly.Module]>} */ { data: [glue, program] }) => {
  import(glue).then((bindings) => bindings.default({ module_or_path: program })).catch(reportError);
};
