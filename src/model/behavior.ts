import type { Resource } from './resource.js'

/** An application's own class or functions for the resources of one schema. */
export interface Behavior<B> {
  readonly schemaId: string
  readonly create: (resource: Resource) => B
}

/** Ties a class or a factory to a schema id. `resource.as(behavior)` gives its instance. */
export function defineBehavior<B, T = unknown>(
  schemaId: string,
  implementation: (new (resource: Resource<T>) => B) | ((resource: Resource<T>) => B),
): Behavior<B> {
  // `new` also suits a `function` that returns an object, and only arrows have no prototype.
  const create = (resource: Resource): B =>
    implementation.prototype
      ? (Reflect.construct(implementation, [resource]) as B)
      : (Reflect.apply(implementation, undefined, [resource]) as B)
  return { schemaId, create }
}
