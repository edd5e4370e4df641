import type { DescribeContext, Reading } from '../../model/reading.js'
import { withLinkedForms } from './linked-forms.js'

export async function describeHal(reading: Reading, context: DescribeContext): Promise<Reading> {
  const { resource, probe } = context
  if (resource.link('create-form') ?? resource.link('edit-form'))
    return withLinkedForms(reading, context)
  const lacksFields = probe && resource.items && !resource.form('create')
  return lacksFields && resource.link('profile')
    ? (await import('./profile.js')).withProfileFields(reading, context)
    : reading
}
