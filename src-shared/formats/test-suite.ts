export interface SuiteItem {
  /** From 1. */
  readonly line: number
  readonly words: readonly string[]
  /** False for a starred sentence, which the grammar should reject. */
  readonly isGrammatical: boolean
}

export function splitWords(sentence: string): string[] {
  return sentence.split(/\s+/).filter((word) => word !== '')
}

/** A sentence a line, with `*` before an ungrammatical one. Blank lines and those that start with `#` are passed over. */
export function readSuite(text: string): SuiteItem[] {
  return text.split('\n').flatMap((line, index) => {
    const content = line.trim()
    const words = splitWords(content.replace(/^\*/, ''))
    return words.length === 0 || content.startsWith('#')
      ? []
      : [{ line: index + 1, words, isGrammatical: !content.startsWith('*') }]
  })
}
