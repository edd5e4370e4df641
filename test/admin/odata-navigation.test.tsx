// @vitest-environment jsdom
import { render, screen } from '@testing-library/react'
import { HypermediaAdmin } from 'relkit/admin'
import { createClient } from 'relkit/core'
import { expect, test, vi } from 'vitest'
import { csdl, SETS, shop, TYPES, xml } from '../formats/odata/service.js'

const patiently = { timeout: 45_000 }

test(
  'no link to an entity set is shown until it asks for one page',
  { timeout: 90_000 },
  async () => {
    let release
    const { url } = await shop({
      $metadata: () => new Promise((resolve) => (release = () => resolve(xml(csdl(TYPES, SETS))))),
    })
    render(<HypermediaAdmin client={createClient({ root: url('') })} />)
    await vi.waitUntil(() => release, patiently)
    await screen.findByRole('heading', { name: 'Home' }, patiently)
    expect(screen.queryAllByRole('link', { name: 'Products' })).toEqual([])

    release()
    const links = await screen.findAllByRole('link', { name: 'Products' }, patiently)
    for (const { href } of links) expect(decodeURIComponent(href)).toContain('top=25')
  },
)
