import type { Resource } from './resource.js'

/**
 * Augment this to tell `follow`, `traverse` and `useRel` what each relation leads to:
 *
 *     declare module 'relkit/core' { interface Relations { author: Author; books: ListOf<Book> } }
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

/** The data of a collection whose `items` hold a `Member` each. Intersect it with what else it has. */
export interface ListOf<Member> {
  /** Only for the type checker: no data has it. */
  readonly '~member'?: Member
}

export type MemberOf<Data> = Data extends readonly (infer Member)[]
  ? Member
  : string extends keyof Data
    ? unknown
    : '~member' extends keyof Data
      ? Exclude<Data['~member'], undefined>
      : unknown

/** The resource that has this data, with the members that the data's type tells of. */
export type ResourceOf<Data> = Resource<Data, MemberOf<Data>>
