// What the site's scripts use of app.js, which wasm-bindgen writes during the build.

export default function start(options: { module_or_path: Promise<WebAssembly.Module> }): Promise<unknown>;

/** Once the program has started, this gives its exports. */
export function initSync(): WebAssembly.Exports & { __indirect_function_table: WebAssembly.Table };
