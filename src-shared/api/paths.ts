import { z } from 'zod'

/** A file or folder on the machine that the services run on. Every argument that is one must use this very schema. */
export const pathSchema = z.string().min(1)

/** The paths in a value that has passed its schema. */
export function pathsIn(schema: z.core.$ZodType, value: unknown): string[] {
  if (schema === pathSchema) return typeof value === 'string' ? [value] : []
  if (schema instanceof z.ZodOptional) return pathsIn(schema.unwrap(), value)
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => pathsIn(option, value))
  if (schema instanceof z.ZodArray)
    return Array.isArray(value) ? value.flatMap((item) => pathsIn(schema.element, item)) : []
  if (!(schema instanceof z.ZodObject) || typeof value !== 'object' || value === null) return []
  return Object.entries<z.core.$ZodType>(schema.shape).flatMap(([key, part]) =>
    pathsIn(part, (value as Record<string, unknown>)[key]),
  )
}
