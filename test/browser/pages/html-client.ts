import { createClient } from 'relkit/core'
import { snapshot } from '../../formats/html/snapshot.js'

Object.assign(window, { createClient, snapshot })
