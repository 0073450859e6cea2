const list = (templates: string): string[] => templates.split(/,\s+/)

/** `head | sibling | dependent` */
export const SIBLING_TEMPLATES = list(`upos|upos|upos, xpos|xpos|xpos, word|upos|upos, upos|word|upos, upos|upos|word,
  upos|word|word, word|word|word, lemma|upos|upos, upos|lemma|upos, upos|upos|lemma, lemma|word|upos, lemma|upos|word,
  |upos|upos, |word|word, |lemma|upos, |upos|lemma, |lemma|lemma, feats|upos|upos, upos|feats|feats,
  upos|upos case|upos case, upos|shape upos|shape upos,
  upos|upos phraseLeft|upos phraseLeft, upos|word|upos phraseLeft, lemma|upos|upos phraseLeft, lemma|upos phraseLeft|upos,
  xpos|upos|upos clauseLeft, upos|upos clauseLeft|upos clauseLeft, upos|upos upos+1|upos-1 upos, upos|upos-1 upos|upos upos+1,
  upos|upos word+1|upos, upos|upos|word-1 upos, upos|upos|upos word+1, upos|word-1 upos|upos,
  upos phraseLeft|upos|word, upos clauseLeft|upos|word, upos word-1|upos|word, upos word+1|upos|word`)

/** `grandparent | head | dependent` */
export const GRANDPARENT_TEMPLATES =
  list(`upos|upos|upos, xpos|xpos|xpos, word|upos|upos, upos|word|upos, upos|upos|word,
  word|word|word, xpos|xpos|word, lemma|upos|word, upos|lemma|word, upos|upos|lemma, lemma|lemma|word, lemma|upos|upos,
  upos|lemma|upos, upos||upos, word||word, lemma||lemma, lemma||word, feats|feats|word, shape upos|shape upos|word,
  upos case agreement|upos case agreement|word, suffix|suffix|word,
  upos phraseLeft|upos|word, upos phraseRight|upos|word, upos clauseLeft|upos|word, upos word+1|upos|word, upos word-1|upos|word,
  upos|upos phraseLeft|word, upos|upos clauseLeft|word, upos|upos phraseLeft|upos phraseLeft, upos|upos|word-1 word,
  upos|upos|word word+1, upos|upos|upos-1 word upos+1, upos upos+1|upos|upos-1 word, upos|upos|upos phraseLeft`)

/** `grandparent | head | sibling | dependent` */
export const GRAND_SIBLING_TEMPLATES =
  list(`upos|upos|upos|upos, xpos|xpos|upos|upos, upos|upos|word|word, word|upos|upos|word,
  upos|word|upos|word, lemma|upos|upos|word, upos|lemma|upos|upos, upos||word|word, upos|upos phraseLeft|upos|upos phraseLeft`)

/** For the vine pass, of one word: whether its head, or a dependent, lies beyond the band. */
export const OUTER_TEMPLATES =
  list(`upos, xpos, word, lower, feats, upos-1 upos, upos upos+1, word-1 upos, upos word+1, word-1 word,
  word word+1, upos-1 upos upos+1, upos-2 upos-1 upos, upos upos+1 upos+2, upos-3 upos-2 upos-1 upos, upos upos+1 upos+2 upos+3,
  word upos+1 upos+2, upos-2 upos-1 word, upos phraseLeft, upos phraseRight, upos runLeft runRight, xpos verbLeft, xpos verbRight,
  xpos clauseLeft, upos clauseRight, upos clauseLeft verbLeft`)
