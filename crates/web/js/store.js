// Work in IndexedDB, which holds far more than localStorage. docs/formats.md describes the records.

const RECORDS_KEPT = 20;

/**
 * Runs one transaction, and gives what `act` set as its result.
 * @param {IDBTransactionMode} mode
 * @param {(work: IDBObjectStore, result: { value?: unknown }) => void} act
 */
function transact(mode, act) {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open("evenkeel", 1);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore("work", { keyPath: "id" }).createIndex("when", ["route", "time"]);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction("work", mode);
        const result = { value: undefined };
        transaction.oncomplete = () => resolve(result.value);
        transaction.onabort = () => reject(transaction.error);
        act(transaction.objectStore("work"), result);
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });
}

/** @type {(route: string) => IDBKeyRange} */
const recordsOf = (route) => IDBKeyRange.bound([route, 0], [route, Infinity]);

/**
 * @param {string} id
 * @param {number} format
 * @param {string} route
 * @param {number} step
 * @param {[string, string][]} fields
 */
export function keep(id, format, route, step, fields) {
  return transact("readwrite", (work) => {
    work.put({ id, time: Date.now(), evenkeel: format, route, step, fields });
    const oldestFirst = work.index("when").getAllKeys(recordsOf(route));
    oldestFirst.onsuccess = () => {
      for (const key of oldestFirst.result.slice(0, -RECORDS_KEPT)) work.delete(key);
    };
  });
}

/**
 * The record with this id as JSON, or without an id the route's latest.
 * @param {string} id
 * @param {string} route
 */
export function recall(id, route) {
  return transact("readonly", (work, result) => {
    const found = id ? work.openCursor(id) : work.index("when").openCursor(recordsOf(route), "prev");
    found.onsuccess = () => {
      result.value = found.result && JSON.stringify(found.result.value);
    };
  });
}
