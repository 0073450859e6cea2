import { readFileSync } from 'node:fs'
import type { TranslationSetup } from '#shared/translation/setup.ts'
import { dataPath } from './support.ts'

const file = (path: string): string => dataPath('translation', path)
export const linesOf = (path: string): string[] => readFileSync(file(path), 'utf8').trim().split('\n')

const hiero = (folder: string, grammar: string): TranslationSetup => ({
  rules: [file(`${folder}/${grammar}`), file(`${folder}/glue-grammar`)],
  weights: file(`${folder}/joshua.config`),
  lm: file('joshua-hiero-bn-en/lm.gz'),
  maxSpan: 12,
})
const CHINESE_LM = file('rush-t2s-forests-zh-en/lm.3.sri')

/** Each model with the settings of the decoder that it came from, and its sentences unless it is a file of forests. */
export const TRANSLATION_SETS = {
  'Rush forests': {
    setup: {
      forests: file('rush-t2s-forests-zh-en/core.f.parse_10.tforest'),
      lm: CHINESE_LM,
      weights: file('rush-t2s-forests-zh-en/config.ini'),
    },
  },
  'Moses phrases': {
    input: 'moses-europarl-fr-en/to-translate.txt',
    setup: {
      phrases: file('moses-europarl-fr-en/phrase-table.0-0.gz'),
      lm: file('moses-europarl-fr-en/europarl.lm'),
      weights: file('moses-europarl-fr-en/moses.ini'),
      distortionLimit: 6,
    },
  },
  'Joshua phrases': {
    input: 'joshua-phrase-es-en/input.txt',
    setup: {
      phrases: file('joshua-phrase-es-en/rules.1.gz'),
      lm: file('joshua-phrase-es-en/lm.1.gz'),
      weights: file('joshua-phrase-es-en/config'),
      distortionLimit: 6,
    },
  },
  'Joshua Hiero': { input: 'joshua-hiero-bn-en/input.bn', setup: hiero('joshua-hiero-bn-en', 'grammar.gz') },
  'Joshua toy': { input: 'joshua-kbest-exhaustive/input.txt', setup: hiero('joshua-kbest-exhaustive', 'grammar') },
  // It comes without a language model, so it borrows one.
  'cdec Hiero': {
    input: 'cdec-australia-zh-en/input.txt',
    setup: {
      rules: [file('cdec-australia-zh-en/australia.scfg.gz')],
      lm: CHINESE_LM,
      weights: file('cdec-australia-zh-en/weights'),
      glue: true,
      maxSpan: 10,
    },
  },
} satisfies Record<string, { input?: string; setup: TranslationSetup }>
