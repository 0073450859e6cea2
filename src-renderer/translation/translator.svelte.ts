import type { Outputs } from '#shared/api/contract.ts'
import { messageOf } from '#shared/errors.ts'
import type { LoadedTranslationModel, TranslationSetup } from '#shared/translation/setup.ts'
import { call, CallFailed } from '../shell/api.ts'
import { session } from '../state/session.svelte.ts'

export const SOURCES = { phrases: 'Phrase table', rules: 'Hiero rules', forests: 'Forests' }
export type FileField = 'source' | 'moreRules' | 'lm' | 'weights'

/** What the Translate view holds. It outlives the view, which gives way to the file chooser. */
class Translator {
  kind = $state<keyof typeof SOURCES>('phrases')
  files = $state<Record<FileField, string>>({ source: '', moreRules: '', lm: '', weights: '' })
  /** An empty number field gives null. */
  limits = $state<Record<'lmOrder' | 'distortionLimit' | 'maxSpan', number | null>>({
    lmOrder: null,
    distortionLimit: null,
    maxSpan: null,
  })
  glue = $state(false)
  goal = $state('')
  sentence = $state('')
  forest = $state(0)
  width = $state(10)
  seconds = $state(30)

  isRunning = $state(false)
  problem = $state<string>()
  model = $state.raw<LoadedTranslationModel>()
  answer = $state.raw<Outputs['translation.translate'] & { readonly width: number }>()

  get setup(): TranslationSetup {
    const { kind, files, limits, glue, goal } = this
    const [source, weights] = [files.source.trim(), files.weights.trim()]
    const common = { lm: files.lm.trim(), weights: weights || undefined, lmOrder: limits.lmOrder ?? undefined }
    if (kind === 'forests') return { ...common, forests: source }
    if (kind === 'phrases') return { ...common, phrases: source, distortionLimit: limits.distortionLimit ?? undefined }
    const rules = [source, files.moreRules.trim()].filter(Boolean)
    return { ...common, rules, glue, goal: goal.trim() || undefined, maxSpan: limits.maxSpan ?? undefined }
  }

  /** Takes up the model that was last used, unless one has been chosen since. */
  restore(): void {
    const last = session.app?.preferences.translation
    if (last === undefined || Object.values(this.files).some(Boolean)) return
    const {
      phrases,
      rules = [],
      forests,
      lm,
      weights = '',
      lmOrder = null,
      distortionLimit = null,
      maxSpan = null,
    } = last
    this.kind = phrases ? 'phrases' : forests ? 'forests' : 'rules'
    this.files = { source: phrases ?? forests ?? rules[0], moreRules: rules.at(1) ?? '', lm, weights }
    this.limits = { lmOrder, distortionLimit, maxSpan }
    this.glue = last.glue ?? false
    this.goal = last.goal ?? ''
  }

  async translate(): Promise<void> {
    if (this.isRunning) return
    const { setup, width, seconds } = this
    this.isRunning = true
    this.problem = undefined
    try {
      const { forests } = (this.model = await call('translation.load', { setup }))
      await call('app.setPreferences', { translation: setup })
      if (forests && this.forest >= forests.length) this.forest = 0
      const sentence = forests ? this.forest : this.sentence
      this.answer = { ...(await call('translation.translate', { setup, sentence, width, seconds })), width }
    } catch (error) {
      this.answer = undefined
      if (!(error instanceof CallFailed && error.kind === 'cancelled')) this.problem = messageOf(error)
    }
    this.isRunning = false
  }
}

export const translator = new Translator()
