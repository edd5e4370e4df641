import type { ReactElement } from 'react'
import type { Value } from '../../model/property.js'
import { useMessages } from '../../react/messages.js'
import { VIEW_MESSAGES } from '../../react/view-messages.js'
import { saveFile } from './save-file.js'

export function FileValue({ file }: { file: Value & { kind: 'file' } }): ReactElement {
  const messages = useMessages(VIEW_MESSAGES)
  const { value: base64, mediaType, name } = file
  const download = () =>
    saveFile(name, [Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0))])
  return (
    <div data-relkit="file">
      {/* A data: URL has no origin, so even an SVG opened in its own tab cannot reach the page's. */}
      {/^image\/[\w.+-]+$/.test(mediaType) && (
        <img src={`data:${mediaType};base64,${base64}`} alt={name} />
      )}
      <button type="button" onClick={download}>
        {messages.download(name)}
      </button>
    </div>
  )
}
