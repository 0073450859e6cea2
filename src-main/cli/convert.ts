import type { Command } from 'commander'
import { TreebankWriter, type TreebankFormat } from '#shared/formats/treebank-formats.ts'
import { readSentences } from '#main/io/input-sentences.ts'
import { withOutput } from '#main/io/output.ts'
import { encodingOption, fromOption, inputOf, outputOption, toOption, warn, type TreebankOptions } from './options.ts'

export function defineConvert(program: Command): void {
  program
    .command('convert')
    .description('write treebank files in another format, one after another')
    .argument('[files...]', 'default: standard input')
    .addOption(toOption().makeOptionMandatory())
    .addOption(fromOption())
    .addOption(encodingOption())
    .addOption(outputOption())
    .action(convert)
}

async function convert(files: string[], options: TreebankOptions & { to: TreebankFormat }): Promise<void> {
  const writer = new TreebankWriter(options.to)
  await withOutput(options.output, async (write) => {
    for (const file of files.length > 0 ? files : [undefined]) {
      for await (const sentences of readSentences(inputOf(file, options), options.from)) {
        await write(sentences.map((sentence) => writer.format(sentence)).join(''))
      }
    }
  })
  writer.reportLosses(warn)
}
