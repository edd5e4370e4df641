import { useEffect, useRef, useState, type ReactElement } from 'react'
import { textOfHtml } from '../../model/value-text.js'

/** Markup, shown as plain text on a server and until the sanitizer has loaded. */
export function HtmlValue({
  html,
  base,
}: {
  html: string
  base: string | undefined
}): ReactElement {
  const container = useRef<HTMLDivElement>(null)
  const [isSanitized, setIsSanitized] = useState(false)

  useEffect(() => {
    let isCurrent = true
    import('./sanitize.js').then(
      ({ sanitize }) => {
        const fragment = isCurrent && sanitize(html, base)
        if (!fragment) return
        container.current?.replaceChildren(fragment)
        setIsSanitized(true)
      },
      () => {},
    )
    return () => {
      isCurrent = false
    }
  }, [html, base])

  return (
    <div data-relkit="html">
      {!isSanitized && textOfHtml(html)}
      <div ref={container} />
    </div>
  )
}
