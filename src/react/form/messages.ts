import { VALIDATION_MESSAGES } from '../../schema/validate-form/messages.js'

export const FORM_MESSAGES = {
  ...VALIDATION_MESSAGES,
  ambiguousNumber: (label: string, example: string): string =>
    `${label} could be read in two ways. Write it without grouping, like ${example}`,
  skippedTime: (label: string): string => `${label} is a time that the clocks skip`,
  repeatedTime: (label: string): string =>
    `${label} happens twice, as the clocks go back. Choose a time outside that hour`,
  notJson: (label: string, reason: string): string => `${label} is not valid JSON: ${reason}`,
  wrongShape: (label: string): string => `${label} cannot hold this kind of value`,

  submit: 'Submit',
  submitEdit: 'Save',
  submitCreate: 'Create',
  submitSearch: 'Search',
  submitDelete: 'Delete',
  cancel: 'Cancel',
  formLoading: 'Loading…',
  formSending: 'Sending…',
  formSent: 'Done',
  formSaved: 'Saved',
  formAccepted: 'Accepted. The server has yet to carry it out.',
  formUnsaved: 'Not all of this was saved. What you entered is still here.',
  formCreatedInPart: 'The record was created, but not with all that you entered.',
  notKept: (label: string): string => `The server did not keep this change to ${label}`,
  formRefused: 'The server did not accept this. What you entered is still here.',
  formFailed: 'This could not be sent. What you entered is still here.',
  formOffline: 'You are offline, so this was not saved. What you entered is still here.',
  formUnanswered:
    'The server did not answer, so this may not have been saved. What you entered is still here.',

  notShown: (error: string): string => `${error} (not shown in this form)`,
  unknownField: (name: string, names: string[]): string =>
    `This form has no field named "${name}". It has: ${names.join(', ') || 'none'}.`,

  conflictTitle: 'This record changed while you were editing.',
  conflictHelp: 'Nothing was saved. Choose the value to keep for each field.',
  conflictHelpNoFields: 'Nothing was done. You can go ahead with the record as it is now.',
  conflictGoAhead: 'Go ahead',
  conflictMine: 'Yours',
  conflictTheirs: 'On the server',
  conflictSave: 'Keep these values',

  optionYes: 'Yes',
  optionNo: 'No',
  optionNone: '—',
  emptyValue: '(empty)',
  nullValue: 'No value',
  setNull: 'Unset',
  addTo: (label: string): string => `Add to ${label}`,
  addPart: (label: string): string => `Add ${label}`,
  removePart: (label: string): string => `Remove ${label}`,
  moveUp: (label: string): string => `Move ${label} up`,
  moveDown: (label: string): string => `Move ${label} down`,
  variantOf: (label: string): string => `Kind of ${label}`,
  writeAsJson: 'Write as JSON',
  untypedHelp: 'Text or JSON. To keep a number as text, put it in double quotes.',
  removeFile: 'Remove file',
  keepFile: 'Keep file',
  removedFile: (name: string): string => `${name} is removed when you save.`,
  currentFile: (name: string): string => `Current file: ${name}`,

  pickerPlaceholder: 'Search…',
  pickerOptions: 'Options',
  pickerLoading: 'Loading…',
  pickerEmpty: 'No matches',
  pickerMore: 'Show more',
  pickerFailed: 'The options could not be loaded. Enter the value itself.',
}

export type FormMessages = typeof FORM_MESSAGES
