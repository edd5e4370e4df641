type Bound = number | string

const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`

export const VALIDATION_MESSAGES = {
  required: (label: string): string => `${label} is required`,
  notNumber: (label: string): string => `${label} must be a number`,
  notInteger: (label: string): string => `${label} must be a whole number`,
  notDate: (label: string): string => `${label} must be a valid date`,
  notTime: (label: string): string => `${label} must be a valid time`,
  notDateTime: (label: string): string => `${label} must be a valid date and time`,
  notEmail: (label: string): string => `${label} must be an e-mail address`,
  notUrl: (label: string): string => `${label} must be a URL, such as https://example.com`,
  notOption: (label: string): string => `${label} must be one of the listed options`,
  notPattern: (label: string): string => `${label} is not in the expected format`,
  notStep: (label: string, step: Bound): string => `${label} must be in steps of ${step}`,
  tooSmall: (label: string, min: Bound): string => `${label} must be at least ${min}`,
  tooLarge: (label: string, max: Bound): string => `${label} must be at most ${max}`,
  tooEarly: (label: string, min: Bound): string => `${label} must be ${min} or later`,
  tooLate: (label: string, max: Bound): string => `${label} must be ${max} or earlier`,
  tooShort: (label: string, min: number): string =>
    `${label} must have at least ${count(min, 'character')}`,
  tooLong: (label: string, max: number): string =>
    `${label} must have at most ${count(max, 'character')}`,
  tooFew: (label: string, min: number): string =>
    `${label} must have at least ${count(min, 'item')}`,
  tooMany: (label: string, max: number): string =>
    `${label} must have at most ${count(max, 'item')}`,
  /** Rewords what a form's JSON Schema finds beyond the rules above. */
  schemaError: ((message) => message) as (message: string, pointer: string) => string,
}

export type ValidationMessages = typeof VALIDATION_MESSAGES
