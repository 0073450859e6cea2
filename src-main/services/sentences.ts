import type { Handlers } from '#shared/api/contract.ts'
import type { EditResult, SentenceView } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import { formatConllu } from '#shared/formats/conllu.ts'
import { applyEdit, callsForDecoding, describeEdit, type Edit } from '#shared/treebank/edits.ts'
import { wordsOf } from '#shared/treebank/sentence.ts'
import { headsOf, NO_HEAD } from '#shared/treebank/tree.ts'
import { parseRequestOf, shownSentence } from '#shared/treebank/worksheet.ts'
import type { TaskInput } from '#main/jobs/tasks.ts'
import type { Step } from '#main/store/history.ts'
import { isSameState, type StoredSentence } from '#main/store/sentences.ts'
import { parserSettings, stageParse, startRun } from './parsing.ts'
import type { Workspace } from './workspace.ts'

/** The next best heads are asked for at every step from word to word, and a correction may be waiting behind them. */
const SECONDS_FOR_HEADS = 0.25

export function sentenceHandlers(workspace: Workspace): Handlers<'sentences'> {
  const questionAbout = (id: number, seconds?: number): TaskInput<'solutionStory'> => {
    const { treebank, worksheet } = workspace.project.sentences.get(id)
    return {
      settings: parserSettings(workspace.project.treebanks.get(treebank).settings, seconds),
      request: parseRequestOf(worksheet),
    }
  }
  let warmModel: string | undefined

  return {
    'sentences.page': ({ filter, offset, limit }) => {
      const { summaries } = workspace.project
      return { total: summaries.count(filter), sentences: summaries.page(filter, offset, limit) }
    },
    'sentences.locate': ({ filter, sentence }) => {
      const { summaries, sentences } = workspace.project
      const index = summaries.count(filter, sentences.get(sentence).position)
      return { index, passes: summaries.page(filter, index, 1).at(0)?.id === sentence }
    },
    'sentences.open': ({ sentence }) => {
      const { sentences, treebanks } = workspace.project
      const stored = sentences.get(sentence)
      sentences.markOpened(sentence)
      const { model } = treebanks.get(stored.treebank).settings
      // A model that cannot be loaded is reported when it is first needed.
      if (model !== warmModel)
        workspace.interactive.run('warmUp', { model: (warmModel = model) }).catch(() => undefined)
      return viewOf(stored)
    },
    'sentences.edit': ({ sentence, edit }) => workspace.inTurn(() => editSentence(workspace, sentence, edit)),
    'sentences.parse': ({ sentence }) =>
      workspace.inTurn(async () => {
        const { sentences, history } = workspace.project
        const stored = sentences.get(sentence)
        history.record(
          `parse sentence ${stored.position}`,
          { treebank: stored.treebank, sentence },
          await decode(workspace, stored),
        )
        return resultOf(stored, sentences.get(sentence))
      }),
    'sentences.nextBestHeads': ({ sentence, word, count }) =>
      workspace.interactive.run('nextBestHeads', { ...questionAbout(sentence, SECONDS_FOR_HEADS), word, count }),
    'sentences.bestTrees': ({ sentence, count }) =>
      workspace.batch.run('bestTrees', { ...questionAbout(sentence), count }),
    'sentences.solutionStory': ({ sentence }) => workspace.batch.run('solutionStory', questionAbout(sentence)),
  }
}

/** The edit is saved first, so that it survives whatever happens to the decoding, which then joins the same step. */
async function editSentence(workspace: Workspace, id: number, edit: Edit): Promise<EditResult> {
  const { sentences, history, vocabularies } = workspace.project
  const before = sentences.get(id)
  const willDecode = workspace.settings.current.preferences.decodeAfterEdits && callsForDecoding(before.worksheet, edit)
  const { annotation, marks } = applyEdit(before.worksheet, edit, willDecode)
  const state = { ...before.state, annotation: formatConllu(annotation), marks: JSON.stringify(marks) }
  if (isSameState(state, before.state)) return resultOf(before, before)

  const entry = history.record(
    describeEdit(edit, before.worksheet.annotation),
    { treebank: before.treebank, sentence: id },
    (step) => {
      step.setSentence(id, state)
      if (edit.kind === 'relabel') vocabularies.note(before.treebank, [{ deprel: edit.relation }])
      if (edit.kind === 'retag') vocabularies.note(before.treebank, [{ [edit.column]: edit.value }])
    },
  )
  const edited = sentences.get(id)
  try {
    if (willDecode) history.extend(entry, await decode(workspace, edited))
  } catch (error) {
    if (!(error instanceof UserError)) throw error
    return { ...resultOf(edited, edited), decodingProblem: error.message }
  }
  return resultOf(edited, sentences.get(id))
}

/** Parses one sentence, and returns the change that shows the result. */
async function decode({ project, interactive }: Workspace, stored: StoredSentence): Promise<(step: Step) => void> {
  const { settings } = project.treebanks.get(stored.treebank)
  const [parsed] = await interactive.run('parse', {
    settings: parserSettings(settings),
    requests: [parseRequestOf(stored.worksheet)],
  })
  return (step) => {
    step.setSentence(
      stored.id,
      stageParse(project, startRun(project, settings), stored, stored.worksheet, parsed).after,
    )
    project.vocabularies.note(stored.treebank, wordsOf(parsed.sentence))
  }
}

function resultOf(before: StoredSentence, after: StoredSentence): EditResult {
  const [from, to] = [before, after].map(({ worksheet }) => headsOf(wordsOf(shownSentence(worksheet))))
  const moved = from.flatMap((head, word) => (head !== NO_HEAD && head !== to[word] ? [{ word, from: head }] : []))
  return { sentence: viewOf(after), moved, decodingProblem: null }
}

function viewOf({ id, treebank, position, worksheet, parse }: StoredSentence): SentenceView {
  return { id, treebank, position, worksheet, parse }
}
