import type { JsonObject } from '../../model/json.js'
import { LOAN_DAYS } from './calendar.js'

export const GENRES: string[] = [
  'Fiction',
  'Mystery',
  'Science fiction',
  'History',
  'Nature',
  'Travel',
  'Cookery',
]
export const FORMATS: string[] = ['Paperback', 'Hardback', 'Large print']
export const TAGS: string[] = [
  'Staff pick',
  'Book club',
  'Prize winner',
  'Local interest',
  'Signed',
]
export const PLANS: string[] = ['Adult', 'Student', 'Family', 'Senior']

const id = { type: 'integer', readOnly: true }
const name = { type: 'string', minLength: 1, maxLength: 120 }
const date = { type: 'string', format: 'date' }
const longText = { type: 'string', format: 'textarea', maxLength: 2000 }

const relation = (rel: string, collection: string) => ({
  rel,
  href: `/${collection}/{${rel}}`,
  mustExist: true,
})

export const AUTHOR: JsonObject = {
  title: 'Author',
  type: 'object',
  required: ['name'],
  properties: {
    name,
    country: { type: 'string', maxLength: 60 },
    born: date,
    website: { type: 'string', format: 'uri', examples: ['https://example.com'] },
    biography: longText,
    id,
  },
  links: [{ rel: 'self', href: '/authors/{id}' }],
}

export const BOOK: JsonObject = {
  title: 'Book',
  type: 'object',
  required: ['title', 'author', 'isbn'],
  properties: {
    title: name,
    author: { type: 'integer' },
    genre: { type: 'string', enum: GENRES },
    status: {
      type: 'string',
      enum: ['Available', 'On loan'],
      default: 'Available',
      readOnly: true,
    },
    published: date,
    isbn: {
      type: 'string',
      pattern: '^[0-9]{13}$',
      description: '13 digits, without hyphens.',
      examples: ['9781234567897'],
    },
    pages: { type: 'integer', minimum: 1, maximum: 5000 },
    price: {
      type: 'number',
      minimum: 0,
      multipleOf: 0.01,
      description: 'What a lost copy costs to replace.',
    },
    format: { type: 'string', enum: FORMATS, default: 'Paperback' },
    illustrated: { type: 'boolean', default: false },
    tags: { type: 'array', uniqueItems: true, items: { type: 'string', enum: TAGS } },
    summary: longText,
    borrower: { type: 'integer', readOnly: true },
  },
  links: [
    { rel: 'self', href: '/books/{isbn}' },
    relation('author', 'authors'),
    relation('borrower', 'members'),
  ],
}

export const MEMBER: JsonObject = {
  title: 'Member',
  type: 'object',
  required: ['name', 'email'],
  properties: {
    name,
    email: { type: 'string', format: 'email' },
    phone: { type: 'string', format: 'tel', maxLength: 30 },
    plan: { type: 'string', enum: PLANS, default: 'Adult' },
    joined: date,
    newsletter: {
      type: 'boolean',
      default: false,
      description: 'Gets the monthly list of new books.',
    },
    notes: longText,
    id,
  },
  links: [{ rel: 'self', href: '/members/{id}' }],
}

export const LOAN: JsonObject = {
  title: 'Loan',
  type: 'object',
  required: ['book', 'member', 'status', 'borrowed', 'due'],
  properties: {
    book: { type: 'string' },
    member: { type: 'integer' },
    status: { type: 'string', enum: ['Open', 'Returned'] },
    borrowed: date,
    due: date,
    returned: date,
    id,
  },
  links: [
    { rel: 'self', href: '/loans/{id}' },
    relation('book', 'books'),
    relation('member', 'members'),
  ],
}

export const BORROWING: JsonObject = {
  required: ['member'],
  properties: {
    member: { type: 'integer' },
    days: {
      title: 'Days to keep it',
      type: 'integer',
      minimum: 1,
      maximum: 60,
      default: LOAN_DAYS,
    },
  },
  links: [relation('member', 'members')],
}
