/** `counted(1200, 'word')` is "1,200 words". */
export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? noun : plural}`
}

/** "a", "a and b", "a, b and c". */
export function listed(items: readonly string[]): string {
  return new Intl.ListFormat('en-GB').format(items)
}

const RIGHT_TO_LEFT = /[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]/

/** Users' text inside a message, cut short when it is long. Isolates keep it from turning the message's own words round. */
export function quoted(text: string): string {
  // A control character would be obeyed by a terminal, and hidden by anything else.
  const shown = (text.length > 40 ? `${text.slice(0, 40)}…` : text).replace(/[^\P{Cc}\s]/gu, '\ufffd')
  return RIGHT_TO_LEFT.test(shown) ? `“\u2068${shown}\u2069”` : `“${shown}”`
}
