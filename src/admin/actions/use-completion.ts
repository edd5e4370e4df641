import { useRef } from 'react'
import { labelOfResource } from '../../components/labels.js'
import type { Form } from '../../model/form.js'
import { expandLink } from '../../model/link.js'
import type { Resource } from '../../model/resource.js'
import { pathOf } from '../../model/url.js'
import { droppedFrom } from '../../react/form/unsaved.js'
import { useAdminMessages } from '../messages.js'
import { useAnnounce } from '../parts/announcer.js'
import { useNavigation } from '../routing/navigation.js'
import { useSections } from '../use-sections.js'

export interface Completion {
  /** For a form's `onAccepted`. */
  accept: () => void
  complete: (form: Form, result: Resource | undefined) => void
}

/** Announces a form's success, and goes to where its outcome can be seen. */
export function useCompletion(): Completion {
  const messages = useAdminMessages()
  const say = useAnnounce()
  const isAccepted = useRef(false)
  const { go, setDirty, route, root, isInside } = useNavigation()
  const { current } = useSections()

  const complete: Completion['complete'] = (form, result) => {
    const isPending = isAccepted.current
    const dropped = ((result && droppedFrom.get(result)) ?? []).map(({ message }) => message)
    const announce = (done: string) =>
      say(isPending ? messages.acceptedWrite : [done, ...dropped].join('. '))
    isAccepted.current = false
    const label = (resource: Resource | undefined) =>
      (resource && labelOfResource(resource)) ?? messages.record.toLowerCase()
    const resultUrl = result?.url !== undefined && isInside(result.url) ? result.url : undefined
    setDirty(false)
    switch (form.role) {
      case 'delete': {
        const list = form.resource?.link('collection')
        const section =
          current && pathOf(current.url) !== pathOf(route.url) ? current.url : undefined
        announce(messages.deletedRecord(label(form.resource)))
        return go({ url: section ?? (list ? expandLink(list) : root) }, { replace: true })
      }
      case 'edit':
        announce(messages.savedRecord(result?.title ?? label(form.resource)))
        return go({ url: route.url }, { replace: true })
      case 'create':
        announce(messages.createdRecord(label(result?.items ? undefined : result)))
        return go({ url: resultUrl ?? route.url }, { replace: true })
      default:
        announce(messages.finishedAction(form.title))
        return go({ url: resultUrl ?? route.url }, { replace: route.form !== undefined })
    }
  }
  return { accept: () => void (isAccepted.current = true), complete }
}
