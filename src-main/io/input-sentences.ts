import { ConllReader } from '#shared/formats/conll-reader.ts'
import { fromConllx } from '#shared/formats/conllx.ts'
import {
  formatByExtension,
  looksLikeConll,
  type InputFormat,
  type TreebankFormat,
} from '#shared/formats/treebank-formats.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { resumed } from './input-bytes.ts'
import { nameOfInput, readLines, type Input } from './input-lines.ts'

type Batches<T> = AsyncGenerator<T[]>

export type OpenedInput =
  | { readonly format: 'text'; readonly lines: Batches<string> }
  | { readonly format: TreebankFormat; readonly sentences: Batches<Sentence> }

/** Opens a file that may be a treebank or plain text. */
export async function openInput(input: Input, stated?: InputFormat): Promise<OpenedInput> {
  const { start, lines } = await peek(input)
  const format = stated ?? treebankFormat(input, start) ?? 'text'
  return format === 'text' ? { format, lines } : { format, sentences: sentencesIn(lines, format, input) }
}

/** The sentences of a treebank file, in batches. */
export async function* readSentences(input: Input, stated?: TreebankFormat): Batches<Sentence> {
  const { start, lines } = await peek(input)
  yield* sentencesIn(lines, stated ?? treebankFormat(input, start) ?? 'conllu', input)
}

export async function readAllSentences(input: Input, stated?: TreebankFormat): Promise<Sentence[]> {
  const batches: Sentence[][] = []
  for await (const batch of readSentences(input, stated)) batches.push(batch)
  return batches.flat()
}

async function peek(input: Input): Promise<{ start: string[]; lines: Batches<string> }> {
  const rest = readLines(input)
  const first = await rest.next()
  const start = first.done ? [] : first.value
  return { start, lines: resumed([start], rest) }
}

function treebankFormat(input: Input, start: readonly string[]): TreebankFormat | undefined {
  const claimed = formatByExtension(input.path)
  // Many tools name CoNLL-U files `.conll`. Comments, ranges and `Name=Value` in the last column give them away.
  const isConllu = (): boolean => start.some((line) => /^(#|\d+[-.]\d+\t)|\t[^\t]*=[^\t]*$/.test(line))
  if (claimed === 'conllx' && !/\.conllx(\.gz)?$/i.test(input.path) && isConllu()) return 'conllu'
  return claimed ?? (looksLikeConll(start.slice(0, 100)) ? 'conllu' : undefined)
}

async function* sentencesIn(batches: Batches<string>, format: TreebankFormat, input: Input): Batches<Sentence> {
  const reader = new ConllReader(nameOfInput(input), input.warn)
  const finish = (found: (Sentence | undefined)[]): Sentence[] => {
    const sentences = found.filter((sentence) => sentence !== undefined)
    return format === 'conllx' ? sentences.map(fromConllx) : sentences
  }
  for await (const lines of batches) yield finish(lines.map((line) => reader.push(line)))
  yield finish([reader.end()])
}
