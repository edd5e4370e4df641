import { useMessages } from '../react/messages.js'
import { VIEW_MESSAGES } from '../react/view-messages.js'
import type { MAP_MESSAGES } from './map/messages.js'
import type { SEARCH_MESSAGES } from './screens/search-messages.js'
import type { WAY_MESSAGES } from './sign-in/messages.js'

const OWN_MESSAGES = {
  home: 'Home',
  apiMap: 'API map',
  menu: 'Menu',
  mainNavigation: 'Main',
  breadcrumbs: 'Breadcrumbs',
  skipToContent: 'Skip to content',
  theme: 'Theme',
  themeSystem: 'System theme',
  themeLight: 'Light theme',
  themeDark: 'Dark theme',
  emptyRoot: 'This URL links to nothing. Check that it is the root of the API.',
  goHome: 'Go to the home page',
  refresh: 'Refresh',
  related: 'Related',
  close: 'Close',
  dismiss: 'Cancel',
  actionsUnavailable: (reason: string): string => `Some actions may be missing. ${reason}`,

  createRecord: 'Create',
  editRecord: 'Edit',
  deleteRecord: 'Delete',
  newRecord: (kind: string): string => `New ${kind.toLowerCase()}`,
  editTitle: (record: string): string => `Edit ${record}`,
  moreActions: 'More actions',
  proceed: 'Continue',
  formMissing: 'The server does not offer this action now.',
  confirmDelete: (record: string): string => `Delete ${record}?`,
  confirmAction: (action: string, record: string): string => `${action}: ${record}?`,
  confirmLeave: 'Leave this form? Your changes are not saved.',
  cannotBeUndone: 'This cannot be undone.',
  createdRecord: (record: string): string => `Created ${record}`,
  savedRecord: (record: string): string => `Saved ${record}`,
  deletedRecord: (record: string): string => `Deleted ${record}`,
  acceptedWrite: 'Accepted. The server has yet to carry it out.',
  finishedAction: (action: string): string => `${action}: done`,

  searchList: 'Search',
  filterPage: 'Filter this page',
  moreFilters: 'Filters',
  applyFilters: 'Apply',
  clearFilters: 'Clear filters',
  anyValue: (label: string): string => `${label}: all`,
  noMatches: 'Nothing matches',
  columns: 'Columns',
  resetColumns: 'Reset',
  pagination: 'Pages',
  firstPage: 'First',
  previousPage: 'Previous',
  nextPage: 'Next',
  lastPage: 'Last',
  shownCount: (shown: string, total: string | undefined): string =>
    total === undefined ? `${shown} shown` : `${shown} of ${total}`,
  partOfList: 'This is only a part of the list. The server shows no way to the rest.',
  nextPageElsewhere: (url: string): string =>
    `The list goes on at ${url}, which is outside this API. Add its origin to trustedOrigins to follow it.`,
  sortedLocally: 'Sorted on this page only: the server offers no sorting by this column.',

  selectedCount: (count: string): string => `${count} selected`,
  clearSelection: 'Clear selection',
  deleteSelected: 'Delete selected',
  confirmDeleteMany: (count: number): string =>
    count === 1 ? 'Delete 1 record?' : `Delete ${count} records?`,
  notDeletable: 'The server does not offer to delete it',
  deletedMany: (count: number): string =>
    count === 1 ? 'Deleted 1 record' : `Deleted ${count} records`,
  exportList: 'Export',
  exportExplanation: 'Downloads every page of this list, with its current filters.',
  exportAs: (format: string): string => `Export as ${format}`,
  exportedMany: (count: number): string =>
    count === 1 ? 'Exported 1 record' : `Exported ${count} records`,
  exportPartial: (count: number): string => `Download the ${count} that loaded`,
  progress: (done: number, total: number | undefined): string =>
    total === undefined ? `${done} so far` : `${done} of ${total}`,
  stop: 'Cancel',
  stopped: (done: number): string => `Cancelled after ${done}.`,
  failedCount: (count: number): string => `${count} failed:`,

  signIn: 'Sign in',
  signOut: 'Sign out',
  signInMethod: 'Sign in with',
  signInBasic: 'User name and password',
  signInBearer: 'Bearer token',
  signInScheme: (scheme: string): string => `A token, sent as “${scheme}”`,
  userName: 'User name',
  password: 'Password',
  token: 'Token',
  staySignedIn: 'Stay signed in until this tab closes',
  signInRefused: 'The server refused these credentials.',
  signedIn: 'Signed in',
  signInUnconfirmed:
    'These credentials will be sent. This page does not show whether they are right.',
  signedOut: 'Signed out',

  inspect: 'Inspect',
  inspector: 'Inspector',
  responseHeaders: 'Headers',
  responseBody: 'Body',
  binaryBody: 'The body is not text.',
  truncatedBody: (count: string): string => `${count} more characters are not shown.`,
  schema: 'Schema',
  noSchema: 'The server names no schema for this resource.',
  validAgainstSchema: 'Valid against its schema.',
  copyCurl: 'Copy as curl',
  copyReact: 'Copy as React',
  copied: 'Copied',
  copyRefused: 'The browser refused to copy. Select the text instead.',
  corsHidesHeaders:
    'CORS hides some headers from this page. To see paging, versions and actions, the server must ' +
    'list Link, ETag, Allow and Location in Access-Control-Expose-Headers.',
}

type OwnMessages = typeof OWN_MESSAGES
type MapMessages = typeof MAP_MESSAGES

/** Every text that the admin adds to the kit's. */
export interface AdminMessages
  extends
    Omit<OwnMessages, Optional>,
    Partial<Pick<OwnMessages, Optional>>,
    MapMessages,
    Partial<typeof SEARCH_MESSAGES & typeof WAY_MESSAGES> {}

/** Those that a complete translation of the first release lacks. */
type Optional =
  | 'moreActions'
  | 'proceed'
  | 'acceptedWrite'
  | 'partOfList'
  | 'nextPageElsewhere'
  | 'signInScheme'
  | 'signInUnconfirmed'

const ALL_MESSAGES = { ...VIEW_MESSAGES, ...OWN_MESSAGES }

export function useAdminMessages(): typeof ALL_MESSAGES {
  return useMessages(ALL_MESSAGES)
}
