/**
 * Augment this to tell `follow`, `traverse` and `useRel` what each relation leads to:
 *
 *     declare module 'relkit/core' { interface Relations { author: Author } }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- applications fill it
export interface Relations {}

type Last<Path> = Path extends readonly [...unknown[], infer Rel] ? Rel : Path

/** The type that was asked for, else the one that `Relations` gives for the end of the path. */
export type DataAt<Asked, Path> = [Asked] extends [never]
  ? Last<Path> extends keyof Relations
    ? Relations[Last<Path>]
    : unknown
  : Asked
