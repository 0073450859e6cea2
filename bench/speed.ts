import { spawnSync } from 'node:child_process'
import { DEFAULT_MODEL } from '#shared/models.ts'
import { mapWords, withoutArc, wordsOf } from '#shared/treebank/sentence.ts'
import { loadModel } from '#main/models/load-model.ts'
import { parseSentence } from '#main/models/parse-sentence.ts'
import { relaxAndCut } from '#main/solvers/dependency/relax-and-cut.ts'
import { cachePath, COMMAND, printTable, readTreebank, runPeer, seconds, treebankPath } from './support.ts'

const ROUNDS = 5
const REPORT_MEMORY = 'data:text/javascript,process.on("exit", () => console.error(process.resourceUsage().maxRSS))'

/** Tagged sentences in memory to labelled trees, on one thread, with the model loaded: the same for both parsers. */
export async function speed(): Promise<void> {
  const sentences = (await readTreebank('EWT')).map((sentence) => mapWords(sentence, withoutArc))
  const words = sentences.flatMap(wordsOf).length
  const { pipeline } = loadModel(DEFAULT_MODEL)
  const rounds = Array.from({ length: ROUNDS }, () => [
    seconds(() => sentences.map((sentence) => parseSentence(pipeline, relaxAndCut, { sentence }, { constraints: {} }))),
    Number(runPeer('udpipe.py', cachePath('ewt.udpipe'), treebankPath('EWT', 'dev'), treebankPath('EWT'))),
  ])
  const [ours, theirs] = [0, 1].map((parser) => rounds.map((round) => round[parser]).sort((a, b) => a - b)[ROUNDS >> 1])
  printTable([
    [`Median of ${ROUNDS}`, 'Words a second', 'Ratio'],
    ['Espalier', (words / ours).toFixed(0), (theirs / ours).toFixed(1)],
    ['UDPipe 1', (words / theirs).toFixed(0), '1.0'],
  ])

  let kilobytes = ''
  const args = ['--import', REPORT_MEMORY, COMMAND, 'parse', '--keep-tags', treebankPath('EWT')]
  const whole = seconds(
    () =>
      (kilobytes = spawnSync(process.execPath, args, { stdio: ['ignore', 'ignore', 'pipe'], encoding: 'utf8' }).stderr),
  )
  console.log(
    `The whole command, from start to exit: ${whole.toFixed(2)} s for ${words} words, at most ${(Number(kilobytes) / 1024).toFixed(0)} MB.`,
  )
}
