import Form from '@rjsf/core'
import validator from '@rjsf/validator-ajv8'
import { mount } from './support.js'
import { NAMES, type } from './typing.js'

const schema = {
  type: 'object',
  required: NAMES,
  properties: Object.fromEntries(NAMES.map((name) => [name, { type: 'string', maxLength: 80 }])),
}

window.bench = {
  keystrokes() {
    mount(<Form schema={schema} validator={validator} />)
    return type()
  },
}
