import { useEffect, useState, type KeyboardEvent, type ReactElement, type UIEvent } from 'react'
import type { FieldOption } from '../../model/field.js'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import type { NativeProps } from '../../react/form/native-props.js'
import { useMessages } from '../../react/messages.js'

interface ComboboxProps {
  input: NativeProps
  text: string
  options: FieldOption[]
  multiple: boolean | undefined
  isLoading: boolean
  /** True if `text` is what was typed, and not the name of what is chosen. */
  isSearching: boolean
  isChosen: (option: FieldOption) => boolean
  onType: (text: string) => void
  onChoose: (option: FieldOption) => void
  /** Given while there is another page. */
  onMore: (() => void) | undefined
  onLeave: () => void
  onEscape: () => void
}

// A list that is not paged may have thousands of members.
const BATCH = 100

/** A text input with a list of options, by the ARIA combobox pattern. The focus stays in the input. */
export function Combobox(props: ComboboxProps): ReactElement {
  const { input, text, multiple, isLoading, isChosen, onType, onChoose, onLeave, onEscape } = props
  const messages = useMessages(FORM_MESSAGES)
  const [isOpen, setOpen] = useState(false)
  const [active, setActive] = useState(-1)
  const [limit, setLimit] = useState(BATCH)
  const options = props.options.slice(0, limit)
  const showMore = props.options.length > limit ? () => setLimit(limit + BATCH) : props.onMore
  const count = options.length + (showMore ? 1 : 0)
  const isExpanded = isOpen && count > 0
  const idOf = (index: number) => `${input.id}-option-${index}`
  const activeId = isExpanded && active >= 0 && active < count ? idOf(active) : undefined

  useEffect(() => {
    if (activeId) document.getElementById(activeId)?.scrollIntoView?.({ block: 'nearest' })
  }, [activeId])

  const open = (index: number) => {
    setOpen(!input.readOnly)
    setActive(index)
  }
  const pick = (index: number) => {
    const option = options[index]
    if (!option) return showMore?.()
    onChoose(option)
    setOpen(false)
  }
  const onKeyDown = (event: KeyboardEvent) => {
    const { key } = event
    if (event.nativeEvent.isComposing) return
    if (key === 'ArrowDown') open(isOpen ? Math.min(active + 1, count - 1) : 0)
    else if (key === 'ArrowUp') open(isOpen ? Math.max(active - 1, 0) : 0)
    else if (key === 'Enter' && isOpen) {
      if (activeId) pick(active)
    } else if (key === 'Escape' && (isOpen || props.isSearching)) {
      event.stopPropagation()
      setOpen(false)
      onEscape()
    } else return
    event.preventDefault()
  }
  const onScroll = ({ currentTarget: list }: UIEvent) => {
    if (!isLoading && list.scrollHeight - list.scrollTop < list.clientHeight * 1.25) showMore?.()
  }
  const optionProps = (index: number) => ({
    id: idOf(index),
    role: 'option',
    'data-active': index === active ? '' : undefined,
    onClick: () => pick(index),
  })

  return (
    <div data-relkit="combobox" data-state={isOpen ? 'open' : 'closed'}>
      <input
        {...input}
        type="text"
        role="combobox"
        autoComplete="off"
        aria-autocomplete="list"
        aria-expanded={isExpanded}
        aria-controls={isExpanded ? `${input.id}-options` : undefined}
        aria-activedescendant={activeId}
        value={text}
        onChange={({ currentTarget: { value } }) => {
          onType(value)
          open(value === '' ? -1 : 0)
        }}
        onFocus={({ currentTarget }) => currentTarget.select()}
        onClick={() => open(-1)}
        onKeyDown={onKeyDown}
        onBlur={() => {
          setOpen(false)
          onLeave()
        }}
      />
      <div
        data-relkit="combobox-popup"
        hidden={!isOpen}
        onMouseDown={(event) => event.preventDefault()}
      >
        {isExpanded && (
          <ul
            id={`${input.id}-options`}
            role="listbox"
            aria-label={messages.pickerOptions}
            aria-multiselectable={multiple}
            tabIndex={-1}
            onScroll={onScroll}
          >
            {options.map((option, index) => (
              <li key={index} {...optionProps(index)} aria-selected={isChosen(option)}>
                {option.label}
              </li>
            ))}
            {showMore && (
              <li {...optionProps(options.length)} aria-selected={false} data-more="">
                {messages.pickerMore}
              </li>
            )}
          </ul>
        )}
        <div aria-live="polite">
          {isOpen && (isLoading ? messages.pickerLoading : count === 0 && messages.pickerEmpty)}
        </div>
      </div>
    </div>
  )
}
