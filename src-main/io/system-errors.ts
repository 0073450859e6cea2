import { UserError } from '#shared/errors.ts'

const CAUSES: Partial<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EROFS: 'the disk is read-only',
  ENOSPC: 'the disk is full',
  EDQUOT: 'your share of the disk is full',
  EFBIG: 'the file has reached the largest size allowed',
  EIO: 'the disk reported a fault',
  ELOOP: 'its links go round in a circle',
  EBUSY: 'another program has it open',
  ENAMETOOLONG: 'the name is too long',
  Z_DATA_ERROR: 'the compressed data is damaged',
  Z_BUF_ERROR: 'the compressed data ends too early',
}

/** An error from another realm, such as a script's time-out, is no `instanceof Error`. */
export function errorCode(error: unknown): string {
  return typeof error === 'object' && error !== null && 'code' in error ? String(error.code) : ''
}

/** Words a failure of the file system for the user. Any other error is returned as it is. */
export function fileError(name: string, error: unknown): unknown {
  const cause = CAUSES[errorCode(error)]
  return cause === undefined ? error : new UserError(`${name}: ${cause}`)
}
