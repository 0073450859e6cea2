import { open, readdir, stat } from 'node:fs/promises'
import { basename, join } from 'node:path'
import type { Report } from '#shared/api/views.ts'
import { UserError } from '#shared/errors.ts'
import { formatConllu, parseWritten } from '#shared/formats/conllu.ts'
import { formatByExtension, TreebankWriter } from '#shared/formats/treebank-formats.ts'
import { addTo } from '#shared/sequences.ts'
import type { Sentence } from '#shared/treebank/sentence.ts'
import { counted, listed } from '#shared/wording.ts'
import { readSentences } from '#main/io/input-sentences.ts'
import { writeWhole } from '#main/io/output.ts'
import { fileError } from '#main/io/system-errors.ts'
import { digestOf } from '#main/io/digest.ts'
import { NO_BASE } from '#main/store/bases.ts'
import type { Link } from '#main/store/links.ts'
import type { Project } from '#main/store/project.ts'
import { writtenForm } from './exporting.ts'
import type { Job } from './job-board.ts'
import { filedSentence, planMerge, type FiledSentence, type Match } from './merge-plan.ts'
import { changesInFiles, isReordered } from './merging.ts'
import { scan } from './scanning.ts'

const BYTE_ORDER_MARK = '\ufeff'

export interface LinkedFiles {
  readonly paths: readonly string[]
  readonly stamp: string
}

/** A link names one CoNLL-U file, or a folder, which stands for the CoNLL-U files in it. */
export async function filesOf(path: string): Promise<LinkedFiles> {
  const isLinkable = (name: string): boolean => formatByExtension(name) === 'conllu' && !/\.gz$/i.test(name)
  try {
    const isFolder = (await stat(path)).isDirectory()
    const paths = (isFolder ? (await readdir(path)).sort().map((name) => join(path, name)) : [path]).filter(isLinkable)
    if (paths.length === 0) {
      throw new UserError(
        `${path}: ${isFolder ? 'there is no .conllu file in this folder' : 'only a .conllu file, uncompressed, can be linked'}`,
      )
    }
    const stats = await Promise.all(paths.map((file) => stat(file)))
    return { paths, stamp: JSON.stringify(stats.map(({ size, mtimeMs }, at) => [basename(paths[at]), size, mtimeMs])) }
  } catch (error) {
    throw fileError(path, error)
  }
}

/** They must be in UTF-8, as they will be when they are written back. */
export async function* readLinked(
  { paths }: LinkedFiles,
  warn: (warning: string) => void,
): AsyncGenerator<[Sentence[], string]> {
  for (const path of paths) {
    for await (const batch of readSentences({ path, name: basename(path), encoding: 'utf-8', warn }, 'conllu'))
      yield [batch, path]
  }
}

export async function filedIn(batches: AsyncIterable<[Sentence[], string]>, job: Job): Promise<FiledSentence[]> {
  const filed: FiledSentence[] = []
  for await (const [batch, path] of batches) {
    for (const sentence of batch) filed.push(filedSentence(sentence, path))
    await job.breathe()
  }
  return filed
}

/** Writes each sentence to the file that it came from, or a new one beside its neighbour. Unchanged files are not touched. */
export async function writeBack(project: Project, treebank: number, link: Link, job: Job): Promise<Report> {
  const files = await filesOf(link.path)
  const plan = await planMerge(
    project,
    treebank,
    await filedIn(
      readLinked(files, () => undefined),
      job,
    ),
    job,
  )
  const outside = new UserError(
    `${basename(link.path)} has changed outside Espalier. Take in its changes first; nothing was written.`,
  )
  if (changesInFiles(plan).length > 0 || isReordered(plan)) throw outside

  const shares = new Map<string, Match[]>(files.paths.map((path) => [path, []]))
  let home = plan.inTreebank.find(({ filed }) => filed)?.filed?.path ?? files.paths[0]
  for (const match of plan.inTreebank) addTo(shares, (home = match.filed?.path ?? home), match)
  const contents = []
  for (const [path, matches] of shares) contents.push({ path, sentences: await textsOf(project, matches, job) })
  const changed = contents.filter(({ path, sentences }) => {
    const before = plan.inFiles.filter(({ filed }) => filed?.path === path)
    return before.length !== sentences.length || before.some(({ filed }, at) => filed?.conllu !== sentences[at].conllu)
  })

  if ((await filesOf(link.path)).stamp !== files.stamp) throw outside
  for (const { path, sentences } of changed) {
    await writeLike(
      path,
      sentences.map(({ conllu }) => conllu),
    )
    project.transaction(() => {
      for (const { own, filed, outcome } of plan.inFiles)
        if (own && outcome === 'deleted' && filed?.path === path) project.bases.set(own.id, NO_BASE)
      for (const { id, conllu, base } of sentences)
        if (digestOf(conllu) !== base) project.bases.set(id, digestOf(conllu))
    })
  }
  project.links.set(treebank, {
    ...link,
    stamp: (await filesOf(link.path)).stamp,
    written: project.history.markOf(treebank),
  })
  const waiting = plan.inTreebank.filter(({ own, filed }) => own?.rival && filed).length
  return {
    summary:
      changed.length === 0
        ? 'The files are up to date.'
        : `Wrote ${listed(changed.map(({ path }) => basename(path)))}.`,
    warnings:
      waiting > 0
        ? [
            `The files keep their own version of ${counted(waiting, 'sentence')} changed on both sides, until you choose.`,
          ]
        : [],
  }
}

async function textsOf(
  project: Project,
  matches: readonly Match[],
  job: Job,
): Promise<{ id: number; conllu: string; base?: string }[]> {
  const byId = new Map(matches.flatMap((match) => (match.own ? [[match.own.id, match]] : [])))
  const asWritten = await writtenForm(project, [...byId.keys()], job)
  const texts = []
  for await (const batch of scan(project, [...byId.keys()], job, 'Writing')) {
    for (const stored of batch) {
      const { own, filed } = byId.get(stored.id) ?? {}
      texts.push({
        id: stored.id,
        base: own?.base,
        conllu: own?.rival && filed ? filed.conllu : formatConllu(asWritten(stored)),
      })
    }
  }
  return texts
}

/** Keeps the file's line ends and byte-order mark, so that a diff shows only the edits. */
async function writeLike(path: string, sentences: readonly string[]): Promise<void> {
  const file = await open(path)
  const start = await file
    .read()
    .then(({ buffer, bytesRead }) => buffer.toString('utf8', 0, bytesRead))
    .finally(() => file.close())
  const writer = new TreebankWriter('conllu')
  const text = sentences.map((conllu) => writer.format(parseWritten(conllu))).join('')
  await writeWhole(path, (write) =>
    write(
      (start.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '') +
        (start.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text),
    ),
  )
}
