/** All that a resource says, as plain JSON. */
export function snapshot(resource) {
  const replacer = function (key, value) {
    if (typeof this[key]?.links === 'function') return snapshot(this[key])
    return typeof value === 'bigint' ? `${value}n` : value
  }
  const { url, title, data, properties, items, total } = resource
  const parts = { links: resource.links(), embedded: resource.embedded(), forms: resource.forms() }
  const all = {
    url,
    title,
    data,
    properties,
    total,
    items: items?.map((item) => item.url),
    ...parts,
  }
  return JSON.parse(JSON.stringify(all, replacer))
}
