import { createField, type Field } from '../../../model/field.js'
import { humanize } from '../../../model/humanize.js'
import { getOwn, toList } from '../../../model/json.js'
import type { SchemaView } from '../../../schema/view.js'
import { inferFields } from '../../guesses/infer-fields.js'
import { changed, type Fields } from './fields.js'
import { RecordValues } from './record-values.js'
import { propertiesOf, solid, typeOf, itemOf } from './shapes.js'
import type { Subject } from './subject.js'

const OFFSET = /(Z|[+-]\d\d:?\d\d)$/i
const MAY_BE_KEY = /^(integer|decimal|text)$/

/** The fields that write a record, refined by what its like show and by the API's other lists. */
export async function recordFields(
  subject: Subject,
  schema: SchemaView,
  builder: Fields,
): Promise<Field[]> {
  const { resource } = subject.context
  const declared = builder.of(schema).filter(({ readOnly }) => !readOnly)
  if (propertiesOf(schema).size === 0)
    return inferFields(resource.items ?? [resource]).map(createField)

  const samples = subject.samples.map((its) => new RecordValues(its, schema, subject.shown))
  return Promise.all(
    declared.map(async (field) => {
      const member = propertiesOf(schema).get(field.name)
      const held = samples.flatMap((its) => toList(getOwn(its.held, field.name)))
      // A picker could not show what the record has, and would then replace it.
      const isUnclear = !resource.items && samples[0]?.unclear.includes(field.name)
      const relation = member && !isUnclear && (await asRelation(subject, field, member, held))
      return changed(field, relation || byValues(field, held))
    }),
  )
}

async function asRelation(
  { relationOf }: Subject,
  field: Field,
  schema: SchemaView,
  held: unknown[],
): Promise<Partial<Field> | undefined> {
  const multiple = typeOf(schema) === 'array'
  const { kind = '' } = (multiple ? field.item : field) ?? {}
  if (field.when || !(MAY_BE_KEY.test(kind) || kind === 'union')) return undefined
  const picker = {
    kind: 'relation',
    multiple,
    ...(multiple && { minItems: field.minItems ?? 0 }),
  } as const
  if (/^[ui]ri-reference$/.test(String(solid(itemOf(schema) ?? schema).keywords.format)))
    return picker
  const found = await relationOf(field.name, schema, held)
  if (!found?.optionsSource) return undefined
  const label = field.label === humanize(field.name) ? found.label : field.label
  return { ...picker, label, optionsSource: found.optionsSource, placeholder: undefined }
}

/** The schema of a date-time cannot say that the server keeps it without an offset. */
function byValues({ kind }: Field, held: unknown[]): Partial<Field> {
  const isLocal =
    kind === 'datetime' && held.length > 0 && !held.some((its) => OFFSET.test(String(its)))
  return isLocal ? { local: true } : {}
}
