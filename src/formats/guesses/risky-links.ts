import type { Link } from '../../model/link.js'

const ACTION =
  /(^|[^a-z])((log|sign)[-_ ]?(out|off)|delete|destroy|remove|revoke|unsubscribe|reset|purge|shutdown|restart)($|[^a-z])/

/** True for a link that may act when it is only read, as `logout` does. Only a user may choose it. */
export function isRiskyLink({ rel, href }: Pick<Link, 'rel' | 'href'>): boolean {
  const words = `${rel} ${href.replace(/^\w+:\/\/[^/]*/, '')}`.replace(/([a-z])([A-Z])/g, '$1-$2')
  return ACTION.test(words.toLowerCase())
}
