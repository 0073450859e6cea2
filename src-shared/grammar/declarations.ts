import type { Address, InnerNode, Name, Range } from './elementary-tree.ts'

/** A tree or family in a list. Weights are logarithms: a derivation scores the sum of those that it uses. */
export interface Entry extends Name {
  readonly weight: number
}

export interface TreeDeclaration extends Range {
  readonly kind: 'tree'
  readonly name: Entry
  readonly root: InnerNode
  readonly ranges: ReadonlyMap<Address, Range>
  /** The trees and families that its constraints name. */
  readonly references: readonly Name[]
  /** Comments between its brackets. */
  readonly comments: readonly string[]
}

/** A family with its members, a word with what it anchors, or a part of speech with what its unknown words anchor. */
export interface ListDeclaration extends Range {
  readonly kind: 'family' | 'word' | 'default'
  readonly name: Name
  readonly entries: readonly Entry[]
}

export interface StartDeclaration extends Range {
  readonly kind: 'start'
  readonly labels: readonly Name[]
}

export type Declaration = TreeDeclaration | ListDeclaration | StartDeclaration

/** A grammar with an error cannot be used. One with only warnings can. */
export interface Problem extends Range {
  readonly severity: 'error' | 'warning'
  readonly message: string
  /** The tree and node that it is about, if any. */
  readonly tree?: string
  readonly address?: Address
}

/** A grammar as it was written. The text is the grammar: edits change the text, so its comments and order last. */
export interface GrammarSource {
  readonly text: string
  readonly declarations: readonly Declaration[]
  readonly syntaxErrors: readonly Problem[]
}

/** The default for an unknown word of any part of speech. */
export const ANY_TAG = '*'

export function treesOf({ declarations }: GrammarSource): TreeDeclaration[] {
  return declarations.filter((declaration) => declaration.kind === 'tree')
}

export function listsOf({ declarations }: GrammarSource, ...kinds: ListDeclaration['kind'][]): ListDeclaration[] {
  return declarations.filter((declaration): declaration is ListDeclaration =>
    kinds.some((kind) => kind === declaration.kind),
  )
}

/** The line and column of an offset, both from 1. */
export function placeOf(text: string, offset: number): { line: number; column: number } {
  const lines = text.slice(0, offset).split('\n')
  return { line: lines.length, column: Array.from(lines[lines.length - 1]).length + 1 }
}
