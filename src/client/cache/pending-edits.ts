import type { Resource } from '../../model/resource.js'

/** Gives a resource as it will be once an edit is saved, or the same one if it is untouched. */
export type Preview = (resource: Resource) => Resource

/** Optimistic edits. They lie over the cache and never enter it, so taking one back is removing it. */
export class PendingEdits {
  #previews: readonly Preview[] = []
  readonly #listeners = new Set<() => void>()

  apply(resource: Resource): Resource {
    return this.#previews.reduce((shown, preview) => preview(shown), resource)
  }

  /** Returns the function that removes it. */
  add(preview: Preview): () => void {
    this.#set([...this.#previews, preview])
    return () => this.#set(this.#previews.filter((other) => other !== preview))
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener)
    return () => this.#listeners.delete(listener)
  }

  #set(previews: readonly Preview[]): void {
    this.#previews = previews
    for (const listener of this.#listeners) listener()
  }
}
