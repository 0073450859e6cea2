import { messageOf } from '#shared/errors.ts'
import { CallFailed } from '../shell/api.ts'
import { session } from './session.svelte.ts'

/** A question about a whole treebank, asked on demand. Its answer outlasts its panel, but shows only in that treebank. */
export class Inquiry<Answer> {
  #state = $state.raw<{ owner?: string; answer?: Answer; problem?: string; isRunning?: boolean }>({})

  get answer(): Answer | undefined {
    return this.#state.owner === presentOwner() ? this.#state.answer : undefined
  }

  get problem(): string | undefined {
    return this.#state.owner === presentOwner() ? this.#state.problem : undefined
  }

  get isRunning(): boolean {
    return this.#state.isRunning === true
  }

  async ask(question: () => Promise<Answer>): Promise<void> {
    const owner = presentOwner()
    const asked = (this.#state = { owner, answer: this.answer, isRunning: true })
    const outcome = await question().then(
      (answer) => ({ answer }),
      (error: unknown) =>
        error instanceof CallFailed && error.kind === 'cancelled' ? {} : { problem: messageOf(error) },
    )
    if (this.#state === asked) this.#state = { owner, ...outcome }
  }

  clear(): void {
    this.#state = {}
  }
}

function presentOwner(): string {
  return `${session.treebank?.id ?? ''} ${session.project?.path ?? ''}`
}
