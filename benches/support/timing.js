const ROUNDS = 3;

/**
 * Each timer's least result. They take turns, so that a slow spell of the machine does not fall on one side of a ratio.
 * @param {(() => Promise<number>)[]} timers
 */
export async function quickestInTurns(...timers) {
  const least = timers.map(() => Infinity);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, timer] of timers.entries()) least[index] = Math.min(least[index], await timer());
  return least;
}
