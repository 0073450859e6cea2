import type { Name, Range } from '../grammar/elementary-tree.ts'
import { quoted } from '../wording.ts'

// What may be written without quotes. Square brackets are kept free for feature structures.
export const BARE = {
  label: /[^\s()!*@{}"<>[\]#][^\s()!*@{}"<>[\]]*/y,
  name: /[^\s(){},="[\]#][^\s(){},="[\]]*/y,
  form: /[^\s"#]\S*/y,
}

const QUOTED = /"((?:[^"\\\n]|\\["\\])+)"/y

export class LtagSyntaxError extends Error {
  readonly range: Range

  constructor(range: Range, message: string) {
    super(message)
    this.range = range
  }
}

/** A cursor in `.ltag` text. */
export class Scanner {
  readonly text: string
  at = 0

  constructor(text: string) {
    this.text = text
  }

  /** Moves over a match of a sticky pattern, and returns it. */
  take(pattern: RegExp): RegExpExecArray | undefined {
    pattern.lastIndex = this.at
    const match = pattern.exec(this.text)
    if (match !== null) this.at = pattern.lastIndex
    return match ?? undefined
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at
    return pattern.test(this.text)
  }

  skipSpaces(): void {
    this.take(/[^\S\n]*/y)
  }

  /** Also skips line ends and comments, and returns the comments. */
  skipBlank(): string[] {
    const comments: string[] = []
    for (let match = this.take(/\s+|#.*/y); match !== undefined; match = this.take(/\s+|#.*/y)) {
      if (match[0].startsWith('#')) comments.push(match[0])
    }
    return comments
  }

  isAtLineEnd(): boolean {
    return this.sees(/[^\S\n]*(?:[#\n]|$)/y)
  }

  /** A bare or quoted name. `what` is for the message if there is none. */
  name(bare: RegExp, what: string): Name {
    const from = this.at
    const text = this.take(bare)?.[0] ?? this.take(QUOTED)?.[1].replace(/\\(.)/g, '$1')
    if (text !== undefined) return { text, from, to: this.at }
    return this.fail(this.sees(/"/y) ? 'some text and a closing " (write \\" and \\\\ inside quotes)' : what)
  }

  fail(expected: string, range: Range = { from: this.at, to: this.at }): never {
    const found = /^\S{1,20}/.exec(this.text.slice(range.from, range.from + 20))?.[0]
    const instead =
      found !== undefined
        ? quoted(found)
        : range.from >= this.text.length
          ? 'the end of the file'
          : this.isAtLineEnd()
            ? 'the end of the line'
            : 'a space'
    throw new LtagSyntaxError(
      { from: range.from, to: Math.max(range.to, range.from + (found?.length ?? 0)) },
      `expected ${expected}, found ${instead}`,
    )
  }
}
