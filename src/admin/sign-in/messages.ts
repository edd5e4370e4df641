import { useMessages } from '../../react/messages.js'

export const WAY_MESSAGES = {
  signInKey: (header: string): string => `A key, sent as “${header}”`,
  signInAnyKey: 'A key in a header of your choice',
  signInPassword: 'User name and password, for a token',
  signInClient: 'Client ID and secret',
  moreSignInOptions: 'More options',
  headerName: 'Header',
  apiKey: 'Key',
  clientId: 'Client ID',
  clientSecret: 'Client secret',
  oauthScope: 'Scope',
}

export function useWayMessages(): typeof WAY_MESSAGES {
  return useMessages(WAY_MESSAGES)
}
