import { stemOf } from '../../../model/collection-names.js'
import { once } from '../../../model/lazy.js'
import type { Collection, Records } from './collection.js'
import { answerOf, recordBelow, subjectOf } from './lists.js'
import type { Route } from './routes.js'
import { nameOf, propertiesOf } from './shapes.js'

/** The route that a record's variables are below: `/repos` for `/repos/{owner}/{repo}`. */
export function holderOf(route: Route): Route {
  return route.isVariable && route.parent ? holderOf(route.parent) : route
}

/** The routes beside one that have its name in the other number: `/user` for `/users`. */
export function twinsOf(route: Route): Route[] {
  const stem = stemOf(route.segment)
  const siblings = [...(route.parent?.children.values() ?? [])]
  return siblings.filter((its) => its !== route && stemOf(its.segment) === stem)
}

/** Finds where a collection's members live: below it, beside it, or wherever such records do. */
export function recordFinder(root: Route): (collection: Collection) => Records | undefined {
  const readable = once(() =>
    [root, ...root.below()].filter((route) => route.isVariable && route.operation('GET')),
  )

  return (collection) => {
    const { list, name } = collection
    const subject = subjectOf(list)
    const near = recordBelow(subject) ?? twinsOf(subject).map(recordBelow).find(Boolean)
    if (near) return { route: near, shared: list.arity, isBorrowed: false }

    const type = nameOf(collection.member)
    const likeness = (route: Route) =>
      2 * Number(type !== undefined && typesIn(route).includes(type)) +
      Number(stemOf(holderOf(route).segment) === stemOf(name))
    const [best] = readable()
      .map((route) => ({ route, shared: holderOf(route).arity }))
      .filter(({ route, shared }) => commonRoute(route, list).arity === shared)
      .map((its) => ({ ...its, score: likeness(its.route) }))
      .filter(({ score }) => score > 0)
      .sort((a, b) => b.score - a.score || nearness(b.route, list) - nearness(a.route, list))
    return best && { route: best.route, shared: best.shared, isBorrowed: true }
  }
}

/** The names of the schema that a record is read with, bare or in an envelope. */
function typesIn(record: Route): (string | undefined)[] {
  const answer = answerOf(record)
  return [nameOf(answer), nameOf(propertiesOf(answer).get('data'))]
}

function lineOf(route: Route): Route[] {
  return route.parent ? [...lineOf(route.parent), route] : [route]
}

/** The last route that two are both at or below. */
export function commonRoute(one: Route, other: Route): Route {
  const line = lineOf(other)
  return lineOf(one).findLast((route) => line.includes(route)) ?? one
}

/** How many segments two routes begin with alike. */
export function nearness(one: Route, other: Route): number {
  return lineOf(commonRoute(one, other)).length
}
