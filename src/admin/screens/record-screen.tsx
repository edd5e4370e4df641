import type { ReactElement } from 'react'
import { labelOfResource } from '../../components/labels.js'
import { Actions } from '../actions/actions.js'
import { useAdminMessages } from '../messages.js'
import { useNavigation } from '../routing/navigation.js'
import { Page } from '../shell/page.js'
import { useSections } from '../use-sections.js'
import { Details } from './details.js'
import type { ScreenProps } from './screen-props.js'

export function RecordScreen({ resource, tools, notice }: ScreenProps): ReactElement {
  const { untitled } = useAdminMessages()
  const { route } = useNavigation()
  const { current } = useSections()
  const sectionLabel = current?.url === route.url ? current.label : undefined
  const actions = (
    <>
      {tools}
      <Actions resource={resource} />
    </>
  )

  return (
    <Page title={sectionLabel ?? labelOfResource(resource) ?? untitled} actions={actions}>
      {notice}
      <Details
        resource={resource}
        renderers={current?.override.renderers}
        shownUrls={current && [current.url]}
        showsEmpty
      />
    </Page>
  )
}
