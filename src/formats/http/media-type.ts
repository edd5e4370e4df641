export interface MediaType {
  mediaType: string
  parameters: Record<string, string>
}

const PARAMETER = /;\s*([^\s=;]+)\s*=\s*(?:"((?:[^"\\]|\\.)*)"|([^;]*))/g

export function parseMediaType(header: string | null | undefined): MediaType {
  const parameters = [...(header ?? '').matchAll(PARAMETER)].map(
    ([, name = '', quoted, bare = '']) => [
      name.toLowerCase(),
      quoted?.replace(/\\(.)/g, '$1') ?? bare.trim(),
    ],
  )
  return {
    mediaType: (header ?? '')
      .replace(/[;,].*/s, '')
      .trim()
      .toLowerCase(),
    parameters: Object.fromEntries(parameters) as Record<string, string>,
  }
}

export function isJsonType(mediaType: string): boolean {
  return /[/+]json$/.test(mediaType)
}

export function isTextType(mediaType: string): boolean {
  return /^text\/|[/+](json|xml|yaml|javascript|x-ndjson|x-www-form-urlencoded)$/.test(mediaType)
}
