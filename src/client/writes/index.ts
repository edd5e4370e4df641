// One chunk, loaded at the first write.
export { create, patch, remove, save } from './records.js'
export { sendThrough, submit } from './submit.js'
