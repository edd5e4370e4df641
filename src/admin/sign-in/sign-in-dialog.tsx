import type { ReactElement } from 'react'
import type { HttpError } from '../../model/errors/http-error.js'
import { useAdminMessages } from '../messages.js'
import { Dialog } from '../parts/dialog.js'
import SignInForm from './sign-in-form.js'

interface SignInDialogProps {
  /** The 401 that asked for it, if one did. */
  challenge: HttpError | undefined
  onClose: () => void
}

export default function SignInDialog({ challenge, onClose }: SignInDialogProps): ReactElement {
  const messages = useAdminMessages()
  return (
    <Dialog title={messages.signIn} onClose={onClose}>
      <SignInForm challenge={challenge} onCancel={onClose} />
    </Dialog>
  )
}
