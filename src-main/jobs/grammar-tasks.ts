import { basename } from 'node:path'
import type { Report } from '#shared/api/views.ts'
import { exportXmg, type XmgExport } from '#shared/formats/xmg/export.ts'
import type { Analysis, Subject } from '#shared/grammar/analysis.ts'
import { sizeOf, usableGrammar } from '#shared/grammar/check.ts'
import type { Grammar } from '#shared/grammar/grammar.ts'
import { listed } from '#shared/wording.ts'
import { digestOf } from '#main/io/digest.ts'
import { importGrammar } from '#main/io/grammar-files.ts'
import { generate, type Generated } from '#main/solvers/ltag/generator.ts'
import { analyse, type Wishes } from '#main/solvers/ltag/report.ts'

let last: { text: string; grammar: Grammar; digest?: string } | undefined

/** A grammar comes as text with each task, and is read again only when that has changed. */
function grammarOf(text: string): Grammar {
  if (last?.text !== text) last = { text, grammar: usableGrammar(text, 'grammar', last?.grammar.source) }
  return last.grammar
}

export const grammarTasks = {
  analyse({ text, subjects, wishes }: { text: string; subjects: readonly Subject[]; wishes?: Wishes }): Analysis[] {
    const grammar = grammarOf(text)
    return subjects.map((subject) => analyse(grammar, subject, wishes))
  },

  /** With the grammar of the last task, so that it need not be sent again. Null if this process has another, or none. */
  analyseAgain({
    digest,
    ...rest
  }: {
    digest: string
    subjects: readonly Subject[]
    wishes?: Wishes
  }): Analysis[] | null {
    if (last === undefined || (last.digest ??= digestOf(last.text)) !== digest) return null
    return grammarTasks.analyse({ text: last.text, ...rest })
  },

  /** A `.ltag` file comes in whatever its errors, since the window is where they are mended. */
  async importGrammar({
    paths,
    start,
  }: {
    paths: readonly string[]
    start?: string
  }): Promise<Report & { text: string }> {
    const warnings: string[] = []
    const { text, notes } = await importGrammar(paths, {
      start,
      nameOf: basename,
      warn: (warning) => warnings.push(warning),
    })
    const size = notes === undefined ? '' : `: ${sizeOf(usableGrammar(text, basename(paths[0])))}`
    return {
      text,
      summary: `Imported ${listed(paths.map((path) => basename(path)))}${size}.`,
      warnings: [...warnings, ...(notes ?? [])],
    }
  },

  exportXmg({ text }: { text: string }): XmgExport {
    return exportXmg(grammarOf(text))
  },

  generate(input: { text: string; leastWords: number; mostWords: number; most: number }): Generated {
    return generate(grammarOf(input.text), input.mostWords, input.most, input.leastWords)
  },
}
