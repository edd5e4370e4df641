export const HYDRA = 'http://www.w3.org/ns/hydra/core#'

export const CLASSES = {
  books: {
    name: 'Book',
    properties: {
      title: 'xmls:string',
      pages: 'xmls:integer',
      available: 'xmls:boolean',
      author: '#Author',
    },
  },
  authors: { name: 'Author', properties: { name: 'xmls:string' } },
}

/** Version 2 updates by `PUT`, 4 by merge patch, and 3 by either. */
export const updateMethods = (version: number) =>
  [version < 4 && 'PUT', version > 2 && 'PATCH'].filter(Boolean)

/** An `ApiDocumentation` in the terms of one version of API Platform. */
export function documentation(origin: string, version: number) {
  const h = version < 4 ? 'hydra:' : ''
  const operation = (method: string, expects?: string) => ({
    '@type': `${h}Operation`,
    [`${h}method`]: method,
    expects,
  })
  const supported = (name: string, property: object, writable: boolean) => ({
    '@type': `${h}SupportedProperty`,
    [`${h}property`]: { [version < 4 ? 'rdfs:label' : 'label']: name, ...property },
    [`${h}title`]: name,
    [`${h}required`]: name === 'title' || name === 'name',
    [`${h}readable`]: true,
    [version === 2 ? 'hydra:writable' : `${h}writeable`]: writable,
  })

  const classes = Object.values(CLASSES).map(({ name, properties }) => ({
    '@id': `#${name}`,
    '@type': `${h}Class`,
    [`${h}title`]: name,
    [`${h}supportedProperty`]: [
      supported('id', { '@id': `#${name}/id`, range: 'xmls:integer' }, false),
      ...Object.entries(properties).map(([key, range]) => {
        const link = range.startsWith('#') && { '@type': `${h}Link`, 'owl:maxCardinality': 1 }
        return supported(key, { '@id': `#${name}/${key}`, range, ...link }, true)
      }),
    ],
    [`${h}supportedOperation`]: [
      operation('GET'),
      ...updateMethods(version).map((method) => operation(method, `#${name}`)),
      operation('DELETE'),
    ],
  }))
  const entries = Object.values(CLASSES).map(({ name }) => {
    const members = {
      'owl:onProperty': { '@id': 'hydra:member' },
      'owl:allValuesFrom': { '@id': `#${name}` },
    }
    const property = {
      '@id': `#Entrypoint/${name.toLowerCase()}`,
      '@type': `${h}Link`,
      'rdfs:range': [{ '@id': 'hydra:Collection' }, { 'owl:equivalentClass': members }],
      [`${h}supportedOperation`]: [operation('GET'), operation('POST', `#${name}`)],
    }
    return supported(`${name} collection`, property, false)
  })

  const context = {
    '@vocab': `${origin}/docs.jsonld#`,
    hydra: HYDRA,
    xmls: 'http://www.w3.org/2001/XMLSchema#',
    range: { '@id': 'rdfs:range', '@type': '@id' },
    expects: { '@id': 'hydra:expects', '@type': '@id' },
  }
  return {
    '@context': version < 4 ? context : ['http://www.w3.org/ns/hydra/context.jsonld', context],
    '@id': '/docs.jsonld',
    '@type': `${h}ApiDocumentation`,
    [`${h}title`]: 'Library',
    [`${h}entrypoint`]: '/',
    [`${h}supportedClass`]: [
      ...classes,
      { '@id': '#Entrypoint', '@type': `${h}Class`, [`${h}supportedProperty`]: entries },
    ],
  }
}
