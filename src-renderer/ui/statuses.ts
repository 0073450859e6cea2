import { CircleCheck, CircleDashed, CircleDot, Contrast, TriangleAlert, type LucideIcon } from '@lucide/svelte'
import type { SentenceStatus } from '#shared/treebank/worksheet.ts'

export const STATUS_LOOKS: Record<SentenceStatus, { name: string; icon: LucideIcon; color: string }> = {
  annotated: { name: 'Annotated', icon: CircleCheck, color: 'var(--accent)' },
  parsed: { name: 'Parsed, to check', icon: CircleDot, color: 'var(--proposed)' },
  partial: { name: 'Partly annotated', icon: Contrast, color: 'var(--faint)' },
  unannotated: { name: 'Unannotated', icon: CircleDashed, color: 'var(--faint)' },
  broken: { name: 'Broken', icon: TriangleAlert, color: 'var(--danger)' },
}
