import type { Plant, View } from './nursery.js'

const template = {
  data: [
    { name: 'name', prompt: 'Name', value: '', required: true },
    { name: 'light', prompt: 'Light', value: 'Full sun' },
    { name: 'height', prompt: 'Height', value: '' },
    { name: 'sown', prompt: 'Sown', value: '' },
    { name: 'hardy', prompt: 'Hardy', value: true },
  ],
}

const document = (parts: object) => ({ collection: { version: '1.0', href: '/plants', ...parts } })

const item = ({ id, ...values }: Plant) => ({
  href: `/plants/${id}`,
  data: Object.entries(values).map(([name, value]) => ({ name, value })),
})

export const collectionJsonView: View = {
  mediaType: 'application/vnd.collection+json',
  home: () =>
    document({ href: '/', title: 'Nursery', links: [{ rel: 'plants', href: '/plants' }] }),
  list: ({ plants, total, paging }) =>
    document({
      total,
      items: plants.map(item),
      links: paging.map(([rel, href]) => ({ rel, href })),
      queries: [{ rel: 'search', href: '/plants', data: [{ name: 'q', prompt: 'Search' }] }],
      template,
    }),
  plant: (plant) => document({ items: [item(plant)], template }),
  error: (message, field) =>
    document(field ? { errors: { [field]: [{ message }] } } : { error: { message } }),
  async valuesOf(request) {
    const { data }: typeof template = (await request.json()).template
    return Object.fromEntries(data.map(({ name, value }) => [name, value]))
  },
}
