import { useState, type ReactElement } from 'react'
import { saveFile } from '../../components/values/save-file.js'
import type { JsonObject } from '../../model/json.js'
import type { Link } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { useClient } from '../../react/context.js'
import { useAdminMessages } from '../messages.js'
import { useAnnounce } from '../parts/announcer.js'
import { Dialog } from '../parts/dialog.js'
import { JobReport } from './job-report.js'
import { toCsv, toJson, toRow } from './serialize.js'
import { useJob } from './use-job.js'

interface ExportDialogProps {
  /** Any page of the list. */
  page: Resource
  name: string
  onClose: () => void
}

const FILE_TYPES = { CSV: toCsv, JSON: toJson }

export default function ExportDialog({ page, name, onClose }: ExportDialogProps): ReactElement {
  const client = useClient()
  const messages = useAdminMessages()
  const announce = useAnnounce()
  const job = useJob()
  const [savePartial, setSavePartial] = useState<() => void>()

  const start = async (type: keyof typeof FILE_TYPES) => {
    const rows: JsonObject[] = []
    const save = () => {
      saveFile(`${name.toLowerCase()}.${type.toLowerCase()}`, [FILE_TYPES[type](rows)])
      announce(messages.exportedMany(rows.length))
      onClose()
    }
    const { phase, failures } = await job.run(async ({ signal, succeed, fail }) => {
      try {
        const first = await startOf(page, (link) => client.get(link, { signal }))
        for await (const record of client.collection(first, { signal, fresh: true })) {
          rows.push(toRow(record))
          succeed()
        }
      } catch (error) {
        if (!signal.aborted) fail(name, error)
      }
    })
    if (phase === 'finished' && failures.length === 0) save()
    else if (rows.length > 0) setSavePartial(() => save)
  }

  return (
    <Dialog title={messages.exportList} onClose={job.phase === 'running' ? job.stop : onClose}>
      {job.phase === 'idle' ? (
        <>
          <p>{messages.exportExplanation}</p>
          <div data-part="buttons">
            {(['CSV', 'JSON'] as const).map((type) => (
              <button
                key={type}
                type="button"
                data-variant={type === 'CSV' ? 'primary' : undefined}
                onClick={() => void start(type)}
              >
                {messages.exportAs(type)}
              </button>
            ))}
            <button type="button" onClick={onClose}>
              {messages.dismiss}
            </button>
          </div>
        </>
      ) : (
        <JobReport job={job} total={page.total} onClose={onClose}>
          {savePartial && (
            <button type="button" onClick={savePartial}>
              {messages.exportPartial(job.done)}
            </button>
          )}
        </JobReport>
      )}
    </Dialog>
  )
}

/** The list's first page. The server's links come before what the listing makes of a page's URL. */
async function startOf(
  page: Resource,
  get: (link: Link) => Promise<Resource>,
): Promise<Resource | Link | string> {
  const first = page.link('first')
  if (first) return first
  const seen = new Set<string>()
  for (let link; (link = page.link('prev')) && !seen.has(link.href);) {
    seen.add(link.href)
    const before = await get(link)
    // Even a first page may have a cursor to what is before it.
    if (before.items?.length === 0 && !before.link('prev')) break
    page = before
  }
  const { listing } = page
  return listing?.state.page ? listing.urlFor({ ...listing.state, page: undefined }) : page
}
