import { useEffect, useState, type ComponentType, type ReactNode } from 'react'
import { ErrorNotice } from '../../components/parts/error-notice.js'
import { useIsHydrating } from '../../react/use-is-hydrating.js'

/**
 * A screen or dialog whose code loads when it is first shown. Unlike with `lazy`, a failure to load
 * costs nothing around it and can be tried again, and the fallback stays no longer than it must.
 */
export function onDemand<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
  fallback: ReactNode = null,
): ComponentType<Props> {
  let loaded: ComponentType<Props> | undefined

  return function OnDemand(props) {
    const isHydrating = useIsHydrating()
    const [{ Screen, error }, setState] = useState<{
      Screen?: ComponentType<Props>
      error?: Error
    }>({ Screen: isHydrating ? undefined : loaded })

    useEffect(() => {
      if (Screen || error) return
      load().then(
        ({ default: its }) => setState({ Screen: (loaded = its) }),
        (error: Error) => setState({ error }),
      )
    }, [Screen, error])

    if (error) return <ErrorNotice error={error} onRetry={() => setState({})} />
    return Screen ? <Screen {...props} /> : fallback
  }
}
