export const MENUS = ['File', 'Edit', 'Word', 'Parse', 'Grammar', 'Node', 'View'] as const

export interface CommandInfo {
  readonly title: string
  readonly menu: (typeof MENUS)[number]
  /** `Mod` is Command on macOS and Control elsewhere. The first is the one shown. */
  readonly keys: readonly string[]
}

const command = (menu: CommandInfo['menu'], title: string, ...keys: string[]): CommandInfo => ({ title, menu, keys })

/** Every action of the window. The palette, the keyboard and the native menus are all made from this list.
 * Commands that are never available together may share a key. */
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

  newGrammar: command('Grammar', 'New grammar…', 'Alt+G'),
  importGrammar: command('Grammar', 'Import a grammar…', 'Mod+Shift+G'),
  exportGrammar: command('Grammar', 'Export the grammar…', 'Mod+E'),
  renameGrammar: command('Grammar', 'Rename the grammar…', 'Mod+,'),
  removeGrammar: command('Grammar', 'Remove this grammar', 'Alt+Delete'),
  switchView: command('Grammar', 'Switch between the treebank and the grammar', 'G'),
  nextGrammar: command('Grammar', 'Next grammar', ']'),
  newTree: command('Grammar', 'New tree…', 'T'),
  copyTree: command('Grammar', 'Copy the tree', 'Shift+T'),
  renameTree: command('Grammar', 'Rename the tree…', 'F2'),
  deleteTree: command('Grammar', 'Delete the tree', 'Shift+Delete'),
  anchorWord: command('Grammar', 'Give the tree to a word…', 'L'),
  nextTree: command('Grammar', 'Next tree', 'J'),
  previousTree: command('Grammar', 'Previous tree', 'K'),
  findTree: command('Grammar', 'Find a tree', '/'),
  switchSource: command('Grammar', 'Switch between the text and the lexicon', 'X'),
  trySentence: command('Grammar', 'Try a sentence', '1'),
  showSuite: command('Grammar', 'Test suite', '2'),
  showCoverage: command('Grammar', 'Coverage of a treebank', '3'),
  showGenerated: command('Grammar', 'Generate sentences', '4'),
  showCombination: command('Grammar', 'Combine two trees by hand', '5'),

  selectParent: command('Node', 'Go to its parent', 'ArrowUp'),
  selectChild: command('Node', 'Go to its first child', 'ArrowDown'),
  selectLeft: command('Node', 'Go left', 'ArrowLeft'),
  selectRight: command('Node', 'Go right', 'ArrowRight'),
  relabelNode: command('Node', 'Relabel', 'Enter', 'R'),
  addChild: command('Node', 'Add a child', 'C'),
  addBefore: command('Node', 'Add a sister on the left', 'Shift+S'),
  addAfter: command('Node', 'Add a sister on the right', 'S'),
  addAbove: command('Node', 'Add a node above', 'A'),
  deleteNode: command('Node', 'Delete', 'Delete', 'Backspace'),
  moveLeft: command('Node', 'Move left', 'Shift+ArrowLeft'),
  moveRight: command('Node', 'Move right', 'Shift+ArrowRight'),
  moveUp: command('Node', 'Move out of its parent', 'Shift+ArrowUp'),
  moveDown: command('Node', 'Move into a sister', 'Shift+ArrowDown'),
  markAnchor: command('Node', 'Put the anchor here', '<'),
  markSite: command('Node', 'Make it a substitution site', '!'),
  markFoot: command('Node', 'Make it the foot', '*'),
  markEmpty: command('Node', 'Put an empty leaf here', 'E'),
  markFixed: command('Node', 'Put a fixed word here', '"'),
  constrainNode: command('Node', 'Set its constraint', '@'),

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
