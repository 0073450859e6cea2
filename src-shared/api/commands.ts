export const MENUS = ['File', 'Edit', 'Word', 'Parse', 'View'] as const

export interface CommandInfo {
  readonly title: string
  readonly menu: (typeof MENUS)[number]
  /** `Mod` is Command on macOS and Control elsewhere. The first is the one shown. */
  readonly keys: readonly string[]
}

const command = (menu: CommandInfo['menu'], title: string, ...keys: string[]): CommandInfo => ({ title, menu, keys })

/** Every action of the window. The palette, the keyboard and the native menus are all made from this list. */
export const COMMANDS = {
  newProject: command('File', 'New project…', 'Alt+N'),
  openProject: command('File', 'Open project…', 'Mod+O'),
  recentProjects: command('File', 'Recent projects…', 'Alt+O'),
  pasteText: command('File', 'Parse your own text…', 'N'),
  importFile: command('File', 'Import a file…', 'Mod+I'),
  exportTreebank: command('File', 'Export as CoNLL-U…', 'Mod+E'),
  exportConllx: command('File', 'Export as CoNLL-X…', 'Mod+Shift+E'),
  treebankSettings: command('File', 'Treebank settings and constraints…', 'Mod+,'),
  removeTreebank: command('File', 'Remove this treebank', 'Alt+Delete'),

  undo: command('Edit', 'Undo', 'Mod+Z'),
  redo: command('Edit', 'Redo', 'Mod+Shift+Z', 'Mod+Y'),
  pinSentence: command('Edit', 'Accept the sentence: pin all of it', 'A'),
  freeSentence: command('Edit', 'Free all arcs of the sentence', 'U'),
  restoreSentence: command('Edit', 'Restore the annotated arcs of the sentence', 'Shift+R'),
  freeTreebank: command('Edit', 'Free all arcs of the treebank', 'Alt+U'),
  restoreTreebank: command('Edit', 'Restore the annotated arcs of the treebank', 'Alt+R'),

  nextWord: command('Word', 'Next word', 'ArrowRight'),
  previousWord: command('Word', 'Previous word', 'ArrowLeft'),
  chooseHead: command('Word', 'Choose its head', 'H'),
  chooseRelation: command('Word', 'Choose its relation', 'R'),
  chooseUpos: command('Word', 'Choose its UPOS', 'T'),
  chooseXpos: command('Word', 'Choose its XPOS', 'X'),
  chooseFeats: command('Word', 'Choose its features', 'F'),
  chooseLemma: command('Word', 'Change its lemma', 'L'),
  togglePin: command('Word', 'Pin or free its arc', 'Space'),
  forbidArc: command('Word', 'Forbid its present head', 'Delete', 'Backspace'),

  parseSentence: command('Parse', 'Parse the sentence', 'P'),
  parseTreebank: command('Parse', 'Parse the treebank…', 'Shift+P'),
  toggleDecoding: command('Parse', 'Switch re-parsing after corrections on or off', 'D'),
  models: command('Parse', 'Models and training…', 'M'),

  palette: command('View', 'All commands…', 'Mod+K', '?'),
  nextSentence: command('View', 'Next sentence', 'ArrowDown', 'J'),
  previousSentence: command('View', 'Previous sentence', 'ArrowUp', 'K'),
  nextTreebank: command('View', 'Next treebank', ']'),
  previousTreebank: command('View', 'Previous treebank', '['),
  findSentence: command('View', 'Find a sentence', '/'),
  overview: command('View', 'Treebank overview', 'O'),
  bestTrees: command('View', 'Best trees', 'B'),
  solutionStory: command('View', 'How it was solved', 'S'),
  zoomIn: command('View', 'Zoom in', '+', '='),
  zoomOut: command('View', 'Zoom out', '-'),
  zoomToFit: command('View', 'Fit the tree to the window, or back', 'Z'),
}
export type CommandId = keyof typeof COMMANDS
