import type { Db } from 'mongodb'
import type { Pool } from 'pg'
import { mongoStore } from '../../../src/store/databases/mongo-store.js'
import { postgresStore } from '../../../src/store/databases/postgres-store.js'

declare const db: Db
declare const pool: Pool

mongoStore(db)
postgresStore(pool)
// @ts-expect-error Shows that the types above were found.
mongoStore(pool)
