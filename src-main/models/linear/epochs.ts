import type { TrainingRun } from './learner.ts'
import { shuffled } from './random.ts'

/** Shows `learn` every example `epochs` times, in a new order each time. */
export function runEpochs<Example>(
  examples: readonly Example[],
  epochs: number,
  run: TrainingRun,
  learn: (example: Example) => void,
  afterEpoch?: (epoch: number) => void,
): void {
  for (let epoch = 0; epoch < epochs; epoch++) {
    shuffled(examples, run.random).forEach((example, index) => {
      learn(example)
      if (index % 100 === 0) run.progress((epoch + index / examples.length) / epochs)
    })
    afterEpoch?.(epoch)
  }
}

/** The part of a run between two fractions of its progress. */
export function partOf(run: TrainingRun, from: number, to: number): TrainingRun {
  return { random: run.random, progress: (fraction) => run.progress(from + fraction * (to - from)) }
}
