import { PassageReader, type Passage } from '#shared/formats/plain-text.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { mapInOrder, type TaskRunner } from '#main/jobs/task-runner.ts'

export interface TextOptions {
  readonly model: string
  readonly linePerSentence: boolean
  /** What comes before each sentence's number in its id. */
  readonly idPrefix?: string
  readonly signal?: AbortSignal
}

type Lines = AsyncIterable<readonly string[]> | Iterable<readonly string[]>

/** Turns lines of prose into batches of tokenized sentences, numbered from 1. */
export async function* segmentText(
  lines: Lines,
  runner: TaskRunner,
  { model, linePerSentence, idPrefix = '', signal }: TextOptions,
): AsyncGenerator<Sentence[]> {
  const segmented = mapInOrder(passagesOf(lines, linePerSentence), runner.size, async (passages) => {
    const input = { model, linePerSentence, passages: passages.map(({ text }) => text) }
    return { passages, sentences: await runner.run('segment', input, { signal }) }
  })
  let count = 0
  for await (const { passages, sentences } of segmented) {
    yield sentences.flatMap((ofPassage, passage) =>
      ofPassage.map((sentence, index) => {
        const opening = index === 0 && passages[passage].startsParagraph ? ['# newpar'] : []
        return { ...sentence, comments: [...opening, `# sent_id = ${idPrefix}${++count}`, ...sentence.comments] }
      }),
    )
  }
}

async function* passagesOf(batches: Lines, linePerSentence: boolean): AsyncGenerator<Passage[]> {
  const reader = new PassageReader(linePerSentence)
  for await (const lines of batches) yield lines.flatMap((line) => reader.push(line))
  yield reader.end()
}
