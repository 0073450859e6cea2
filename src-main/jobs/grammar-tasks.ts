import type { Analysis, Subject } from '#shared/grammar/analysis.ts'
import { usableGrammar } from '#shared/grammar/check.ts'
import type { Grammar } from '#shared/grammar/grammar.ts'
import { generate, type Generated } from '#main/solvers/ltag/generator.ts'
import { analyse, type Wishes } from '#main/solvers/ltag/report.ts'

let last: { text: string; grammar: Grammar } | undefined

/** A grammar comes as text with each task, and is read again only when that has changed. */
function grammarOf(text: string): Grammar {
  if (last?.text !== text) last = { text, grammar: usableGrammar(text, 'grammar') }
  return last.grammar
}

export const grammarTasks = {
  analyse({ text, subjects, wishes }: { text: string; subjects: readonly Subject[]; wishes?: Wishes }): Analysis[] {
    const grammar = grammarOf(text)
    return subjects.map((subject) => analyse(grammar, subject, wishes))
  },

  generate(input: { text: string; leastWords: number; mostWords: number; most: number }): Generated {
    return generate(grammarOf(input.text), input.mostWords, input.most, input.leastWords)
  },
}
