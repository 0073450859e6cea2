import type { SuiteResult } from '#shared/api/grammar-views.ts'
import { passes } from '#shared/grammar/analysis.ts'
import { call } from '../shell/api.ts'
import { workbench } from '../state/workbench.svelte.ts'
import { grammarQuery } from './grammar-query.ts'

export function keyOf({ isGrammatical, sentence }: SuiteResult): string {
  return `${isGrammatical ? '' : '* '}${sentence}`
}

/** The suite's results, kept up to date, with the sentences that the last edit to make a difference gained and lost. */
export class SuiteRun {
  gained = $state.raw<readonly string[]>([])
  lost = $state.raw<readonly string[]>([])
  #previous: readonly SuiteResult[] = []

  readonly query = grammarQuery((text) => {
    const { suite, usesFeatures: features } = workbench
    return async () => this.#compare(await call('grammars.test', { text, suite, features }))
  })
  readonly results = $derived(this.query.answer ?? [])

  #compare(results: readonly SuiteResult[]): readonly SuiteResult[] {
    const keysWhere = (list: readonly SuiteResult[], passed: boolean): string[] =>
      list.filter((result) => passes(result.isGrammatical, result) === passed).map(keyOf)
    const [gained, lost] = [true, false].map((passed) => {
      const otherwiseBefore = keysWhere(this.#previous, !passed)
      return keysWhere(results, passed).filter((key) => otherwiseBefore.includes(key))
    })
    if (gained.length + lost.length > 0) [this.gained, this.lost] = [gained, lost]
    return (this.#previous = results)
  }
}
