import type { GrammarView, SentenceSource } from '#shared/api/grammar-views.ts'
import { messageOf } from '#shared/errors.ts'
import { checkGrammar } from '#shared/grammar/check.ts'
import { treesOf } from '#shared/grammar/declarations.ts'
import { nodeAt, ROOT_ADDRESS, type Address } from '#shared/grammar/elementary-tree.ts'
import { editNode, type NodeEdit } from '#shared/grammar/node-edits.ts'
import { withTreeRedrawn } from '#shared/grammar/text-edits.ts'
import { call } from '../shell/api.ts'
import { attempt } from './notices.svelte.ts'

export type ResultTab = 'sentence' | 'suite' | 'coverage' | 'generate' | 'combine'

/** The open grammar, and what its writer is doing with it. Edits show at once, and are saved behind. */
class Workbench {
  grammar = $state.raw<GrammarView>()
  /** Whether the window shows the grammar rather than the treebank. */
  isShowing = $state(false)
  treeName = $state<string>()
  address = $state<Address>(ROOT_ADDRESS)
  /** The small form that is open on the selected node. */
  form = $state<'label' | 'constraint'>()
  sourceTab = $state<'text' | 'lexicon'>('text')
  resultTab = $state<ResultTab>('sentence')
  source = $state.raw<SentenceSource>({ words: '' })
  refusal = $state<string>()
  /** Rises when something in the project has changed that results may depend on, other than the grammar's text. */
  revision = $state(0)

  readonly id = $derived(this.grammar?.id ?? 0)
  readonly text = $derived(this.grammar?.text ?? '')
  readonly suite = $derived(this.grammar?.suite ?? '')
  readonly checked = $derived(checkGrammar(this.text))
  readonly trees = $derived(treesOf(this.checked.source))
  readonly tree = $derived(this.trees.find(({ name }) => name.text === this.treeName))
  readonly node = $derived(this.tree && nodeAt(this.tree.root, this.address))

  #unsaved = 0
  #edits = 0

  async open(id: number): Promise<void> {
    const grammar = await call('grammars.get', { grammar: id })
    if (id !== this.grammar?.id) {
      this.grammar = grammar
      this.select(this.trees.at(0)?.name.text)
      if ('words' in this.source) this.source = { words: /^[^\s#*].*/m.exec(grammar.suite)?.[0] ?? '' }
    }
    this.isShowing = true
  }

  close(): void {
    this.grammar = undefined
    this.isShowing = false
    this.source = { words: '' }
  }

  /** Picks up changes that were made elsewhere, such as by undo. What was edited here meanwhile is newer, and stays. */
  async reload(): Promise<void> {
    const edits = this.#edits
    if (this.grammar === undefined || this.#unsaved > 0) return
    const grammar = await call('grammars.get', { grammar: this.id })
    if (edits !== this.#edits || grammar.id !== this.id) return
    const before = this.trees
    this.grammar = grammar
    const changed = this.trees.find(
      ({ name, root }) =>
        JSON.stringify(root) !== JSON.stringify(before.find((old) => old.name.text === name.text)?.root),
    )
    if (before !== this.trees && (changed ? changed.name.text !== this.treeName : !this.tree))
      this.select((changed ?? this.trees.at(0))?.name.text)
    if (this.node === undefined) this.address = ROOT_ADDRESS
  }

  select(tree: string | undefined, address: Address = ROOT_ADDRESS): void {
    this.treeName = tree
    this.address = address
    this.form = this.refusal = undefined
  }

  /** `label` says what was done, for the history. Typing goes into one step until it pauses. */
  change(part: 'text' | 'suite', value: string, label: string, isTyping = false): void {
    if (this.grammar === undefined || this.grammar[part] === value) return
    this.grammar = { ...this.grammar, [part]: value }
    this.#edits++
    this.#unsaved++
    attempt(() =>
      call('grammars.edit', { grammar: this.id, part, value, label, isTyping }).finally(() => this.#unsaved--),
    )
  }

  editNode(edit: NodeEdit, address = this.address): void {
    const { tree } = this
    if (tree === undefined) return
    try {
      const { root, selected } = editNode(tree.root, address, edit)
      this.change('text', withTreeRedrawn(this.checked.source, tree, root), `redraw ${tree.name.text}`)
      this.select(tree.name.text, selected)
      if (edit.kind.startsWith('add') || (edit.kind === 'mark' && edit.as === 'fixed')) this.form = 'label'
    } catch (error) {
      this.refusal = messageOf(error)
    }
  }

  addToSuite(lines: string): void {
    this.change('suite', `${this.suite.replace(/(?<=[^\n])$/, '\n')}${lines.trim()}\n`, 'add to the suite')
  }

  trySentence(source: SentenceSource): void {
    this.source = source
    this.resultTab = 'sentence'
  }
}

export const workbench = new Workbench()
