const unionOf = (names) =>
  JSON.stringify(names.trim().split(/\s+/)).slice(1, -1).replaceAll(',', '|')

/** The keys of the first release's `Messages`, as the text of a type. Never add to them. */
export const KIT_KEYS = unionOf(`
loading yes no noValue noProperties noLinks noItems untitled record details links items open
deprecated download more loadMore selectAll selectRow tryAgain done errorTitle errorUnauthorized
errorForbidden errorNotFound errorBusy errorServer errorNetwork errorTimeout errorFormat errorLimit
ambiguousNumber skippedTime repeatedTime notJson submit submitEdit submitCreate submitSearch
submitDelete cancel formLoading formSending formSent formSaved formRefused formFailed formOffline
formUnanswered conflictTitle conflictHelp conflictHelpNoFields conflictGoAhead conflictMine
conflictTheirs conflictSave optionYes optionNo optionNone emptyValue nullValue setNull addTo addPart
removePart moveUp moveDown variantOf currentFile pickerPlaceholder pickerOptions pickerLoading
pickerEmpty pickerMore pickerFailed required notNumber notInteger notDate notTime notDateTime
notEmail notUrl notOption notPattern notStep tooSmall tooLarge tooEarly tooLate tooShort tooLong
tooFew tooMany schemaError
`)

/** The same for `AdminMessages`. */
export const ADMIN_KEYS = unionOf(`
home apiMap menu mainNavigation breadcrumbs skipToContent theme themeSystem themeLight themeDark
emptyRoot goHome refresh related close dismiss actionsUnavailable createRecord editRecord
deleteRecord newRecord editTitle formMissing confirmDelete confirmAction confirmLeave cannotBeUndone
createdRecord savedRecord deletedRecord finishedAction searchList filterPage moreFilters
applyFilters clearFilters anyValue noMatches columns resetColumns pagination firstPage previousPage
nextPage lastPage shownCount sortedLocally selectedCount clearSelection deleteSelected
confirmDeleteMany notDeletable deletedMany exportList exportExplanation exportAs exportedMany
exportPartial progress stop stopped failedCount signIn signOut signInMethod signInBasic signInBearer
userName password token staySignedIn signInRefused signedIn signedOut inspect inspector
responseHeaders responseBody binaryBody truncatedBody schema noSchema validAgainstSchema copyCurl
copyReact copied copyRefused corsHidesHeaders mapLabel mapRoot mapProgress mapSummary mapFailures
mapCutShort mapEmpty mapCollection mapResource mapRelation
`)
