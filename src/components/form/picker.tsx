import { useEffect, type ReactElement } from 'react'
import type { FieldOption } from '../../model/field.js'
import { toList } from '../../model/json.js'
import { isHttpUrl } from '../../model/url.js'
import { useClient } from '../../react/context.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { nativeProps } from '../../react/form/native-props.js'
import { referenceKey, spelledLike } from '../../react/form/options.js'
import { optionText } from '../../react/form/text/references.js'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { fromText, isMeantAsJson } from '../../react/form/text/convert.js'
import { usePicker } from '../../react/form/use-options.js'
import { useMessages } from '../../react/messages.js'
import { Combobox } from './combobox.js'
import { TextControl } from './text-control.js'

/** Chooses among the members of a collection, by title. With no collection it takes the value. */
export function Picker({ node }: { node: ValueNode }): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const { root } = useClient()
  const { field, isLocked, search } = node
  const { multiple } = field
  const query = search?.trim() ?? ''
  const picker = usePicker({ ...field, value: node.value }, query, node.initial)
  const { state, source, options: matches, known, selected } = picker
  const values = selected.map(({ value }) => value)
  const isSame = (a: unknown, b: unknown) => referenceKey(a, root) === referenceKey(b, root)
  const isManual = state === 'unknown' || state === 'failed'

  // It may turn out only after typing has begun that there is nothing to search.
  useEffect(() => {
    if (isManual && !multiple && search) node.setText(search)
  }, [node, isManual, multiple, search])

  const props = nativeProps(node)
  const failure = state === 'failed' && <div data-relkit="field-help">{messages.pickerFailed}</div>
  if (isManual && !multiple) {
    return (
      <>
        <TextControl
          as="input"
          node={node}
          {...props}
          type={field.kind === 'relation' && !source?.valueKey ? 'url' : 'text'}
        />
        {failure}
      </>
    )
  }

  const choose = (option: FieldOption) => {
    const value = spelledLike(toList(node.initial), option.value, root)
    const others = values.filter((other) => !isSame(other, value))
    const toggled = others.length < values.length ? others : [...values, value]
    node.setValue(multiple && !Array.isArray(value) ? toggled : value)
  }
  const literal =
    query && (isManual || (isHttpUrl(query) && !source?.valueKey))
      ? [{ value: query, label: query }]
      : state === 'ready' && matches.length === 0
        ? spelledOut(node, query, known)
        : []
  const options = [...literal, ...matches]
  const leave = () => {
    const isSpelled = ({ value }: FieldOption) => optionText(value) === query
    const isSole = options.length === 1 && (literal.length === 1 || options.some(isSpelled))
    const named = isSole
      ? options
      : options.filter(({ label }) => label.toLowerCase() === query.toLowerCase())
    const [only] = named
    const isNew = only && !values.some((value) => isSame(value, only.value))
    if (isNew && named.length === 1) choose(only)
    else if (search !== undefined && (query === '' || (only && !isNew))) node.setSearch(undefined)
    node.blur()
  }

  return (
    <div data-relkit="picker" data-state={state}>
      {multiple && values.length > 0 && (
        <ul data-relkit="picker-values">
          {selected.map(({ label }, index) => (
            <li key={index}>
              <span>{label}</span>
              {!isLocked && (
                <button
                  type="button"
                  data-variant="quiet"
                  aria-label={messages.removePart(label)}
                  onClick={() => {
                    node.setValue(values.filter((_, place) => place !== index))
                    document.getElementById(node.id)?.focus()
                  }}
                >
                  ✕
                </button>
              )}
            </li>
          ))}
        </ul>
      )}
      <Combobox
        input={{
          ...props,
          placeholder: props.placeholder ?? (isManual ? undefined : messages.pickerPlaceholder),
        }}
        isSearching={search !== undefined}
        text={search ?? (multiple ? '' : (selected[0]?.label ?? ''))}
        options={options}
        multiple={multiple}
        isLoading={state === 'loading'}
        isChosen={(option) => values.some((value) => isSame(value, option.value))}
        onType={(typed) => {
          if (typed === '' && !multiple) node.setValue(node.emptyValue)
          else node.setSearch(typed)
        }}
        onChoose={choose}
        onMore={picker.hasNext ? picker.loadNext : undefined}
        onLeave={leave}
        onEscape={() => node.setSearch(undefined)}
      />
      {failure}
    </div>
  )
}

/** Text that matches no title may be a key, or any JSON where the relation is a guess. */
function spelledOut({ field, tree }: ValueNode, text: string, known: FieldOption[]): FieldOption[] {
  const listed = known.find(({ value }) => optionText(value) === text)
  if (listed) return [listed]
  if (!field.untyped || !isMeantAsJson(text)) return []
  const { value, problem } = fromText({ ...field, kind: 'json' }, text, undefined, tree.settings)
  return problem ? [] : [{ value, label: text }]
}
