import { located, UserError } from '../errors.ts'
import { readLtag } from '../formats/ltag-reader.ts'
import { listed, quoted } from '../wording.ts'
import { listsOf, placeOf, treesOf, type GrammarSource, type Problem, type TreeDeclaration } from './declarations.ts'
import { ROOT_ADDRESS, type Address, type Range } from './elementary-tree.ts'
import { admits, Grammar, type Node, type Tree } from './grammar.ts'

export interface CheckedGrammar {
  readonly source: GrammarSource
  readonly grammar: Grammar
  /** In the order of the text. */
  readonly problems: readonly Problem[]
  readonly isUsable: boolean
}

export function checkGrammar(text: string): CheckedGrammar {
  const source = readLtag(text)
  const grammar = new Grammar(source)
  const written = treesOf(source)
  const malformed = grammar.trees.flatMap((tree) => shapeErrors(tree, written[tree.id]))
  // A declaration that could not be read would make its every use an error too, and any error would cause warnings.
  const errors = [...malformed, ...(source.syntaxErrors.length > 0 ? source.syntaxErrors : nameErrors(source, grammar))]
  const problems = errors.length > 0 ? errors : warnings(source, grammar)
  return { source, grammar, problems: problems.toSorted((a, b) => a.from - b.from), isUsable: errors.length === 0 }
}

/** `file:line:column: cause` */
export function describeProblem(name: string, text: string, { from, severity, message }: Problem): string {
  const { line, column } = placeOf(text, from)
  return located(`${name}:${line}`, column, severity === 'warning' ? `warning: ${message}` : message)
}

/** The grammar, or an error that lists all that is wrong with it. */
export function usableGrammar(text: string, name: string): Grammar {
  const { grammar, problems, isUsable } = checkGrammar(text)
  if (!isUsable) throw new UserError(problems.map((problem) => describeProblem(name, text, problem)).join('\n'))
  return grammar
}

function about(
  declaration: TreeDeclaration,
  address: Address | undefined,
  severity: Problem['severity'],
  message: string,
): Problem {
  const { from, to }: Range = declaration.ranges.get(address ?? '') ?? declaration.name
  return { from, to, severity, message, tree: declaration.name.text, address }
}

function shapeErrors({ name, nodes, root }: Tree, declaration: TreeDeclaration): Problem[] {
  const [anchors, feet] = ['anchor', 'foot'].map((kind) => nodes.filter((node) => node.kind === kind))
  const error = (node: Node | undefined, message: string): Problem =>
    about(declaration, node?.address, 'error', `${name} ${message}`)
  return [
    ...(anchors.length === 0 ? [error(undefined, 'has no anchor; mark the place of its word with <>')] : []),
    ...anchors.slice(1).map((anchor) => error(anchor, 'has more than one anchor')),
    ...feet.slice(1).map((foot) => error(foot, 'has more than one foot')),
    ...feet
      .filter(({ label }) => label !== root.label)
      .map((foot) => error(foot, `has the foot ${foot.label}* but the root ${root.label}; they must be the same`)),
  ]
}

function nameErrors(source: GrammarSource, grammar: Grammar): Problem[] {
  const errors: Problem[] = []
  const treeNames = new Set<string>()
  for (const declaration of treesOf(source)) {
    const { text } = declaration.name
    if (treeNames.has(text))
      errors.push(about(declaration, undefined, 'error', `there is already a tree called ${text}`))
    treeNames.add(text)
  }
  for (const { name } of listsOf(source, 'family')) {
    if (treeNames.has(name.text))
      errors.push({
        from: name.from,
        to: name.to,
        severity: 'error',
        message: `${name.text} is the name of a tree, so it cannot name a family`,
      })
  }
  for (const declaration of source.declarations) {
    const used =
      declaration.kind === 'tree' ? declaration.references : declaration.kind === 'start' ? [] : declaration.entries
    const tree = declaration.kind === 'tree' ? declaration.name.text : undefined
    for (const { text, from, to } of used) {
      if (!grammar.isKnown(text))
        errors.push({ from, to, severity: 'error', message: `there is no tree or family called ${quoted(text)}`, tree })
    }
  }
  return errors
}

function warnings(source: GrammarSource, grammar: Grammar): Problem[] {
  const written = treesOf(source)
  const anchored = new Set([...grammar.lexicon.values(), ...grammar.defaults.values()].flat().map(({ tree }) => tree))
  const byLabel = new Map<string, Tree[]>()
  for (const tree of anchored) byLabel.set(tree.root.label, [...(byLabel.get(tree.root.label) ?? []), tree])
  const fitting = (node: Node): Tree[] => byLabel.get(node.label)?.filter((tree) => admits(node, tree)) ?? []
  const needs = (tree: Tree): Node[] => tree.nodes.filter(({ kind, obligatory }) => kind === 'site' || obligatory)

  // A tree can be finished when each place that must be filled can take a tree that can be finished.
  const finishable = new Set<Tree>()
  for (let before = -1; finishable.size > before;) {
    before = finishable.size
    for (const tree of anchored) {
      if (!finishable.has(tree) && needs(tree).every((node) => fitting(node).some((other) => finishable.has(other))))
        finishable.add(tree)
    }
  }
  // A set's iterator also visits what is added on the way.
  const reachable = new Set([...anchored].filter((tree) => grammar.canStart(tree)))
  for (const tree of reachable) for (const other of tree.nodes.flatMap(fitting)) reachable.add(other)

  const starts = listed([...grammar.startLabels])
  if (reachable.size === 0) {
    const { from, to } = source.declarations.find(({ kind }) => kind === 'start') ?? { from: 0, to: 0 }
    return [
      {
        from,
        to,
        severity: 'warning',
        message: `no word anchors an initial tree with the start label ${starts}, so there is no sentence`,
      },
    ]
  }
  return grammar.trees.flatMap((tree) => {
    const warn = (address: Address | undefined, message: string): Problem =>
      about(written[tree.id], address, 'warning', message)
    const unfilled = needs(tree)
      .filter((node) => !fitting(node).some((other) => finishable.has(other)))
      .map((node) => {
        const what =
          node.kind === 'site' ? `fill the site ${node.label}!` : `make the obligatory adjunction at ${node.label}`
        const why = fitting(node).length > 0 ? ': the trees that fit can never be finished' : ''
        return warn(node.address, `nothing can ${what} (${node.address}) of ${tree.name}${why}`)
      })
    if (!anchored.has(tree)) return [warn(undefined, `no word anchors ${tree.name}`), ...unfilled]
    if (reachable.has(tree)) return unfilled
    const place = tree.isAuxiliary
      ? `a node ${tree.root.label} where it may adjoin`
      : `a site ${tree.root.label}! that takes it`
    return [warn(ROOT_ADDRESS, `nothing can use ${tree.name}: no tree of a sentence has ${place}`), ...unfilled]
  })
}
