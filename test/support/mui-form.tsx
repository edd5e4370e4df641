import Autocomplete from '@mui/material/Autocomplete'
import Checkbox from '@mui/material/Checkbox'
import FormControlLabel from '@mui/material/FormControlLabel'
import MenuItem from '@mui/material/MenuItem'
import Switch from '@mui/material/Switch'
import TextField from '@mui/material/TextField'
import { useForm, useOptions, useResource, type FormField } from 'relkit'

/** The record at `/book` as a form in MUI, as an application would write it. */
export function MuiForm() {
  const { resource } = useResource('/book', { describe: true })
  const { fields, submit, status } = useForm(resource?.form('edit'))
  return (
    <form onSubmit={submit} noValidate data-state={status}>
      {fields.map((field) => (
        <MuiField key={field.name} field={field} />
      ))}
      <button>Save</button>
    </form>
  )
}

function MuiField({ field }: { field: FormField }) {
  const { kind, label, error, inputProps, options, multiple } = field
  if (kind === 'relation' || field.optionsSource) return <MuiPicker field={field} />
  if (kind === 'boolean') {
    const control = field.help ? <Switch {...inputProps} /> : <Checkbox {...inputProps} />
    return <FormControlLabel label={label} control={control} />
  }
  return (
    <TextField
      {...inputProps}
      label={label}
      error={!!error}
      helperText={error}
      multiline={kind === 'textarea'}
      select={!!options}
      slotProps={{ select: { multiple } }}
    >
      {options?.map((option) => (
        <MenuItem key={option.label} value={option.value as string | number}>
          {option.label}
        </MenuItem>
      ))}
    </TextField>
  )
}

function MuiPicker({ field }: { field: FormField }) {
  const { options, selected, setSearch } = useOptions(field)
  return (
    <Autocomplete
      id={field.inputProps.id}
      options={options}
      filterOptions={(all) => all}
      value={selected[0] ?? null}
      isOptionEqualToValue={(a, b) => a.value === b.value}
      onInputChange={(_, text, reason) => setSearch(reason === 'input' ? text : '')}
      onChange={(_, option) => field.setValue(option?.value ?? null)}
      renderInput={(props) => <TextField {...props} label={field.label} />}
    />
  )
}
