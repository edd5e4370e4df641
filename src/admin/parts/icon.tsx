import type { ReactElement } from 'react'

const PATHS = {
  home: 'M2.5 7.5 8 2.5l5.5 5v6h-4v-4h-3v4h-4z',
  list: 'M2.5 3.5h11v9h-11zM2.5 6.5h11M6 6.5v6',
  map: 'M2 2.5h4v4H2zM10 2.5h4v4h-4zM6 10h4v4H6zM6 4.5h4M4 6.5V12h2M12 6.5V12h-2',
  menu: 'M2.5 4h11M2.5 8h11M2.5 12h11',
  plus: 'M8 3v10M3 8h10',
  search: 'M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9zM10.3 10.3l3.2 3.2',
  refresh: 'M13 8a5 5 0 1 1-1.6-3.7L13 5.8M13 2.5v3.3H9.7',
  code: 'M5.5 4.5 2 8l3.5 3.5M10.5 4.5 14 8l-3.5 3.5',
  close: 'm4 4 8 8M12 4l-8 8',
  user: 'M8 2.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5zM3 13.5a5 4 0 0 1 10 0',
  check: 'm3 8.5 3.2 3.2L13 4.5',
}

export function Icon({ name }: { name: keyof typeof PATHS }): ReactElement {
  return (
    <svg
      data-relkit="icon"
      width="16"
      height="16"
      viewBox="0 0 16 16"
      fill="none"
      stroke="currentColor"
      strokeWidth="1.4"
      strokeLinecap="round"
      strokeLinejoin="round"
      aria-hidden
    >
      <path d={PATHS[name]} />
    </svg>
  )
}
