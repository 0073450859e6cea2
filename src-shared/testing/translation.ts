/** A model whose best translation of "chat noir" swaps the words, which a beam of 1 misses. */
export const TINY_TRANSLATION_MODEL = {
  phrases: 'chat ||| cat ||| -0.1\nchat ||| chat ||| -0.05\nnoir ||| black ||| -0.2\n',
  rules:
    '[X] ||| chat ||| cat ||| -0.1\n[X] ||| [X,1] noir ||| black [X,1] ||| -0.2\n[X] ||| [X,1] noir ||| [X,1] black ||| 0\n',
  forests: [
    ...['0\tchat noir', '1', 'black cat', '2\t3', '0\t N [0-1]\t2 ||| '],
    ...[
      '\t"cat" ||| 1 ||| f=0.1',
      '\t"chat" ||| 2 ||| f=0.05',
      '1\t NP [0-2]\t1 ||| ',
      '\t"black" 0 ||| 3 ||| f=0.2',
      '',
    ],
  ].join('\n'),
  weights: 'lm_0 1\ntm_pt_0 = 0.5\nf=1 g=2\n',
  lm: [
    ...['\\data\\', 'ngram 1=5', 'ngram 2=4', ''],
    ...['\\1-grams:', '-99 <s> -1', '-1 </s>', '-1 cat -1', '-1 black -1', '-3 <unk>', ''],
    ...['\\2-grams:', '-0.1 <s> cat', '-1.5 <s> black', '-0.25 black cat', '-0.25 cat </s>', '', '\\end\\', ''],
  ].join('\n'),
}
