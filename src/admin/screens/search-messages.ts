export const SEARCH_MESSAGES = {
  noDocument: 'No OpenAPI document was found',
  nameTheDocument: 'If the API has one, say where it is, to the command or to the component:',
  documentMayBeProtected: 'Some places were refused. The document may be there once you sign in.',
  placesTried: 'What was tried',
  triedOther: 'is something else',
  triedUnreachable: 'did not answer',
  triedUntrusted: 'is on an origin that is not among trustedOrigins',
}
