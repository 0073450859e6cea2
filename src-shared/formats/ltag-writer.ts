import type { AdjunctionConstraint, TreeNode } from '../grammar/elementary-tree.ts'
import { BARE } from './ltag-scanner.ts'

function inQuotes(text: string): string {
  return `"${text.replace(/["\\]/g, '\\$&')}"`
}

/** A label, name or form, in quotes only if it needs them. */
export function writeName(text: string, kind: keyof typeof BARE = 'name'): string {
  BARE[kind].lastIndex = 0
  return BARE[kind].exec(text)?.[0] === text ? text : inQuotes(text)
}

function writeNames(names: readonly string[] | undefined): string {
  return names === undefined ? '' : `{${names.map((name) => writeName(name)).join(',')}}`
}

/** `NA`, `OA`, `SA{a,b}` or `OA{a,b}`; nothing where any tree may adjoin. */
export function writeConstraint({ obligatory, only }: AdjunctionConstraint = { obligatory: false }): string {
  if (obligatory) return `OA${writeNames(only)}`
  return only === undefined ? '' : only.length === 0 ? 'NA' : `SA${writeNames(only)}`
}

export function writeNode(node: TreeNode): string {
  switch (node.kind) {
    case 'anchor':
      return '<>'
    case 'empty':
      return '<e>'
    case 'fixed':
      return inQuotes(node.word)
    case 'foot':
      return `${writeName(node.label, 'label')}*`
    case 'site':
      return `${writeName(node.label, 'label')}!${writeNames(node.only)}`
    case 'inner': {
      const constraint = writeConstraint(node.adjunction)
      return `(${writeName(node.label, 'label')}${constraint && `@${constraint}`} ${node.children.map(writeNode).join(' ')})`
    }
  }
}
