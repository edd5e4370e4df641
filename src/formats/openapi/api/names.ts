import { stemOf } from '../../../model/collection-names.js'

/** Words that only say how a list is asked for, as in `/teams/search` and `/pet/findByStatus`. */
const LISTING = /^(list|all|index|json|search|query|filter|paged?|paginated|(get ?)all|find( .+)?)$/
const UNCOUNTED =
  /\b(people|children|men|women|media|data|criteria|staff|history|inventory|equipment|stock)$/
const DEED =
  /^(abort|accept|ack|activate|add|apply|approve|archive|assign|backup|block|build|cancel|claim|clean|cleanup|clear|close|confirm|connect|consume|create|deactivate|delete|deploy|dequeue|destroy|disable|disconnect|do|drop|empty|enable|execute|expire|export|flush|force|generate|import|init|install|invalidate|invoke|kill|lock|log (in|out|off)|login|logoff|logout|mark|merge|migrate|move|notify|pause|poll|pop|process|prune|publish|pull|purge|push|reboot|rebuild|recalculate|refresh|regenerate|register|reindex|reject|reload|remove|renew|rescan|resend|reset|restart|restore|resume|retry|revoke|rotate|run|save|scan|seed|send|set|shutdown|sign (in|out|off)|signout|start|stop|submit|subscribe|sync|synchronize|test|toggle|trigger|truncate|uninstall|unlock|unsubscribe|update|upgrade|validate|verify|wipe)\b/

/** A name or a sentence in lower-case words. */
export function wordsIn(text: string): string {
  if (/^[a-z\d]*$/.test(text)) return text
  return text
    .replace(/([a-z\d])([A-Z])/g, '$1 $2')
    .replace(/[\s_.:/#$@[\]-]+/g, ' ')
    .trim()
    .toLowerCase()
}

export function isListingWord(name: string): boolean {
  return LISTING.test(wordsIn(name))
}

export function isPlural(name: string): boolean {
  const words = wordsIn(name)
  return /(?<!s|u|si)s$|(menu|sku|cpu|gpu)s$/.test(words) || UNCOUNTED.test(words)
}

/** True for a name or a summary that begins by doing something, where a list's begins by reading. */
export function isDeed(text: string): boolean {
  return DEED.test(wordsIn(text))
}

/** True if one name is the other, or its end, in either number: `key` and `gpg_keys`. */
export function isCalled(noun: string, name: string): boolean {
  const words = wordsIn(noun).split(' ')
  return words.some((_, index) => stemOf(words.slice(index).join('')) === stemOf(name))
}
