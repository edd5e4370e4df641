import { createDemoApi } from '../../../src/cli/demo/index.js'

const api = await createDemoApi()
const body = JSON.stringify({ name: 'Made in a browser' })
const headers = { 'content-type': 'application/json' }
await api(new Request('/authors', { method: 'POST', headers, body }))
const page = await (await api(new Request('/authors?q=BROWSER'))).json()
const refusal = await createDemoApi({ directory: 'data' }).catch((error) => error.message)
document.getElementById('root').textContent = `${page._embedded.item[0].name}. ${refusal}`
