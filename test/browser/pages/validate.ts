import { createClient } from 'relkit/core'

const client = createClient()
const schema = {
  required: ['title'],
  properties: { price: { multipleOf: 0.01 }, tax: { multipleOf: 0.01 } },
}
const { errors } = await client.validate(
  await client.fromData({ price: 19.99, tax: 0.001 }, schema),
)
const folder = await createClient({ schemas: './schemas' })
  .fromData({}, 'book')
  .catch((error) => error.message)
document.getElementById('root').textContent = [
  ...errors.map(({ message }) => message),
  folder,
].join('. ')
