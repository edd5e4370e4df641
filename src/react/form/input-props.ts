import type { FormField } from './form-field.js'

/** What a replacement input is given. The form renders the label, the help and the error. */
export interface InputProps {
  field: FormField
}
