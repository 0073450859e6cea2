import { ConllReader } from '#shared/formats/conll-reader.ts'
import { fromConllx } from '#shared/formats/conllx.ts'
import type { FiledTree, PhraseFormat } from '#shared/formats/phrases/filed-tree.ts'
import { isPhraseFormat, phraseFormatOf } from '#shared/formats/phrases/phrase-files.ts'
import {
  formatByExtension,
  looksLikeConll,
  type InputFormat,
  type TreebankFormat,
} from '#shared/formats/treebank-formats.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { resumed } from './input-bytes.ts'
import { nameOfInput, readLines, type Input } from './input-lines.ts'
import { filesInFolder, headedSentences, treesIn } from './input-trees.ts'

type Batches<T> = AsyncGenerator<T[]>

export type OpenedInput =
  | { readonly format: 'text'; readonly lines: Batches<string> }
  | { readonly format: TreebankFormat; readonly sentences: Batches<Sentence> }

/** Opens a file that may be a treebank or plain text, or a folder of XML trees. */
export async function openInput(
  input: Input,
  stated?: InputFormat,
  fallback: InputFormat = 'text',
): Promise<OpenedInput> {
  const files = await filesInFolder(input)
  if (files) return openFolder(files)
  const { start, lines } = await peek(input)
  const format = stated ?? treebankFormat(input, start) ?? fallback
  if (format === 'text') return { format, lines }
  if (isPhraseFormat(format)) return { format, sentences: headedSentences(treesIn(lines, format, input), format) }
  return { format, sentences: sentencesIn(lines, format, input) }
}

async function openFolder(files: readonly Input[]): Promise<OpenedInput> {
  const open = async (file: Input): Promise<{ format: PhraseFormat; lines: Batches<string> }> => {
    const { start, lines } = await peek(file)
    return { format: phraseFormatOf(start) ?? 'alpino', lines }
  }
  const first = await open(files[0])
  async function* trees(): Batches<FiledTree> {
    for (const file of files) {
      const { format, lines } = file === files[0] ? first : await open(file)
      yield* treesIn(lines, format, file)
    }
  }
  return { format: first.format, sentences: headedSentences(trees(), first.format) }
}

/** The sentences of a treebank, in batches. */
export async function* readSentences(input: Input, stated?: TreebankFormat): Batches<Sentence> {
  const opened = await openInput(input, stated, 'conllu')
  if (opened.format !== 'text') yield* opened.sentences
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
  if (claimed !== undefined && !isPhraseFormat(claimed)) return claimed
  return phraseFormatOf(start.slice(0, 500)) ?? claimed ?? (looksLikeConll(start.slice(0, 100)) ? 'conllu' : undefined)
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
