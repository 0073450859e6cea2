/** A score or a difference of scores. A small one keeps enough digits not to look like none. */
export function formatScore(score: number): string {
  return score !== 0 && Math.abs(score) < 0.01 ? score.toPrecision(1) : score.toFixed(2)
}
