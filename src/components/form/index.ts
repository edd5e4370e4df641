export type { InputProps } from '../../react/form/input-props.js'
