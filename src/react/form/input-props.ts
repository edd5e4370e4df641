import type { ReactNode } from 'react'
import type { FormField } from './form-field.js'

/** What a replacement input is given. The form renders the label, the help and the error. */
export interface InputProps {
  field: FormField
}

/** What a replacement frame is given. Spread each set of props, and the input is tied to it. */
export interface FieldFrameProps {
  field: FormField
  /** For a `<label>`. A group of inputs has no `htmlFor`, and carries its name itself. */
  labelProps: { id: string; htmlFor?: string; children: string }
  /** `undefined` if the field has no help. */
  helpProps: { id: string; children: string } | undefined
  /** Render it with no error too: a screen reader announces only changes to a region that it knows. */
  errorProps: { id: string; 'aria-live': 'polite'; children: string | undefined }
  /** The input. */
  children: ReactNode
}
