import type { ReactElement } from 'react'
import { FORM_MESSAGES } from '../../react/form/messages.js'
import { nativeProps } from '../../react/form/native-props.js'
import type { ValueNode } from '../../react/form/nodes/value-node.js'
import { useMessages } from '../../react/messages.js'
import { Checkboxes, Select, YesNoSelect } from './choices.js'
import { FileInput } from './file-input.js'
import { Labelled } from './frames.js'
import { Picker } from './picker.js'
import { TextControl } from './text-control.js'

/** A field that holds one value, or one list of options. */
export function ValueField({ node }: { node: ValueNode }): ReactElement {
  const { kind, multiple, options } = node.field
  if (kind === 'hidden')
    return <input type="hidden" name={nativeProps(node).name} value={node.text} />
  if (kind === 'choice' && multiple && options) return <Checkboxes node={node} options={options} />
  return (
    <Labelled node={node}>
      <Control node={node} />
    </Labelled>
  )
}

function Control({ node }: { node: ValueNode }): ReactElement {
  const messages = useMessages(FORM_MESSAGES)
  const { kind, options, optionsSource, nullable } = node.field
  if (kind === 'choice' && options) return <Select node={node} options={options} />
  if (kind === 'relation' || (kind === 'choice' && optionsSource)) return <Picker node={node} />
  if (kind === 'boolean' && nullable) return <YesNoSelect node={node} />
  if (kind === 'file') return <FileInput node={node} />

  const props = nativeProps(node)
  if (kind === 'boolean') {
    // Left alone it is not sent, and the server's default may well be true.
    const indeterminate = node.value === undefined && node.tree.form.role === 'create'
    return <input {...props} ref={(box) => void (box && Object.assign(box, { indeterminate }))} />
  }
  // Where clearing the input leaves an empty string, null needs a control of its own.
  const canUnset = nullable && !node.isLocked && node.emptyValue === '' && node.value !== null
  const placeholder = props.placeholder ?? (node.value === null ? messages.nullValue : undefined)
  return (
    <>
      {kind === 'textarea' || kind === 'json' ? (
        <TextControl
          as="textarea"
          node={node}
          {...props}
          placeholder={placeholder}
          rows={3}
          spellCheck={kind === 'json' ? false : undefined}
          dir={kind === 'json' ? undefined : 'auto'}
        />
      ) : (
        <TextControl
          as="input"
          node={node}
          {...props}
          placeholder={placeholder}
          dir={kind === 'text' ? 'auto' : undefined}
        />
      )}
      {canUnset && (
        <button
          type="button"
          data-relkit="field-unset"
          data-variant="quiet"
          aria-describedby={`${node.id}-label`}
          onClick={() => {
            node.setValue(null)
            document.getElementById(node.id)?.focus()
          }}
        >
          {messages.setNull}
        </button>
      )}
    </>
  )
}
