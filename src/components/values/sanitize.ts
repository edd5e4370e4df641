import createPurifier from 'dompurify'
import { resolveUrl } from '../../model/url.js'

// A list of what prose needs, so that nothing can restyle the page, cover it or add a form to it.
const ALLOWED_TAGS = (
  'a abbr b blockquote br caption cite code dd del details div dl dt em figcaption figure h1 h2 h3 h4 h5 h6 ' +
  'hr i img ins kbd li mark ol p pre q s samp small span strong sub summary sup table tbody td tfoot th ' +
  'thead time tr u ul var'
).split(' ')
const ALLOWED_ATTR = 'alt colspan datetime dir href lang rowspan scope src start title'.split(' ')

// An instance of our own, so that the application's hooks and settings do not apply.
const purifier = createPurifier()

/** A server's markup, made safe to show. `undefined` where there is no DOM to do that with. */
export function sanitize(html: string, base: string | undefined): DocumentFragment | undefined {
  if (!purifier.isSupported) return undefined
  const fragment = purifier.sanitize(html, {
    ALLOWED_TAGS,
    ALLOWED_ATTR,
    ALLOW_DATA_ATTR: false,
    ALLOW_ARIA_ATTR: false,
    RETURN_DOM_FRAGMENT: true,
  })
  if (!fragment) return undefined
  for (const link of fragment.querySelectorAll('a[href]')) {
    link.setAttribute('target', '_blank')
    link.setAttribute('rel', 'noopener noreferrer')
    resolveAttribute(link, 'href', base)
  }
  for (const image of fragment.querySelectorAll('img[src]')) {
    image.setAttribute('referrerpolicy', 'no-referrer')
    if (!image.hasAttribute('alt')) image.setAttribute('alt', '')
    resolveAttribute(image, 'src', base)
  }
  return fragment
}

function resolveAttribute(element: Element, name: string, base: string | undefined): void {
  const url = resolveUrl(element.getAttribute(name) ?? '', base)
  if (url === undefined) element.removeAttribute(name)
  else element.setAttribute(name, url)
}
