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

/** With plain quotes and composed accents, since treebanks have those and pasted text often does not. */
export function plainSpelling(text: string): string {
  if (!/[\u0300-\u036f’‘“”…]/.test(text)) return text
  return text.normalize().replace(/[’‘“”…]/g, (character) => PLAIN_PUNCTUATION[character])
}

/** The spelling under which a word is looked up. */
export function folded(form: string): string {
  return plainSpelling(form).toLowerCase()
}

export function commonPrefixLength(a: string, b: string): number {
  let length = 0
  while (length < a.length && a[length] === b[length]) length++
  return length
}
