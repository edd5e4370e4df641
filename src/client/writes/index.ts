// One chunk, loaded at the first write.
export { findForm } from './find-form.js'
export { createMember, deleteMembers } from './members.js'
export { remove } from './remove.js'
export { patch, save } from './save.js'
export { sendThrough, submit } from './submit.js'
export { findDropped, findUnsaved } from './unsaved.js'
