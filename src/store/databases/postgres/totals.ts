// PostgreSQL counts rows by reading them, and every page of a collection says how many there are. So
// triggers keep the total of a table that has indexes, in the transaction of each write.
import { tryToDefine } from './indexes.js'
import { inOwnSchema, literal, type Pool } from './pool.js'

const TOTALS = '"relkit.totals"'
const TALLY = '"relkit.tally"'
const OWN_TOTALS = `to_regclass${inOwnSchema(`'${TOTALS}'`)}`
const OWN_TALLY = `to_regproc${inOwnSchema(`'${TALLY}'`)}`
/** A total is spread over this many rows, so that writers seldom wait for each other. */
const SLOTS = 16
/** The row with the count from before the triggers. Without it, the others are not a total. */
const BASE = -1

// It runs as its owner, so that whoever may write to a table needs no right to the totals. It
// looks for them beside itself on each call, as its schema may be renamed.
const DEFINITIONS = `
  CREATE TABLE IF NOT EXISTS ${TOTALS} (
    relation regclass, slot integer, total bigint NOT NULL, PRIMARY KEY (relation, slot)
  );
  DO $create$ BEGIN IF ${OWN_TALLY} IS NULL THEN
    CREATE FUNCTION ${TALLY}() RETURNS trigger LANGUAGE plpgsql
    SECURITY DEFINER SET search_path = pg_catalog, pg_temp AS $body$
    DECLARE
      totals text := (SELECT pronamespace::regnamespace || '.${TOTALS}'
        FROM pg_trigger JOIN pg_proc ON pg_proc.oid = tgfoid
        WHERE tgrelid = TG_RELID AND tgname = TG_NAME);
      change bigint;
    BEGIN
      IF to_regclass(totals) IS NULL THEN RETURN NULL; END IF;
      IF TG_OP = 'TRUNCATE' THEN
        EXECUTE format('UPDATE %s SET total = 0 WHERE relation = $1', totals) USING TG_RELID;
        RETURN NULL;
      END IF;
      change := (SELECT count(*) FROM changed) * CASE TG_OP WHEN 'INSERT' THEN 1 ELSE -1 END;
      IF change <> 0 THEN
        EXECUTE format('INSERT INTO %s AS kept VALUES ($1, $2, $3) ON CONFLICT (relation, slot)
          DO UPDATE SET total = kept.total + excluded.total', totals)
          USING TG_RELID, pg_backend_pid() % ${SLOTS}, change;
      END IF;
      RETURN NULL;
    END $body$;
  END IF; END $create$`

const TRIGGERS = {
  INSERT: 'REFERENCING NEW TABLE AS changed',
  DELETE: 'REFERENCING OLD TABLE AS changed',
  TRUNCATE: '',
}

/** Starts to keep a table's total if need be. Gives SQL for it, which is null if it is not kept. */
export async function ensureTotal(pool: Pool, table: string): Promise<string | undefined> {
  const relation = `${literal(table)}::regclass`
  // Row security would give each role a total of its own.
  const total = `(SELECT sum(total) FROM ${TOTALS} WHERE relation = ${relation}
    HAVING min(slot) = ${BASE} AND NOT row_security_active(${relation}))`
  const { rows } = await pool.query(`SELECT
    has_table_privilege(${OWN_TOTALS}, 'SELECT') AS may_read,
    (SELECT count(*) = ${Object.keys(TRIGGERS).length} FROM pg_trigger
      WHERE tgrelid = ${relation} AND tgfoid = ${OWN_TALLY} AND tgenabled <> 'D') AS is_kept`)
  if (rows[0]?.may_read === false) return undefined
  if (rows[0]?.may_read && rows[0].is_kept) {
    const base = `SELECT FROM ${TOTALS} WHERE relation = ${relation} AND slot = ${BASE}`
    if ((await pool.query(base)).rowCount) return total
  }

  // Making a trigger locks out writers, so none is missed or counted twice.
  const triggers = Object.entries(TRIGGERS).map(
    ([event, transition]) => `DROP TRIGGER IF EXISTS relkit_${event} ON ${table};
      CREATE TRIGGER relkit_${event} AFTER ${event} ON ${table} ${transition}
      FOR EACH STATEMENT EXECUTE FUNCTION ${TALLY}()`,
  )
  const recount = `DELETE FROM ${TOTALS} WHERE relation = ${relation};
    INSERT INTO ${TOTALS} SELECT ${relation}, ${BASE}, count(*) FROM ${table}`
  const lack = `${table} is counted row by row`
  return (await tryToDefine(pool, [DEFINITIONS, ...triggers, recount], lack)) ? total : undefined
}
