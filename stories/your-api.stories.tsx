import type { Meta, StoryObj } from '@storybook/react-vite'
import { useState } from 'react'
import { HypermediaAdmin } from 'relkit/admin'

export default {
  title: 'Start/Your API',
  tags: ['!autodocs'],
  parameters: { layout: 'fullscreen' },
} satisfies Meta

export const YourApi: StoryObj = {
  name: 'Your API',
  render: function Explorer(_args, { globals }) {
    const [root, setRoot] = useState<string>()
    const open = (event) => {
      event.preventDefault()
      setRoot(new FormData(event.currentTarget).get('root'))
    }
    return (
      <>
        <form
          data-relkit="root-picker"
          onSubmit={open}
          style={{ display: 'grid', gap: 8, padding: 16 }}
        >
          <label htmlFor="root">The root URL of your API</label>
          <div style={{ display: 'flex', gap: 8 }}>
            <input
              id="root"
              name="root"
              type="url"
              pattern="https?://[^@]+"
              required
              placeholder="http://127.0.0.1:8000/"
              style={{ flex: 1 }}
            />
            <button data-variant="primary">Open</button>
          </div>
          <small>
            The browser calls it directly, so it must send CORS headers. If it does not, run{' '}
            <code>npm start -- URL</code>.
          </small>
        </form>
        {root && <HypermediaAdmin key={root} root={root} routing="memory" theme={globals.theme} />}
      </>
    )
  },
}
