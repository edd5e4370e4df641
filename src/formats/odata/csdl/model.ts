import {
  asNumber,
  asString,
  getOwn,
  isObject,
  toList,
  type JsonObject,
} from '../../../model/json.js'
import { once } from '../../../model/lazy.js'
import type { Action, EntitySet, Property, Structure, Terms } from './types.js'

/** What a CSDL JSON document declares. Each type is built on first use. */
export class Model {
  readonly sets: Map<string, EntitySet> = new Map()
  /** The entity container's own annotations. */
  readonly terms: Terms = {}
  readonly #aliases = new Map<string, string>()
  readonly #definitions = new Map<string, unknown>()
  readonly #targeted = new Map<string, JsonObject>()
  readonly #structures = new Map<string, Structure | undefined>()
  readonly #imports: [name: string, action: string, terms: Terms][] = []
  readonly #takesNullUnsaid: boolean

  constructor(document: JsonObject, takesNullUnsaid = false) {
    this.#takesNullUnsaid = takesNullUnsaid
    const schemas = membersOf(document)
    const includes = Object.values(document.$Reference ?? {}).flatMap((reference) =>
      toList(getOwn(reference, '$Include')),
    )
    for (const include of includes) this.#alias(include, getOwn(include, '$Namespace'))
    for (const [namespace, schema] of schemas) this.#alias(schema, namespace)

    for (const [namespace, schema] of schemas) {
      for (const [name, definition] of membersOf(schema))
        this.#definitions.set(`${namespace}.${name}`, definition)
      for (const [target, annotations] of Object.entries(getOwn(schema, '$Annotations') ?? {})) {
        // An action's overloads share their annotations.
        const name = target.replace(/\(.*\)/, '').replace(/^[^/]+/, (its) => this.qualify(its))
        this.#targeted.set(name, { ...this.#targeted.get(name), ...annotations })
      }
    }
    for (const [name, definition] of this.#definitions)
      if (getOwn(definition, '$Kind') === 'EntityContainer') this.#readContainer(name, definition)
  }

  /** A name with its namespace in place of an alias. */
  qualify(name: string): string {
    return name.replace(/^[^.]+(?=\.[^.]+$)/, (alias) => this.#aliases.get(alias) ?? alias)
  }

  structure(given: string | undefined): Structure | undefined {
    const name = this.qualify(given ?? '')
    if (!this.#structures.has(name)) {
      // Noted first, so that a type that is its own base ends there.
      this.#structures.set(name, undefined)
      this.#structures.set(name, this.#readStructure(name))
    }
    return this.#structures.get(name)
  }

  /** The types that derive from one, the nearest first. */
  derivedFrom({ name }: Structure): Structure[] {
    return [...this.#definitions]
      .filter(([, definition]) => getOwn(definition, '$BaseType'))
      .flatMap(([its]) => this.structure(its) ?? [])
      .filter(({ lineage }) => lineage.indexOf(name) > 0)
      .sort((a, b) => a.lineage.length - b.lineage.length)
  }

  /** The bound actions, and the unbound ones that the container imports. */
  readonly actions: () => Action[] = once(() =>
    [...this.#definitions].flatMap(([name, overloads]) =>
      (Array.isArray(overloads) ? overloads : [])
        .filter((overload) => getOwn(overload, '$Kind') === 'Action')
        .flatMap((overload) => this.#readAction(name, overload)),
    ),
  )

  #alias(holder: unknown, namespace: unknown): void {
    const alias = asString(getOwn(holder, '$Alias'))
    if (alias && typeof namespace === 'string') this.#aliases.set(alias, namespace)
  }

  #readContainer(container: string, definition: unknown): void {
    Object.assign(this.terms, this.#termsOf(container, definition))
    for (const [name, member] of membersOf(definition)) {
      const terms = this.#termsOf(`${container}/${name}`, member)
      const [type, action] = ['$Type', '$Action'].map((key) => asString(getOwn(member, key)))
      if (action) this.#imports.push([name, this.qualify(action), terms])
      if (!type) continue
      // A target may be spelled with its container, which is the only part to have a dot.
      const bindings = pairsOf(getOwn(member, '$NavigationPropertyBinding')).map(
        ([path, target]) => [path, target.replace(/^[^/]*\.[^/]*\//, '')] as const,
      )
      this.sets.set(name, {
        name,
        type: this.qualify(type),
        isSingleton: !getOwn(member, '$Collection') && getOwn(member, '$Kind') !== 'EntitySet',
        bindings: new Map(bindings),
        terms,
      })
    }
  }

  #readStructure(name: string): Structure | undefined {
    const definition = this.#definitions.get(name)
    if (!isObject(definition) || !/^(Entity|Complex)Type$/.test(String(definition.$Kind)))
      return undefined
    const base = this.structure(asString(definition.$BaseType))
    const properties = new Map(base?.properties)
    for (const [its, inherited] of properties) {
      const added = this.#termsOf(`${name}/${its}`, undefined)
      properties.set(its, { ...inherited, terms: { ...inherited.terms, ...added } })
    }
    for (const [its, member] of membersOf(definition))
      properties.set(its, this.#readProperty(name, its, member))
    const key = toList(definition.$Key)
      .flatMap((part) => (typeof part === 'string' ? [[part, part] as const] : pairsOf(part)))
      .map(([alias, path]) => ({ alias, path: path.split('/') }))
    const [only, other] = key.length > 0 ? key : (base?.key ?? [])
    for (const { navigation, type } of properties.values()) {
      // The target's key is longer than the entity's own, which is then no reference to it.
      const isByOwnKey = !other && navigation?.constraints.some(([own]) => own === only?.alias)
      if (
        navigation &&
        isByOwnKey &&
        toList(getOwn(this.#definitions.get(type), '$Key')).length > 1
      )
        navigation.isDetail = true
    }
    return {
      name,
      lineage: [name, ...(base?.lineage ?? [])],
      properties,
      key: key.length > 0 ? key : (base?.key ?? []),
      isOpen: definition.$OpenType === true || !!base?.isOpen,
      terms: { ...base?.terms, ...this.#termsOf(name, definition) },
    }
  }

  #readProperty(owner: string, name: string, member: unknown): Property {
    const declared = this.qualify(asString(getOwn(member, '$Type')) ?? 'Edm.String')
    const definition = this.#definitions.get(declared)
    const kind = getOwn(definition, '$Kind')
    const alias = kind === 'TypeDefinition' ? definition : undefined
    const facet = (key: string) => asNumber(getOwn(member, key) ?? getOwn(alias, key))
    return {
      name,
      type: asString(getOwn(alias, '$UnderlyingType')) ?? declared,
      isCollection: getOwn(member, '$Collection') === true,
      nullable: (getOwn(member, '$Nullable') ?? this.#takesNullUnsaid) === true,
      maxLength: facet('$MaxLength'),
      precision: facet('$Precision'),
      scale: facet('$Scale'),
      defaultValue: getOwn(member, '$DefaultValue'),
      ...(kind === 'EnumType' && {
        isFlags: getOwn(definition, '$IsFlags') === true,
        members: membersOf(definition).map(([its, value]) => ({
          name: its,
          terms: {
            ...this.#termsOf('', definition, its),
            ...this.#termsOf(`${declared}/${its}`, value),
          },
        })),
      }),
      ...(getOwn(member, '$Kind') === 'NavigationProperty' && {
        navigation: {
          constraints: pairsOf(getOwn(member, '$ReferentialConstraint')),
          partner: asString(getOwn(member, '$Partner')),
          containsTarget: getOwn(member, '$ContainsTarget') === true,
        },
      }),
      terms: {
        ...(alias ? this.#termsOf(declared, alias) : {}),
        ...this.#termsOf(`${owner}/${name}`, member),
      },
    }
  }

  #readAction(qualified: string, overload: unknown): Action[] {
    const terms = this.#termsOf(qualified, overload)
    const parameters = toList(getOwn(overload, '$Parameter')).map((parameter) =>
      this.#readProperty(qualified, String(getOwn(parameter, '$Name')), parameter),
    )
    if (getOwn(overload, '$IsBound') === true) {
      const [binding, ...rest] = parameters
      const name = qualified.replace(/.*\./, '')
      return binding ? [{ name, segment: qualified, binding, parameters: rest, terms }] : []
    }
    return this.#imports
      .filter(([, action]) => action === qualified)
      .map(([name, , own]) => ({
        name,
        segment: name,
        binding: undefined,
        parameters,
        terms: { ...terms, ...own },
      }))
  }

  /** The annotations within an element, and those that name it as their target. */
  #termsOf(target: string, element: unknown, member = ''): Terms {
    const entries = Object.entries({ ...(element as object), ...this.#targeted.get(target) })
    const shorten = (term: string) => this.qualify(term).replace(/^.*?(\w+)\.v\d+\./i, '$1.')
    return Object.fromEntries(
      entries
        .filter(([key]) => key.startsWith(`${member}@`))
        .map(([key, value]) => [key.split('@').slice(1).map(shorten).join('@'), value]),
    )
  }
}

/** The named children of an element. Its own facts start with `$`, and annotations have an `@`. */
function membersOf(element: unknown): [string, unknown][] {
  return Object.entries(isObject(element) ? element : {}).filter(([key]) => !/^\$|@/.test(key))
}

function pairsOf(element: unknown): [string, string][] {
  return membersOf(element).filter((pair): pair is [string, string] => typeof pair[1] === 'string')
}
