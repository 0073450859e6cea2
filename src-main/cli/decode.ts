import type { Command } from 'commander'
import type { Pin } from '#shared/decoding/constraints.ts'
import { describeReason, isSolved } from '#shared/decoding/outcome.ts'
import type { SolverName } from '#shared/decoding/solver-names.ts'
import { located, UserError } from '#shared/errors.ts'
import {
  parseDecodingProblem,
  type DecodingProblem,
  type GeneralizedDecodingProblem,
} from '#shared/formats/decoding-problem.ts'
import { nameOfInput, readLines } from '#main/io/input-lines.ts'
import { withOutput } from '#main/io/output.ts'
import { arcScores, FORBIDDEN } from '#main/solvers/dependency/arc-scores.ts'
import { loadTreeSolver, solverFor } from '#main/solvers/dependency/decode.ts'
import { listedParts } from '#main/solvers/dependency/higher-order/parts.ts'
import type { TreeOutcome, TreeProblem } from '#main/solvers/dependency/problem.ts'
import { Deadline } from '#main/solvers/relaxation/limits.ts'
import { loadGeneralizedSolver } from '#main/solvers/spinal/decode.ts'
import { answerGeneralized } from './decode-generalized.ts'
import {
  encodingOption,
  inputOf,
  outputOption,
  solverOption,
  timeLimitOption,
  warn,
  type CommonOptions,
} from './options.ts'

interface DecodeOptions extends CommonOptions {
  readonly solver: SolverName
  readonly timeLimit?: number
}

export function defineDecode(program: Command): void {
  program
    .command('decode')
    .description('find the best tree for scores that came from anywhere, one JSON problem a line')
    .argument('[file]', 'default: standard input')
    .addOption(solverOption())
    .addOption(timeLimitOption())
    .option('--json', 'accepted for symmetry; the output is always JSON')
    .addOption(encodingOption())
    .addOption(outputOption())
    .action(decode)
}

async function decode(file: string | undefined, options: DecodeOptions): Promise<void> {
  const input = inputOf(file, options)
  const ignored = new Set<string>()
  let lineNumber = 0
  const place = (message: string): string => located(nameOfInput(input), lineNumber, message)
  const read = (line: string): DecodingProblem | GeneralizedDecodingProblem => {
    try {
      return parseDecodingProblem(line, (field) => {
        if (!ignored.has(field)) warn(place(`ignored the unknown field "${field}"`))
        ignored.add(field)
      })
    } catch (error) {
      throw error instanceof UserError ? new UserError(place(error.message)) : error
    }
  }

  await withOutput(options.output, async (write) => {
    for await (const lines of readLines(input)) {
      for (const line of lines) {
        lineNumber++
        if (line.trim() === '') continue
        const problem = read(line)
        const answer = await answerTo(problem, options)
        await write(`${JSON.stringify({ id: problem.id ?? String(lineNumber), ...answer })}\n`)
      }
    }
  })
}

async function answerTo(
  problem: DecodingProblem | GeneralizedDecodingProblem,
  options: DecodeOptions,
): Promise<object> {
  const deadline = (): Deadline => new Deadline({ seconds: options.timeLimit })
  if ('edges' in problem) return answerGeneralized(problem, await loadGeneralizedSolver(options.solver), deadline())
  const posed = treeProblemOf(problem)
  const solve = await loadTreeSolver(solverFor(posed, options.solver))
  return answerOf(solve(posed, { deadline: deadline() }))
}

function treeProblemOf({ arcs, singleRoot, maxBlockDegree, wellNested, ...lists }: DecodingProblem): TreeProblem {
  const pins = (['required', 'forbidden'] as const).flatMap((kind) =>
    (lists[kind] ?? []).map(([head, dependent]): Pin => ({ kind, head, dependent })),
  )
  const { siblings, grandparents, grandSiblings, valencies, nonProjective, atMostOne } = lists
  const hasAny = (...all: (readonly unknown[] | null | undefined)[]): boolean => all.some((list) => list?.length)
  return {
    scores: arcScores(arcs.length - 1, (head, dependent) => arcs[head][dependent] ?? FORBIDDEN),
    singleRoot: singleRoot ?? true,
    maxBlockDegree: maxBlockDegree ?? undefined,
    wellNested: wellNested ?? undefined,
    pins,
    higher: hasAny(siblings, grandparents, grandSiblings)
      ? { parts: listedParts(arcs.length, siblings ?? [], grandparents ?? [], grandSiblings ?? []) }
      : undefined,
    terms: hasAny(valencies, nonProjective, atMostOne)
      ? { valencies: valencies ?? [], nonProjective: nonProjective ?? [], atMostOne: atMostOne ?? [] }
      : undefined,
  }
}

function answerOf(outcome: TreeOutcome): object {
  const { status } = outcome
  if (isSolved(outcome))
    return { status, heads: [...outcome.structure.subarray(1)], score: outcome.score, bound: outcome.bound }
  const { reason } = outcome
  return { status, reason: describeReason(reason), conflict: reason.cause === 'conflict' ? reason.pins : undefined }
}
