import { isObject, type JsonObject } from '../../model/json.js'
import { internalsOf, LazyResource } from '../../model/lazy-resource.js'
import { memberOf, once } from '../../model/lazy.js'
import type { Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { contentsOf } from '../cache/contents.js'
import type { Preview } from '../pending-edits.js'

/** Shows `changes` on the record at `url`, wherever a document has it. */
export function previewOf(url: string, changes: JsonObject): Preview {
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
            data: { ...data, ...changes },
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
