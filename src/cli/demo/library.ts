import { defineModel, type Model, type Store } from '../../store/index.js'
import { addDays, LOAN_DAYS } from './calendar.js'
import { AUTHOR, BOOK, BORROWING, LOAN, MEMBER } from './schemas.js'

export function defineLibrary(
  store: Store,
): Record<'authors' | 'books' | 'members' | 'loans', Model> {
  const today = () => new Date().toISOString().slice(0, 10)
  const loans = defineModel({ schema: LOAN, store })

  const books = defineModel({
    schema: BOOK,
    store,
    actions: {
      borrow: {
        schema: BORROWING,
        when: ({ status }) => status === 'Available',
        change: (_, { member }) => ({ status: 'On loan', borrower: member }),
        after: ({ isbn }, { member, days = LOAN_DAYS }) =>
          loans.insert({
            book: isbn,
            member,
            status: 'Open',
            borrowed: today(),
            due: addDays(today(), Number(days)),
          }),
      },
      return: {
        when: ({ status }) => status === 'On loan',
        change: () => ({ status: 'Available', borrower: undefined }),
        async after({ isbn }) {
          const loan = await loans.query().filter({ book: isbn, status: 'Open' }).at(0)
          if (loan) await loans.save({ ...loan.data, status: 'Returned', returned: today() })
        },
      },
    },
  })

  const authors = defineModel({ schema: AUTHOR, store })
  return { authors, books, loans, members: defineModel({ schema: MEMBER, store }) }
}
