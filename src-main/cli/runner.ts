import { ProcessPool } from '#main/jobs/process-pool.ts'
import { startChildSolver } from '#main/jobs/start-child-solver.ts'
import { inlineRunner, type TaskRunner } from '#main/jobs/task-runner.ts'

/** Gives `work` that many solver processes, or none to work in this one. */
export async function withRunner<Result>(
  processes: number,
  work: (runner: TaskRunner) => Promise<Result>,
): Promise<Result> {
  const runner = processes === 0 ? inlineRunner : new ProcessPool(processes, startChildSolver)
  // Leaving through `exit` removes half-written files, which dying of the signal would not.
  const interrupt = (): never => {
    runner.close()
    process.exit(130)
  }
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt)
  try {
    return await work(runner)
  } finally {
    process.off('SIGINT', interrupt).off('SIGTERM', interrupt)
    runner.close()
  }
}
