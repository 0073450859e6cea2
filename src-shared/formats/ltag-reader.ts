import type { Declaration, Entry, GrammarSource, Problem, TreeDeclaration } from '../grammar/declarations.ts'
import {
  childAddress,
  ROOT_ADDRESS,
  type AdjunctionConstraint,
  type Address,
  type InnerNode,
  type Name,
  type Range,
  type TreeNode,
} from '../grammar/elementary-tree.ts'
import { BARE, LtagSyntaxError, Scanner } from './ltag-scanner.ts'

const KEYWORD = /(start|tree|family|word|default)(?=\s|$)/y
const NEXT_DECLARATION = /\s*\n[^\S\n]*(?:start|tree|family|word|default)[^\S\n]|\s*$/y
const NUMBER = /[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d{1,2})?(?![^\s(])/iy
const MOST_DEPTH = 100

const SUBJECTS = { family: "the family's name", word: 'a word', default: 'a part of speech, or * for any' }

/** Reads `.ltag` text. After a syntax error it goes on at the next declaration, so that all are found at once. */
export function readLtag(text: string): GrammarSource {
  const scanner = new Scanner(text)
  const declarations: Declaration[] = []
  const syntaxErrors: Problem[] = []
  for (scanner.skipBlank(); scanner.at < text.length; scanner.skipBlank()) {
    const start = scanner.at
    try {
      declarations.push(readDeclaration(scanner))
    } catch (error) {
      if (!(error instanceof LtagSyntaxError)) throw error
      syntaxErrors.push({ ...error.range, severity: 'error', message: error.message })
      scanner.at = start
      do scanner.take(/\s*.*/y)
      while (!scanner.sees(NEXT_DECLARATION))
    }
  }
  return { text, declarations, syntaxErrors }
}

function readDeclaration(scanner: Scanner): Declaration {
  const from = scanner.at
  const kind = (scanner.take(KEYWORD)?.[1] ??
    scanner.fail('start, tree, family, word or default')) as Declaration['kind']
  scanner.skipSpaces()
  if (kind === 'tree') return new TreeReader(scanner).read(from)
  if (kind === 'start')
    return { kind, from, labels: readToLineEnd(scanner, () => scanner.name(BARE.label, 'a label')), to: scanner.at }
  const name = scanner.name(kind === 'family' ? BARE.name : BARE.form, SUBJECTS[kind])
  return {
    kind,
    from,
    name,
    entries: readToLineEnd(scanner, () => readEntry(scanner, 'the name of a tree or family')),
    to: scanner.at,
  }
}

/** One item or more. */
function readToLineEnd<Item>(scanner: Scanner, read: () => Item): Item[] {
  const items: Item[] = []
  do {
    scanner.skipSpaces()
    items.push(read())
  } while (!scanner.isAtLineEnd())
  return items
}

function readEntry(scanner: Scanner, what: string): Entry {
  const name = scanner.name(BARE.name, what)
  return {
    ...name,
    weight: scanner.take(/=/y) ? Number(scanner.take(NUMBER)?.[0] ?? scanner.fail('a number as the weight')) : 0,
  }
}

class TreeReader {
  readonly #scanner: Scanner
  readonly #ranges = new Map<Address, Range>()
  readonly #references: Name[] = []
  readonly #comments: string[] = []

  constructor(scanner: Scanner) {
    this.#scanner = scanner
  }

  read(from: number): TreeDeclaration {
    const scanner = this.#scanner
    const name = readEntry(scanner, "the tree's name")
    if (!scanner.sees(NEXT_DECLARATION)) scanner.skipBlank()
    if (!scanner.sees(/\(/y)) scanner.fail('( to start the tree')
    const root = this.#node(ROOT_ADDRESS, 0) as InnerNode
    const to = scanner.at
    scanner.skipSpaces()
    if (!scanner.isAtLineEnd()) scanner.fail('the end of the line after the tree')
    return {
      kind: 'tree',
      from,
      to,
      name,
      root,
      ranges: this.#ranges,
      references: this.#references,
      comments: this.#comments,
    }
  }

  #node(address: Address, depth: number): TreeNode {
    const from = this.#scanner.at
    const node = this.#scanner.sees(/\(/y) ? this.#inner(address, depth) : this.#leaf()
    this.#ranges.set(address, { from, to: this.#scanner.at })
    return node
  }

  #inner(address: Address, depth: number): InnerNode {
    const scanner = this.#scanner
    if (depth === MOST_DEPTH) scanner.fail(`a tree at most ${MOST_DEPTH} levels deep`)
    scanner.take(/\(\s*/y)
    const label = scanner.name(BARE.label, 'a label').text
    const adjunction = scanner.take(/@/y) ? this.#constraint() : undefined
    const children: TreeNode[] = []
    for (;;) {
      const end = scanner.at
      for (; !scanner.sees(NEXT_DECLARATION) && scanner.sees(/\s*#/y);)
        this.#comments.push(scanner.take(/\s*(#.*)/y)?.[1] ?? '')
      if (scanner.sees(NEXT_DECLARATION)) {
        scanner.at = end
        scanner.fail(`) to close (${label}`)
      }
      scanner.skipBlank()
      if (children.length > 0 && scanner.take(/\)/y))
        return { kind: 'inner', label, children, ...(adjunction && { adjunction }) }
      children.push(this.#node(childAddress(address, children.length), depth + 1))
    }
  }

  #leaf(): TreeNode {
    const scanner = this.#scanner
    if (scanner.take(/<>/y)) return { kind: 'anchor' }
    if (scanner.take(/<e>/y)) return { kind: 'empty' }
    const isQuoted = scanner.sees(/"/y)
    const name = scanner.name(BARE.label, 'a node: (…), <>, <e>, a "word", a site like NP! or a foot like VP*')
    const mark = scanner.take(/[!*]/y)?.[0]
    if (mark === undefined) {
      return isQuoted
        ? { kind: 'fixed', word: name.text }
        : scanner.fail(`${name.text}! for a site, ${name.text}* for a foot or "${name.text}" for a fixed word`, name)
    }
    const only = mark === '!' && scanner.sees(/\{/y) ? { only: this.#names() } : {}
    if (scanner.sees(/@/y)) scanner.fail('no constraint here, since nothing adjoins at a site or foot')
    return mark === '!' ? { kind: 'site', label: name.text, ...only } : { kind: 'foot', label: name.text }
  }

  #constraint(): AdjunctionConstraint {
    const scanner = this.#scanner
    const kind = scanner.take(/[NOS]A\b/y)?.[0] ?? scanner.fail('NA, OA or SA after @')
    if (kind === 'NA') return { obligatory: false, only: [] }
    return kind === 'OA' && !scanner.sees(/\{/y)
      ? { obligatory: true }
      : { obligatory: kind === 'OA', only: this.#names() }
  }

  #names(): string[] {
    const scanner = this.#scanner
    if (!scanner.take(/\{\s*/y)) scanner.fail('{ and the trees that may adjoin')
    const names: Name[] = []
    while (!scanner.take(/\s*\}/y)) {
      if (names.length > 0 && !scanner.take(/\s*,\s*/y)) scanner.fail(', or }')
      names.push(scanner.name(BARE.name, 'the name of a tree or family'))
    }
    this.#references.push(...names)
    return names.map(({ text }) => text)
  }
}
