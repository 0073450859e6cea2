import { counted } from '../wording.ts'
import type { Range } from './elementary-tree.ts'
import { USUAL_RELATIONS } from './relation-table.ts'

// An extracted grammar says in comments where it came from, so that its trees can be found in a treebank again.

const TABLE_LINE = /^#\| (.*)$/gm

function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim()
}

export function extractionHeading(source: string, trees: number, relations: string): string {
  const table = relations.split(/\r\n?|\n/).filter((line) => /^\s*[^\s#]/.test(line))
  return [
    `# Extracted from ${counted(trees, 'tree')} of ${oneLine(source)}, by this table of relations:`,
    ...(table.length > 0 ? table : ['argument']).map((line) => `#| ${oneLine(line)}`),
  ].join('\n')
}

export function isExtracted(grammarText: string): boolean {
  return grammarText.startsWith('# Extracted from ')
}

/** The table that a grammar was extracted by. For one that was written by hand, the usual table. */
export function relationsOf(grammarText: string): string {
  return Array.from(grammarText.matchAll(TABLE_LINE), ([, line]) => line).join('\n') || USUAL_RELATIONS
}

export function usageComment(count: number, first: string): string {
  return `# Used ${counted(count, 'time')}, first in ${oneLine(first)}`
}

/** As in `Used 12 times`, if the line above a tree says so. */
export function usageOf(grammarText: string, { from }: Range): string | undefined {
  const line = grammarText.slice(grammarText.lastIndexOf('\n', from - 2) + 1, from)
  return /^# (Used [\d,]+ times?), first in /.exec(line)?.[1]
}
