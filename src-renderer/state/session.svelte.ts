import type { AppView, ChangePlace, JobView, Place, SentenceFilter, Vocabulary } from '#shared/api/views.ts'
import { call, onAppEvent, shell } from '../shell/api.ts'
import { editor } from './editor.svelte.ts'
import { attempt } from './notices.svelte.ts'
import { SentenceList } from './sentence-list.svelte.ts'
import { workbench } from './workbench.svelte.ts'

/** The open project, and the annotator's place in it. */
class Session {
  app = $state.raw<AppView>()
  jobs = $state.raw<readonly JobView[]>([])
  isConnected = $state(true)
  vocabulary = $state.raw<Vocabulary>()
  readonly list = new SentenceList()
  /** The open sentence's index in the list; halfway between two when an edit has taken it out of the filter. */
  index = $state(0)

  readonly project = $derived(this.app?.project ?? undefined)
  readonly treebank = $derived(this.project?.treebanks.find(({ id }) => id === this.list.filter?.treebank))
  /** Changes only when the treebank's model or constraints do. */
  readonly settingsKey = $derived(JSON.stringify(this.treebank?.settings))

  #lastInLine: Promise<unknown> = Promise.resolve()
  #moves = 0
  #filterChange: Omit<SentenceFilter, 'treebank'> | undefined

  async start(): Promise<void> {
    shell.onLost(() => (this.isConnected = false))
    onAppEvent((event) => {
      if (event.type === 'jobs') this.jobs = event.jobs
      else attempt(() => this.#inTurn(() => this.#refresh()))
    })
    await this.#inTurn(() => this.#refresh())
    this.jobs = this.app?.jobs ?? []
  }

  /** Goes to a place. The filter is kept if the place passes it. */
  goTo(place: ChangePlace): Promise<void> {
    return this.#inTurn(async () => {
      if ('treebank' in place) {
        workbench.isShowing = false
        await this.#goTo(place)
      } else if (this.project?.grammars.some(({ id }) => id === place.grammar)) await workbench.open(place.grammar)
    })
  }

  applyFilter(change: Omit<SentenceFilter, 'treebank'>): Promise<void> {
    this.#filterChange = { ...this.#filterChange, ...change }
    return this.#inTurn(async () => {
      // Keys typed while the last search ran are taken together, so that the list never lags far behind the field.
      const changes = this.#filterChange
      this.#filterChange = undefined
      if (this.list.filter === undefined || changes === undefined) return
      await this.list.show({ ...this.list.filter, ...changes })
      if (!(await this.#locate())) await this.openAt(0)
    })
  }

  step(by: 1 | -1): Promise<void> {
    const index = by === 1 ? Math.floor(this.index) + 1 : Math.ceil(this.index) - 1
    return index < 0 || index >= this.list.total ? Promise.resolve() : this.openAt(index)
  }

  async openAt(index: number): Promise<void> {
    const move = ++this.#moves
    this.index = index
    const summary = await this.list.fetch(index)
    if (move === this.#moves) await editor.open(summary?.id)
  }

  async #refresh(): Promise<void> {
    const previous = this.project?.path
    const { project } = (this.app = await call('app.view', {}))
    if (project?.path === previous && project?.grammars.some(({ id }) => id === workbench.id)) await workbench.reload()
    else workbench.close()
    if (project?.path === previous && this.treebank !== undefined) {
      await Promise.all([this.list.refresh(), editor.reload(), this.#loadVocabulary()])
      await this.#locate()
      return
    }
    await Promise.all([this.list.show(undefined), editor.open(undefined)])
    const first = project?.treebanks.at(0)
    if (first !== undefined) await this.#goTo(project?.place ?? { treebank: first.id, sentence: null })
  }

  async #goTo({ treebank, sentence }: Place): Promise<void> {
    if (!this.project?.treebanks.some(({ id }) => id === treebank)) return
    const isElsewhere = this.list.filter?.treebank !== treebank
    if (isElsewhere) await Promise.all([this.list.show({ treebank }), this.#loadVocabulary()])
    if (sentence === null) return isElsewhere ? this.openAt(0) : undefined
    await editor.open(sentence)
    if (await this.#locate()) return
    await this.list.show({ treebank })
    await this.#locate()
  }

  async #loadVocabulary(): Promise<void> {
    if (this.treebank !== undefined)
      this.vocabulary = await call('treebanks.vocabulary', { treebank: this.treebank.id })
  }

  /** Finds the open sentence in the list, and returns whether it is there. */
  async #locate(): Promise<boolean> {
    const [{ filter }, { sentence }, move] = [this.list, editor, this.#moves]
    if (filter === undefined || sentence === undefined) return false
    const { index, passes } = await call('sentences.locate', { filter, sentence: sentence.id })
    if (move === this.#moves && sentence.id === editor.sentence?.id) this.index = passes ? index : index - 0.5
    return passes
  }

  #inTurn(work: () => Promise<void>): Promise<void> {
    const done = this.#lastInLine.then(work)
    this.#lastInLine = done.catch(() => undefined)
    return done
  }
}

export const session = new Session()
