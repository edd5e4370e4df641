import { DEFAULT_TIMEOUT } from '../client/transport/request.js'
import { DEFAULT_LIMITS } from '../model/limits.js'
import { ADMIN_PORT } from './server/listen.js'

export const HELP = `Usage
  relkit [URL] [options]       Open an admin for the API at URL, or for the demo API
  relkit check URL [options]   Crawl the API at URL, and report its faults

Options
  -H, --header 'Name: value'   Send a header to the API's origin; may be repeated
      --openapi URL-or-file    The API's OpenAPI document, if it is in no usual place
  -h, --help                   Show this text
  -v, --version                Show the version

The admin
  -p, --port N                 Listen on this port of 127.0.0.1 (${ADMIN_PORT}, or any free one)
      --no-open                Do not open a browser

The demo
      --data FOLDER            Keep its data here (RELKIT_DATA, or your user data folder)
      --reset                  Start again from its first data
      --allow-origin ORIGIN    Let in your own app, such as http://localhost:5173

The check
      --json                   Print the report as JSON
      --limit N                Visit at most N URLs (${DEFAULT_LIMITS.crawlSize})
      --concurrency N          Visit at most N at once (${DEFAULT_LIMITS.concurrency})
      --timeout MS             Wait this long for each (${DEFAULT_TIMEOUT})`
