import { Component, type ReactNode } from 'react'
import { ErrorNotice } from '../../components/parts/error-notice.js'

/** Keeps the navigation usable when one screen cannot be rendered. */
export class ScreenBoundary extends Component<{ children: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {}

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error }
  }

  override render(): ReactNode {
    const { error } = this.state
    return error ? (
      <ErrorNotice error={error} onRetry={() => this.setState({ error: undefined })} />
    ) : (
      this.props.children
    )
  }
}
