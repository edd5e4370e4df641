import type { ReactElement } from 'react'
import { labelOfResource } from '../../components/labels.js'
import { mapConcurrently } from '../../model/map-concurrently.js'
import type { Resource } from '../../model/resource.js'
import { useClient, useClientSettings } from '../../react/context.js'
import { useAdminMessages } from '../messages.js'
import { useAnnounce } from '../parts/announcer.js'
import { Dialog } from '../parts/dialog.js'
import { JobReport } from './job-report.js'
import { useJob } from './use-job.js'

export default function DeleteDialog({
  records,
  onClose,
}: {
  records: Resource[]
  onClose: () => void
}): ReactElement {
  const client = useClient()
  const { limits } = useClientSettings()
  const messages = useAdminMessages()
  const announce = useAnnounce()
  const job = useJob()

  const start = async () => {
    let isPending = false
    const { phase, done, failures } = await job.run(async ({ signal, succeed, fail }) => {
      await mapConcurrently(records, limits.concurrency, async (record) => {
        try {
          const form = signal.aborted ? undefined : await client.findForm(record, 'delete')
          // A deletion under way is left to finish, so that the count is true.
          if (signal.aborted) return
          if (form?.role !== 'delete') throw new Error(messages.notDeletable)
          await client.submit(form, {}, { onAccepted: () => (isPending = true) })
          succeed()
        } catch (error) {
          fail(labelOfResource(record) ?? messages.untitled, error)
        }
      })
    })
    if (done > 0) announce(isPending ? messages.acceptedWrite : messages.deletedMany(done))
    if (phase === 'finished' && failures.length === 0) onClose()
  }

  return (
    <Dialog
      title={messages.confirmDeleteMany(records.length)}
      onClose={job.phase === 'running' ? job.stop : onClose}
    >
      {job.phase === 'idle' ? (
        <>
          <p>{messages.cannotBeUndone}</p>
          <div data-part="buttons">
            <button type="button" data-variant="danger" onClick={() => void start()}>
              {messages.deleteRecord}
            </button>
            <button type="button" onClick={onClose}>
              {messages.dismiss}
            </button>
          </div>
        </>
      ) : (
        <JobReport job={job} total={records.length} onClose={onClose} />
      )}
    </Dialog>
  )
}
