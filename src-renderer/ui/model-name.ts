/** A model's name, from the path by which settings and parses refer to it. */
export function modelName(id: string): string {
  return id.replace(/^.*[\\/]|\.model$/g, '')
}
