import { useState, type ReactElement, type ReactNode } from 'react'
import type { Field } from '../../model/field.js'
import { isObject, toList } from '../../model/json.js'
import { stringifyJson } from '../../model/stringify-json.js'
import type { Conflict, Side } from '../../react/form/conflict.js'
import { FORM_MESSAGES, type FormMessages } from '../../react/form/messages.js'
import { useMessages } from '../../react/messages.js'
import { findOption } from '../../schema/validate-form/check-value.js'
import { RelationTitle } from './relation-title.js'

const SIDES = ['mine', 'theirs'] as const

export function ConflictView({ id, conflict }: { id: string; conflict: Conflict }): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const [choices, setChoices] = useState<Record<string, Side>>({})
  const hasChoice = conflict.fields.length > 0
  const sideNames = { mine: messages.conflictMine, theirs: messages.conflictTheirs }

  return (
    <div id={id} tabIndex={-1} data-relkit="conflict">
      <p role="alert">
        <strong>{messages.conflictTitle}</strong>{' '}
        {hasChoice ? messages.conflictHelp : messages.conflictHelpNoFields}
      </p>
      {conflict.fields.map(({ field, suggested, ...values }, index) => (
        <fieldset key={field.name}>
          <legend>{field.label}</legend>
          {SIDES.map((side) => (
            <label key={side}>
              <input
                type="radio"
                name={`${id}-${index}`}
                checked={
                  side === (Object.hasOwn(choices, field.name) ? choices[field.name] : suggested)
                }
                onChange={() => setChoices({ ...choices, [field.name]: side })}
              />{' '}
              <small>{sideNames[side]}</small> <span>{show(field, values[side], messages)}</span>
            </label>
          ))}
        </fieldset>
      ))}
      <button type="button" data-variant="primary" onClick={() => void conflict.resolve(choices)}>
        {hasChoice ? messages.conflictSave : messages.conflictGoAhead}
      </button>
    </div>
  )
}

function show(field: Field, value: unknown, messages: FormMessages): ReactNode {
  if (value === '' || toList(value).length === 0) return messages.emptyValue
  if (field.kind === 'password') return '••••••••'
  if (typeof value === 'boolean') return value ? messages.optionYes : messages.optionNo
  if (Array.isArray(value) && !value.some(isObject))
    return value.map((item, index) => (
      <span key={index}>
        {index > 0 && ', '}
        {show(field, item, messages)}
      </span>
    ))
  if (field.kind === 'relation') return <RelationTitle value={value} source={field.optionsSource} />
  if (value instanceof File) return value.name
  const text = isObject(value) || Array.isArray(value) ? stringifyJson(value, 2) : String(value)
  return findOption(field.options ?? [], value)?.label ?? text
}
