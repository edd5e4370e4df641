import { LIGHTS, type Plant, type View } from './nursery.js'

const escape = (text: string) => text.replace(/[&<"]/g, (one) => `&#${one.charCodeAt(0)};`)
const page = (title: string, body: string) =>
  `<!doctype html><title>${escape(title)}</title>${body}`

const properties = ({ name, light, height, sown, hardy }: Plant) => `
  <dl>
    <dt>name</dt> <dd>${escape(name)}</dd>
    <dt>light</dt> <dd>${escape(light)}</dd>
    <dt data-type="number">height</dt> <dd>${height}</dd>
    <dt>sown</dt> <dd><time datetime="${escape(sown)}">${escape(sown)}</time></dd>
    <dt data-type="boolean">hardy</dt> <dd>${hardy}</dd>
  </dl>`

const controls = ({ name = '', light, height, sown = '', hardy }: Partial<Plant>) => `
  <label>Name <input name="name" value="${escape(name)}" required></label>
  <label>Light <select name="light">
    ${LIGHTS.map((one) => `<option ${one === light ? 'selected' : ''}>${one}</option>`).join('')}
  </select></label>
  <label>Height <input name="height" type="number" min="0" value="${height ?? ''}"></label>
  <label>Sown <input name="sown" type="date" value="${escape(sown)}"></label>
  <label>Hardy <input name="hardy" type="checkbox" ${hardy ? 'checked' : ''}></label>
  <button>Save</button>`

const embedded = (plant: Plant) => `
  <li><details>
    <summary><a rel="plant" href="/plants/${plant.id}">${escape(plant.name)}</a></summary>
    <article>${properties(plant)}</article>
  </details></li>`

export const htmlView: View = {
  mediaType: 'text/html; charset=utf-8',
  home: () => page('Nursery', '<a rel="plants" href="/plants">Plants</a>'),
  list: ({ plants, total, paging }) =>
    page(
      'Plants',
      `<form name="search"><label>Search <input name="q" type="search"></label></form>
      <dl><dt data-type="number">total</dt> <dd>${total}</dd></dl>
      <ul>${plants.map(embedded).join('')}</ul>
      ${paging.map(([rel, href]) => `<a rel="${rel}" href="${escape(href)}">${rel}</a>`).join('')}
      <form name="create" method="post" action="/plants">${controls({})}</form>`,
    ),
  plant: (plant) =>
    page(
      plant.name,
      `<link rel="self" href="/plants/${plant.id}"> <a rel="collection" href="/plants">Plants</a>
      ${properties(plant)}
      <dl><dt>care</dt> <dd>Water <em>sparingly</em> until it is established.</dd></dl>
      <form name="edit" method="post">${controls(plant)}</form>
      <form name="delete" method="post" action="/plants/${plant.id}/delete"></form>`,
    ),
  error: (message, field) =>
    page(
      'Error',
      `${field ? `<input name="${field}" aria-invalid="true" aria-errormessage="why">` : ''}
      <p id="why" role="alert">${escape(message)}</p>`,
    ),
  valuesOf: async (request) => Object.fromEntries(new URLSearchParams(await request.text())),
}
