import { isObject, type JsonObject } from '../../model/json.js'
import { internalsOf, LazyResource, wrapperOf } from '../../model/lazy-resource.js'
import { memberOf, once } from '../../model/lazy.js'
import type { Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { contentsOf } from '../cache/contents.js'
import type { Preview } from '../cache/pending-edits.js'
import type { WriteOptions } from '../options.js'
import type { Session } from '../session.js'

/** Runs a write. If it is optimistic, its changes show until the hooks have followed or it fails. */
export async function whileShowing<T extends { settled: Promise<unknown> }>(
  session: Session,
  { url }: Resource,
  changes: JsonObject | undefined,
  { optimistic }: WriteOptions,
  write: () => Promise<T>,
): Promise<T> {
  if (!optimistic || !changes || !url) return write()
  const takeBack = session.pendingEdits.add(previewOf(url, changes))
  try {
    const outcome = await write()
    void outcome.settled.finally(takeBack)
    return outcome
  } catch (error) {
    takeBack()
    throw error
  }
}

/** Shows `changes` on the record at `url`, wherever a document has it. */
function previewOf(url: string, changes: JsonObject): Preview {
  const previews = new WeakMap<Resource, Resource>()

  return (document) => {
    if (document.url !== url && !contentsOf(document).has(url)) return document
    const internals = internalsOf(document)
    const edited = new Map<Reading, Reading>()

    const edit = (reading: Reading): Reading => {
      const { url: own, data } =
        reading === internals.reading
          ? document
          : new LazyResource({ ...internals, reading, envelope: undefined })
      const result = edited.get(reading) ?? {
        ...reading,
        items: once(() => memberOf(reading, 'items')?.map(edit)),
        embedded: once(() =>
          (memberOf(reading, 'embedded') ?? []).map(({ rel, readings }) => ({
            rel,
            readings: readings.map(edit),
          })),
        ),
        ...(own === url &&
          isObject(data) && {
            data: withChanges(reading, data, changes),
            title: undefined,
            properties: undefined,
          }),
      }
      edited.set(reading, result)
      return result
    }

    let preview = previews.get(document)
    if (!preview) {
      // Its forms stay as the server gave them, so that an open form keeps its starting values.
      preview = new LazyResource({
        ...internals,
        reading: edit(internals.reading),
        forms: document.forms(),
      })
      previews.set(document, preview)
    }
    return preview
  }
}

function withChanges(reading: Reading, data: JsonObject, changes: JsonObject): JsonObject {
  const wrapper = wrapperOf(reading)
  return wrapper === undefined || Object.hasOwn(changes, wrapper)
    ? { ...data, ...changes }
    : { [wrapper]: { ...(data[wrapper] as JsonObject), ...changes } }
}
