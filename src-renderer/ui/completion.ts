export interface Choice {
  readonly value: string
  readonly label: string
  readonly note?: string
}

/** The choices that hold every word typed: an exact match first, then those that start with it, each in their own order. */
export function matching(choices: readonly Choice[], typed: string): Choice[] {
  const text = typed.trim().toLowerCase()
  const rank = ({ label }: Choice): number => {
    const lower = label.toLowerCase()
    if (!text.split(/\s+/).every((word) => lower.includes(word))) return -1
    return label === typed.trim() ? 0 : lower === text ? 1 : lower.startsWith(text) ? 2 : 3
  }
  return [0, 1, 2, 3].flatMap((wanted) => choices.filter((choice) => rank(choice) === wanted))
}
