import type { ReactElement } from 'react'
import { useAdminMessages } from '../messages.js'
import { Icon } from '../parts/icon.js'
import { useSections } from '../use-sections.js'
import { useUserSession } from './user-session.js'

export function SignInButton(): ReactElement {
  const messages = useAdminMessages()
  const { isSignedIn, prompt, signOut } = useUserSession()
  const { home } = useSections()
  return (
    <button
      type="button"
      data-variant="quiet"
      onClick={isSignedIn ? () => void signOut(home) : prompt}
    >
      <Icon name="user" />
      {isSignedIn ? messages.signOut : messages.signIn}
    </button>
  )
}
