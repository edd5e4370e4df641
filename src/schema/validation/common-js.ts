/** A CommonJS module's default export, which Node and bundlers find in different places. */
export function commonJsDefault<T>(module: { default: T }): T {
  return module.default ?? (module as T)
}
