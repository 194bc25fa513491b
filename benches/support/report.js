/**
 * Prints a Markdown table's head, and gives the function that prints a row.
 * @param {string} title
 * @param {string[]} headers
 */
export function table(title, headers) {
  const row = (/** @type {(string | number)[]} */ ...cells) => console.log(`| ${cells.join(" | ")} |`);
  console.log(`\n## ${title}\n`);
  row(...headers);
  row(...headers.map(() => "---"));
  return row;
}

/**
 * Seeded numbers from 0 up to 1, by the Park-Miller generator.
 * @param {number} seed
 */
export function random(seed) {
  let state = 1 + ((seed * 1_000_003 + 12_345_678) % 2_147_483_646);
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}
