import type { ReactElement } from 'react'
import type { OptionsSource } from '../../model/field.js'
import { optionText } from '../../react/form/text/references.js'
import { useValueTitles } from '../../react/form/use-value-titles.js'

interface RelationTitleProps {
  value: unknown
  source: OptionsSource | undefined
}

export function RelationTitle({ value, source }: RelationTitleProps): ReactElement {
  return <>{useValueTitles([value], source)[0] ?? optionText(value)}</>
}
