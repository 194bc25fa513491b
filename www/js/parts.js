/**
 * The files of each lazily loaded part. A development build has no parts; scripts/lib/split.js lists a release's.
 * @type {Map<string, string[]>}
 */
export const PARTS = new Map();
