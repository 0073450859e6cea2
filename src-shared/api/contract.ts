import { z } from 'zod'
import { TREEBANK_FORMATS } from '../formats/treebank-formats.ts'
import { answerSchema } from '../grammar/derivation.ts'
import { editSchema } from '../treebank/edits.ts'
import { sentenceSourceSchema } from './grammar-views.ts'
import type * as GrammarViews from './grammar-views.ts'
import { preferencesSchema, sentenceFilterSchema, treebankSettingsSchema } from './views.ts'
import type * as View from './views.ts'

const id = z.int()
const path = z.string().min(1)
const name = z.string().trim().min(1, 'A name cannot be empty').max(200)
const nothing = z.object({})
const textOptions = { model: z.string().min(1), linePerSentence: z.boolean() }

/** The arguments of every call that the window can make. They are checked before a service sees them. */
export const inputSchemas = {
  'app.view': nothing,
  'app.setPreferences': preferencesSchema,
  'app.cancelJob': z.object({ job: id }),
  'app.listFolder': z.object({ path: path.optional() }),
  'app.readText': z.object({ path }),
  'app.saveText': z.object({ path, text: z.string() }),

  'project.create': z.object({ path }),
  'project.open': z.object({ path }),
  'project.openSample': nothing,
  'project.undo': nothing,
  'project.redo': nothing,

  'treebanks.import': z.object({ path, encoding: z.string().optional(), ...textOptions }),
  'treebanks.fromText': z.object({ name, text: z.string(), ...textOptions }),
  'treebanks.export': z.object({ treebank: id, path, format: z.enum(TREEBANK_FORMATS) }),
  'treebanks.update': z.object({ treebank: id, name, settings: treebankSettingsSchema }),
  'treebanks.remove': z.object({ treebank: id }),
  'treebanks.parse': z.object({ treebank: id, freeFirst: z.boolean() }),
  'treebanks.editAll': z.object({ treebank: id, kind: z.enum(['free', 'restore']) }),
  'treebanks.overview': z.object({ treebank: id }),
  'treebanks.vocabulary': z.object({ treebank: id }),

  'sentences.page': z.object({ filter: sentenceFilterSchema, offset: z.int().min(0), limit: z.int().min(0).max(500) }),
  'sentences.locate': z.object({ filter: sentenceFilterSchema, sentence: id }),
  'sentences.open': z.object({ sentence: id }),
  'sentences.edit': z.object({ sentence: id, edit: editSchema }),
  'sentences.parse': z.object({ sentence: id }),
  'sentences.nextBestHeads': z.object({ sentence: id, word: z.int().min(1), count: z.int().min(1).max(50) }),
  'sentences.bestTrees': z.object({ sentence: id, count: z.int().min(1).max(100) }),
  'sentences.solutionStory': z.object({ sentence: id }),

  'grammars.create': z.object({ name, text: z.string() }),
  'grammars.import': z.object({ path }),
  'grammars.get': z.object({ grammar: id }),
  'grammars.edit': z.object({
    grammar: id,
    part: z.enum(['text', 'suite']),
    value: z.string(),
    label: z.string(),
    isTyping: z.boolean(),
  }),
  'grammars.rename': z.object({ grammar: id, name }),
  'grammars.remove': z.object({ grammar: id }),
  'grammars.answer': z.object({ grammar: id, source: sentenceSourceSchema, answers: z.array(answerSchema) }),
  // These take the grammar's text as the window has it, so that no result waits for it to be saved.
  'grammars.analyse': z.object({
    grammar: id,
    text: z.string(),
    source: sentenceSourceSchema,
    best: z.int().min(1).max(1000),
  }),
  'grammars.test': z.object({ text: z.string(), suite: z.string() }),
  'grammars.coverage': z.object({ grammar: id, text: z.string(), treebank: id }),
  'grammars.generate': z.object({
    text: z.string(),
    leastWords: z.int().min(1),
    mostWords: z.int().min(1).max(30),
    most: z.int().min(1).max(5000),
  }),

  'models.list': nothing,
  'models.add': z.object({ path }),
  'models.export': z.object({ model: z.string().min(1), path }),
  'models.train': z.object({ name, treebank: id, dev: id.optional() }),
}

export interface Outputs {
  'app.view': View.AppView
  'app.setPreferences': null
  'app.cancelJob': null
  'app.listFolder': View.FolderListing
  'app.readText': { readonly text: string; readonly warnings: readonly string[] }
  'app.saveText': null

  'project.create': null
  'project.open': null
  'project.openSample': null
  /** Where the change was, or null when there was none to take back. */
  'project.undo': View.ChangePlace | null
  'project.redo': View.ChangePlace | null

  'treebanks.import': View.Report & { readonly treebank: number }
  'treebanks.fromText': View.Report & { readonly treebank: number }
  'treebanks.export': View.Report
  'treebanks.update': null
  'treebanks.remove': null
  'treebanks.parse': View.Report
  'treebanks.editAll': View.Report
  'treebanks.overview': View.TreebankOverview
  'treebanks.vocabulary': View.Vocabulary

  'sentences.page': { readonly total: number; readonly sentences: readonly View.SentenceSummary[] }
  /** The sentence's index among those that pass the filter, or the index that it would have. */
  'sentences.locate': { readonly index: number; readonly passes: boolean }
  'sentences.open': View.SentenceView
  'sentences.edit': View.EditResult
  'sentences.parse': View.EditResult
  'sentences.nextBestHeads': readonly View.RankedTree[]
  'sentences.bestTrees': readonly View.RankedTree[]
  'sentences.solutionStory': View.SolutionStory

  'grammars.create': number
  'grammars.import': View.Report & { readonly grammar: number }
  'grammars.get': GrammarViews.GrammarView
  'grammars.edit': null
  'grammars.rename': null
  'grammars.remove': null
  'grammars.answer': null
  'grammars.analyse': GrammarViews.AnalysisView
  'grammars.test': readonly GrammarViews.SuiteResult[]
  'grammars.coverage': GrammarViews.Coverage
  'grammars.generate': { readonly sentences: readonly string[]; readonly isComplete: boolean }

  'models.list': readonly View.ModelEntry[]
  'models.add': View.ModelEntry
  'models.export': null
  'models.train': View.Report & { readonly model: View.ModelEntry }
}

export type Method = keyof typeof inputSchemas
export type Input<M extends Method> = z.infer<(typeof inputSchemas)[M]>

/** The implementation of one area's methods. */
export type Handlers<Area extends string = string> = {
  [M in Extract<Method, `${Area}.${string}`>]: (input: Input<M>) => Outputs[M] | Promise<Outputs[M]>
}

/** `refused` is the user's to put right; `fault` is a defect in Espalier. */
export interface Failure {
  readonly kind: 'refused' | 'cancelled' | 'fault'
  readonly message: string
}

export type Reply = { readonly value: unknown } | { readonly failure: Failure }

/** `changed` says that the view of the app, or some sentences, may differ from what the window last saw. */
export type AppEvent = { readonly type: 'changed' } | { readonly type: 'jobs'; readonly jobs: readonly View.JobView[] }

/** The two ends of the message channel. */
export interface ServiceEnd {
  call(method: string, input: unknown): Promise<Reply>
}
export interface WindowEnd {
  notify(event: AppEvent): void
}
