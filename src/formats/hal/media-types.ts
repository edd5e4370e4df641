export const HAL_TYPES: readonly string[] = [
  'application/hal+json',
  'application/prs.hal-forms+json',
  'application/vnd.hal+json',
]
