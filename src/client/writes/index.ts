// One chunk, loaded at the first write.
export { aim } from './aim.js'
export { create } from './create.js'
export { remove, removeMember } from './remove.js'
export { patch, save } from './save.js'
export { sendThrough, submit } from './submit.js'
export { findDropped, findUnsaved } from './unsaved.js'
