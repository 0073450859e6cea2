/** A letter's case, `9` for any digit, and any other character as itself. */
export function kindOf(character: string): string {
  if (character >= 'a' && character <= 'z') return 'a'
  if (character >= 'A' && character <= 'Z') return 'A'
  if (/\p{Lu}/u.test(character)) return 'A'
  if (/\p{Ll}/u.test(character)) return 'a'
  if (/\p{N}/u.test(character)) return '9'
  return /[\p{L}\p{M}]/u.test(character) ? 'o' : character
}

/** The kinds of a word's characters, without repeats: "McCoy-2" is `AaAa-9`. */
export function shapeOf(form: string): string {
  let shape = ''
  let last = ''
  for (const character of form) {
    const kind = kindOf(character)
    if (kind !== last) shape += last = kind
  }
  return shape
}

const PLAIN_PUNCTUATION: Record<string, string> = { '’': "'", '‘': "'", '“': '"', '”': '"', '…': '.' }

/** Typographic quotes as plain ones, since treebanks have few and pasted text has many. Keeps the length. */
export function withPlainQuotes(text: string): string {
  return /[’‘“”…]/.test(text) ? text.replace(/[’‘“”…]/g, (character) => PLAIN_PUNCTUATION[character]) : text
}

/** The spelling under which a word is looked up. */
export function folded(form: string): string {
  return withPlainQuotes(form).toLowerCase()
}

export function commonPrefixLength(a: string, b: string): number {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return length
}
