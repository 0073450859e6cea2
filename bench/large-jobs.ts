import { rmSync } from 'node:fs'
import { startChildSolver } from '#main/jobs/start-child-solver.ts'
import { Application } from '#main/services/application.ts'
import { writeCorpus } from './corpus.ts'
import { cachePath, measureCommand, printTable } from './support.ts'
import { percentile } from './window.ts'

const ROUNDS = 3
const PATTERN = 'pattern { V [upos=VERB]; V -[nsubj]-> S; V -[obj]-> O }'

type Figures = Record<string, number>

/** What ten times the input costs. The sizes take turns, and each figure is a median. */
export async function tenfold(): Promise<void> {
  const rounds: Figures[][] = []
  while (rounds.length < ROUNDS) rounds.push([await costsOf(1), await costsOf(10)])
  const rows = Object.keys(rounds[0][0]).map((name) => {
    const [small, large] = [0, 1].map((size) =>
      percentile(
        rounds.map((round) => round[size][name]),
        0.5,
      ),
    )
    return [name, small.toFixed(2), large.toFixed(2), (large / small).toFixed(2)]
  })
  printTable([['EWT train', 'Once', 'Ten times', 'Ratio'], ...rows])
}

async function costsOf(copies: number): Promise<Figures> {
  const { file } = writeCorpus(copies)
  const parsing = measureCommand(['parse', writeCorpus(copies, 'txt').file])
  return {
    ...(await inProject(file)),
    'query, s': measureCommand(['query', PATTERN, file, '--json']).time,
    'convert, s': measureCommand(['convert', file, '--to', 'conllu']).time,
    'parse, s': parsing.time,
    'parse, peak MB': parsing.megabytes,
  }
}

async function inProject(path: string): Promise<Figures> {
  const folder = cachePath('home')
  rmSync(folder, { recursive: true, force: true })
  const application = await Application.start({
    folder,
    project: `${folder}/large.espalier`,
    startSolver: startChildSolver,
  })
  const timed = async (method: string, input: object): Promise<number> => {
    const started = performance.now()
    const reply = await application.call(method, input)
    if ('failure' in reply) throw new Error(reply.failure.message)
    return (performance.now() - started) / 1000
  }
  try {
    return {
      'Import, s': await timed('treebanks.import', { path, model: 'fast', linePerSentence: false }),
      'Search, s': await timed('search.find', { treebank: 1, selection: 'found', pattern: PATTERN }),
      'Export, s': await timed('treebanks.export', { treebank: 1, path: `${folder}/out.conllu`, format: 'conllu' }),
    }
  } finally {
    await application.close()
  }
}

/** The whole `parse` command on raw text, with one process and with two. */
export function jobs(): void {
  const rows = Object.entries({ fast: 4, accurate: 1 }).map(([model, copies]) => {
    const { file, words } = writeCorpus(copies, 'txt')
    const rounds = Array.from({ length: ROUNDS }, () =>
      ['1', '2'].map((count) => measureCommand(['parse', file, '--model', model, '--jobs', count]).time),
    )
    const [one, two] = [0, 1].map((index) =>
      percentile(
        rounds.map((round) => round[index]),
        0.5,
      ),
    )
    return [model, ...[words, words / one, words / two].map((figure) => figure.toFixed(0)), (one / two).toFixed(2)]
  })
  printTable([['Model', 'Words', 'One job, words a second', 'Two jobs', 'Ratio'], ...rows])
}
