import type { Field } from '../../model/field.js'
import { toPointer } from '../../model/pointer.js'
import type { FieldNode } from './nodes/field-node.js'

/** What an open form has learned of its fields. It outlasts a newer description of them. */
export class Lessons {
  readonly #learned = new Map<string, Partial<Field>>()

  add({ field, parent }: FieldNode, lesson: Partial<Field>): void {
    const place = placeOf(field, parent)
    this.#learned.set(place, { ...this.#learned.get(place), ...lesson })
  }

  applyTo(field: Field, parent: FieldNode | undefined): Field {
    const lesson = this.#learned.size > 0 && this.#learned.get(placeOf(field, parent))
    return lesson ? { ...field, ...lesson } : field
  }
}

/** By names and not by indexes, so that what holds for one item of a list holds for them all. */
function placeOf({ name }: Field, parent: FieldNode | undefined): string {
  return (parent ? placeOf(parent.field, parent.parent) : '') + toPointer([name])
}
