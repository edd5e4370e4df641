import { useMemo } from 'react'
import { usePresentation } from './context.js'
import type { FORM_MESSAGES } from './form/messages.js'
import type { VIEW_MESSAGES } from './view-messages.js'

/** Every text that the kit shows. `relkit/admin` adds its own. */
export interface Messages
  extends ViewMessages, Omit<FormMessages, Optional>, Partial<Pick<FormMessages, Optional>> {}

/** Those that a complete translation of the first release lacks. */
type Optional =
  | 'wrongShape'
  | 'formAccepted'
  | 'formUnsaved'
  | 'formCreatedInPart'
  | 'notKept'
  | 'notShown'
  | 'unknownField'
  | 'writeAsJson'
  | 'untypedHelp'
  | 'removeFile'
  | 'keepFile'
  | 'removedFile'

type ViewMessages = typeof VIEW_MESSAGES
type FormMessages = typeof FORM_MESSAGES

/** A set of messages, with the application's replacements. */
export function useMessages<Set extends object>(defaults: Set): Set {
  const { messages } = usePresentation()
  return useMemo(() => ({ ...defaults, ...messages }), [defaults, messages])
}
