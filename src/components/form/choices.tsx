import type { ReactElement } from 'react'
import type { FieldOption } from '../../model/field.js'
import { toList } from '../../model/json.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { nativeProps } from '../../react/form/native-props.js'
import { optionText } from '../../react/form/text/references.js'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { useMessages } from '../../react/messages.js'
import { findOption } from '../../schema/validate-form/check-value.js'
import { Group } from './frames.js'

interface ChoiceProps {
  node: ValueNode
  options: FieldOption[]
}

export function Select({ node, options }: ChoiceProps): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const props = nativeProps(node)
  const all = withStored(node, options)
  const mayBeEmpty = !props.required || props.value === ''
  const groups = [...new Set(all.map(({ group }) => group))]
  const optionsIn = (name: string | undefined) =>
    all.map(
      ({ value, label, group, disabled }, index) =>
        group === name && (
          <option key={index} value={optionText(value)} disabled={disabled}>
            {label}
          </option>
        ),
    )

  return (
    <select {...props}>
      {mayBeEmpty && !all.some(({ value }) => optionText(value) === '') && (
        <option value="">{node.field.placeholder ?? messages.optionNone}</option>
      )}
      {optionsIn(undefined)}
      {groups.map(
        (group) =>
          group !== undefined && (
            <optgroup key={group} label={group}>
              {optionsIn(group)}
            </optgroup>
          ),
      )}
    </select>
  )
}

export function Checkboxes({ node, options }: ChoiceProps): ReactElement {
  const { name, onBlur, 'aria-invalid': isInvalid } = nativeProps(node)
  const all = withStored(node, options)
  const values = toList(node.value)
  const chosen = values.map((value) => findOption(all, value))
  const toggle = (option: FieldOption) => {
    const kept = values.filter((_, index) => chosen[index] !== option)
    const next = kept.length < values.length ? kept : [...values, option.value]
    // Order means nothing here, so the same set is no change.
    const initial = toList(node.initial)
    const isSame =
      next.length === initial.length &&
      next.every((value) => initial.map(optionText).includes(optionText(value)))
    node.setValue(isSame ? node.initial : next)
  }

  return (
    <Group node={node}>
      <div
        data-relkit="field-options"
        onBlur={({ currentTarget, relatedTarget }) =>
          !currentTarget.contains(relatedTarget) && onBlur()
        }
      >
        {all.map((option, index) => (
          <label key={index}>
            <input
              type="checkbox"
              name={name}
              value={optionText(option.value)}
              checked={chosen.includes(option)}
              disabled={node.isLocked || option.disabled}
              aria-invalid={isInvalid}
              onChange={() => toggle(option)}
            />{' '}
            {option.label}
          </label>
        ))}
      </div>
    </Group>
  )
}

/** A checkbox has no third state for `null`. */
export function YesNoSelect({ node }: { node: ValueNode }): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const { type, checked, ...props } = nativeProps(node)
  return (
    <select
      {...props}
      value={optionText(node.value)}
      onChange={({ currentTarget: { value } }) =>
        node.setValue(value === '' ? node.emptyValue : value === 'true')
      }
    >
      <option value="">{messages.optionNone}</option>
      <option value="true">{messages.optionYes}</option>
      <option value="false">{messages.optionNo}</option>
    </select>
  )
}

/** A value that is not among the options must still show, or the input would misreport it. */
function withStored({ initial, value }: ValueNode, options: FieldOption[]): FieldOption[] {
  const held = new Set([...toList(initial), ...toList(value)])
  const unlisted = [...held].filter((its) => its !== '' && !findOption(options, its))
  return [...options, ...unlisted.map((value) => ({ value, label: optionText(value) }))]
}
