import type { ReactElement } from 'react'
import type { OptionsSource } from '../../model/field.js'
import { optionText } from '../../react/form/text/references.js'
import { useTitle } from '../../react/form/use-title.js'

interface RelationTitleProps {
  value: unknown
  source: OptionsSource | undefined
}

export function RelationTitle({ value, source }: RelationTitleProps): ReactElement {
  return <>{useTitle(value, source) ?? optionText(value)}</>
}
