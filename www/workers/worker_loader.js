// Loads the program that is built for speed. The page hears of thrown errors but not of rejected promises.
import(new URL("worker.js", import.meta.url).href).then((bindings) => bindings.default()).catch(reportError);
