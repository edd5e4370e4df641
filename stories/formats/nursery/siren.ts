import { LIGHTS, type Plant, type View } from './nursery.js'

const fields = [
  { name: 'name', title: 'Name', required: true },
  { name: 'light', title: 'Light', type: 'radio', value: LIGHTS.map((value) => ({ value })) },
  { name: 'height', title: 'Height', type: 'number' },
  { name: 'sown', title: 'Sown', type: 'date' },
  { name: 'hardy', title: 'Hardy', type: 'checkbox' },
]

function entity({ id, ...properties }: Plant) {
  const href = `/plants/${id}`
  return {
    class: ['plant'],
    properties,
    links: [
      { rel: ['self'], href },
      { rel: ['collection'], href: '/plants', title: 'Plants' },
    ],
    actions: [
      { name: 'edit', method: 'PUT', href, type: 'application/json', fields },
      { name: 'delete', method: 'DELETE', href },
    ],
  }
}

export const sirenView: View = {
  mediaType: 'application/vnd.siren+json',
  home: () => ({ title: 'Nursery', links: [{ rel: ['plants'], href: '/plants' }] }),
  list: ({ plants, total, paging }) => ({
    title: 'Plants',
    class: ['plants', 'collection'],
    properties: { total },
    entities: plants.map((plant) => ({ rel: ['item'], ...entity(plant) })),
    links: paging.map(([rel, href]) => ({ rel: [rel], href })),
    actions: [
      { name: 'search', href: '/plants', fields: [{ name: 'q', title: 'Search', type: 'search' }] },
      { name: 'create', method: 'POST', href: '/plants', type: 'application/json', fields },
    ],
  }),
  plant: entity,
  error: (message, field) => ({ class: ['error'], properties: { errors: [{ field, message }] } }),
  valuesOf: (request) => request.json(),
}
