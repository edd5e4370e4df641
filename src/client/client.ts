import type { QueryClient } from '@tanstack/react-query'
import type { Form } from '../model/form.js'
import type { PatchOperation } from '../model/patch.js'
import type { DataAt, ResourceOf } from '../model/relations.js'
import type { Resource } from '../model/resource.js'
import type { JsonSchema } from '../model/schema.js'
import type { KnownResource } from './cache/contents.js'
import type { Validation } from './descriptions/validate.js'
import type { FollowOptions, GetOptions, RequestOptions, WriteOptions } from './options.js'
import type { Collection } from './reads/collection.js'
import type { ParseOptions } from './reads/parse.js'
import type { Target } from './reads/target.js'
import type { TraverseOptions } from './reads/traverse.js'
import type { SubmitOptions } from './writes/submit.js'

export interface Client {
  readonly root: string | undefined
  readonly queryClient: QueryClient
  /** Loads a target, or the root. */
  get<T = unknown>(target?: Target, options?: GetOptions): Promise<ResourceOf<T>>
  /** The resource that a relation leads to: the embedded copy, if there is one. */
  follow<T = never, Rel extends string = string>(
    from: Target | undefined,
    rel: Rel,
    params?: object,
    options?: FollowOptions,
  ): Promise<ResourceOf<DataAt<T, Rel>>>
  /** Every resource at the end of a path of relations, in document order. */
  traverse<T = never, const Path extends readonly string[] = string[]>(
    path: Path,
    options?: TraverseOptions<object>,
  ): Promise<ResourceOf<DataAt<T, Path>>[]>
  /** The same resource, with the links and forms that its schema and `OPTIONS` give it. */
  describe<T, Member = unknown>(resource: Resource<T, Member>): Promise<Resource<T, Member>>
  /** A value of the data. Loads the full resource if a partial one lacks it. */
  prop<T, Name extends string>(
    resource: Resource<T>,
    name: Name,
    options?: GetOptions,
  ): Promise<Name extends keyof T ? T[Name] : unknown>
  /** Checks the data against its schema. Rejects if it seems valid but the schema did not load. */
  validate(resource: Resource): Promise<Validation>
  /** Reads text in hand as if the server had sent it. */
  parse<T = unknown>(text: string, options?: ParseOptions): Promise<Resource<T>>
  /** A resource that no server gave. Its `url` and links come from the schema: one, or its id. */
  fromData<T>(data: T, schema?: JsonSchema | string): Promise<Resource<T>>
  /** A form by name or role. Describes the resource, and loads a row in full, if it lacks it. */
  findForm(resource: Resource, name: string, options?: RequestOptions): Promise<Form | undefined>
  /** Validates and sends a form. Fields left out of `values` keep their current value. */
  submit<T = unknown>(
    form: Form,
    values?: object,
    options?: SubmitOptions,
  ): Promise<Resource<T> | undefined>
  /** Replaces a record's data. */
  save<T, Member = unknown>(
    resource: Resource<T, Member>,
    data?: NoInfer<T>,
    options?: WriteOptions,
  ): Promise<Resource<T, Member> | undefined>
  /** Sends a JSON Patch. A resource that no server gave is patched here, into a new one. */
  patch<T, Member = unknown>(
    resource: Resource<T, Member>,
    operations: readonly PatchOperation[],
    options?: RequestOptions,
  ): Promise<Resource<T, Member> | undefined>
  delete(target: Target, options?: RequestOptions): Promise<Resource | undefined>
  collection<T = unknown>(target?: Target, options?: GetOptions): Collection<T>
  /** Every URL that the cache holds, embeds or links to. */
  known(): KnownResource[]
  /** Forgets all that this client has loaded, as after a change of user. Mounted hooks load again. */
  clear(): Promise<void>
}
