/** What a command does, and when it can. */
export type Action = readonly [isAvailable: () => boolean, perform: () => unknown]
