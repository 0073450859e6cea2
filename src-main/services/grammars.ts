import { basename, extname } from 'node:path'
import type { Handlers, Input } from '#shared/api/contract.ts'
import type { AnalysisView, SentenceSource, SuiteResult } from '#shared/api/grammar-views.ts'
import { readSuite, splitWords } from '#shared/formats/test-suite.ts'
import { bareSubject, subjectOf } from '#shared/grammar/analysis.ts'
import { answerSchema } from '#shared/grammar/derivation.ts'
import { shownSentence } from '#shared/treebank/worksheet.ts'
import { readText } from '#main/io/input-lines.ts'
import type { GrammarPart } from '#main/store/grammars.ts'
import type { Step } from '#main/store/history.ts'
import { CoverageMeter } from './coverage.ts'
import type { Workspace } from './workspace.ts'

const MOST_QUESTIONS = 30
/** Typing that pauses for longer than this starts a new step of the history. */
const TYPING_PAUSE_MS = 1500

export function grammarHandlers(workspace: Workspace): Handlers<'grammars'> {
  const meter = new CoverageMeter()
  let typing: { key: string; entry: number; at: number } | undefined

  const set = (
    grammar: number,
    part: GrammarPart,
    value: string | null,
    label: string,
    isTyping = false,
  ): Promise<null> =>
    workspace.inTurn(() => {
      const { history, grammars, path } = workspace.project
      const name = grammars.nameOf(grammar)
      if (grammars.get(grammar, part) === value) return null
      const key = `${grammar} ${part} ${path}`
      const change = (step: Step): void => step.setGrammarPart(part, value)
      const open =
        isTyping && typing?.key === key && performance.now() - typing.at < TYPING_PAUSE_MS ? typing.entry : undefined
      const entry =
        open !== undefined && history.extend(open, change)
          ? open
          : history.record(`${label} ${name}`, { grammar }, change)
      typing = isTyping ? { key, entry, at: performance.now() } : undefined
      return null
    })
  const add = (name: string, text: string): Promise<number> =>
    workspace.inTurn(() => {
      const { project } = workspace
      return project.transaction(() => {
        const grammar = project.grammars.addHidden(text, '')
        project.history.record(`add ${name}`, { grammar }, (step) => step.setGrammarPart('name', name))
        return grammar
      })
    })

  return {
    'grammars.create': ({ name, text }) => add(name, text),
    'grammars.import': async ({ path }) => {
      const warnings: string[] = []
      const text = await readText({ path, name: basename(path), warn: (warning) => warnings.push(warning) })
      return {
        grammar: await add(basename(path, extname(path)), text),
        summary: `Imported ${basename(path)}.`,
        warnings,
      }
    },
    'grammars.get': ({ grammar: id }) => {
      const { grammars } = workspace.project
      return {
        id,
        name: grammars.nameOf(id),
        text: grammars.get(id, 'text') ?? '',
        suite: grammars.get(id, 'suite') ?? '',
      }
    },
    'grammars.edit': ({ grammar, part, value, label, isTyping }) => set(grammar, part, value, `${label} in`, isTyping),
    'grammars.rename': ({ grammar, name }) => set(grammar, 'name', name, 'rename'),
    'grammars.remove': ({ grammar }) => set(grammar, 'name', null, 'remove'),
    'grammars.answer': ({ grammar, source, answers }) =>
      set(grammar, answersPart(source), answers.length > 0 ? JSON.stringify(answers) : null, 'choose a derivation in'),
    'grammars.analyse': (input) => analyse(workspace, input),
    'grammars.test': (input) => runSuite(workspace, input),
    'grammars.coverage': (input) =>
      workspace.jobs.run(`Labelling ${workspace.project.treebanks.get(input.treebank).name}`, (job) =>
        meter.measure(workspace, input, job),
      ),
    'grammars.generate': (input) =>
      workspace.jobs.run('Generating', ({ signal }) => workspace.batch.run('generate', input, { signal })),
  }
}

function answersPart(source: SentenceSource): GrammarPart {
  return 'sentence' in source
    ? `answers sentence ${source.sentence}`
    : `answers words ${splitWords(source.words).join(' ')}`
}

async function analyse(
  { project, interactive }: Workspace,
  { grammar, text, source, best }: Input<'grammars.analyse'>,
): Promise<AnalysisView> {
  const subject =
    'sentence' in source
      ? subjectOf(shownSentence(project.sentences.get(source.sentence).worksheet))
      : bareSubject(splitWords(source.words))
  const answers = answerSchema.array().parse(JSON.parse(project.grammars.get(grammar, answersPart(source)) ?? '[]'))
  const [analysis] = await interactive.run('analyse', {
    text,
    subjects: [subject],
    wishes: { best, answers, questions: MOST_QUESTIONS },
  })
  return { ...analysis, answers, forms: subject.words.map(({ form }) => form) }
}

async function runSuite({ batch }: Workspace, { text, suite }: Input<'grammars.test'>): Promise<SuiteResult[]> {
  const items = readSuite(suite)
  const analyses =
    items.length === 0
      ? []
      : await batch.run('analyse', { text, subjects: items.map(({ words }) => bareSubject(words)) })
  return items.map(({ line, words, isGrammatical }, index) => {
    const { derivations, failure } = analyses[index]
    return { line, sentence: words.join(' '), isGrammatical, derivations, reason: failure?.message ?? null }
  })
}
