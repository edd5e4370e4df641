import type { Field } from '../../model/field.js'

export interface InputProps {
  field: Field
}
