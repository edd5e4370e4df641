import { parseXml, XmlElement } from '@rgrove/parse-xml'
import { toList, withoutUndefined, type JsonObject } from '../../../model/json.js'

type Entry = [name: string, value: unknown]

const CONSTANT =
  /^(String|Bool|Int|Decimal|Float|Date|DateTimeOffset|TimeOfDay|Duration|Guid|EnumMember|(Navigation)?PropertyPath)$/
const MEMBER = /^((Navigation)?Property|Member|EntitySet|Singleton|ActionImport)$/
const DEFINITION = /^((Entity|Complex|Enum)Type|TypeDefinition|EntityContainer)$/

/** A CSDL XML document in CSDL JSON, so that one model reads both. It has only what that uses. */
export function csdlFromXml(text: string): JsonObject {
  const { root } = parseXml(text.trimStart(), { ignoreUndefinedEntities: true })
  const within = (outer: string, inner: string) =>
    (root ? childrenOf(root, outer) : []).flatMap((element) => childrenOf(element, inner))
  const $Include = within('Reference', 'Include').map(({ attributes }) => ({
    $Namespace: attributes.Namespace,
    $Alias: attributes.Alias,
  }))
  const schemas = within('DataServices', 'Schema').map((schema): Entry => [
    schema.attributes.Namespace ?? '',
    toSchema(schema),
  ])
  return { $Reference: { '': { $Include } }, ...Object.fromEntries(schemas) }
}

function toSchema(schema: XmlElement): JsonObject {
  const actions = new Map<string, JsonObject[]>()
  for (const action of childrenOf(schema, 'Action')) {
    const { Name = '' } = action.attributes
    actions.set(Name, [...toList(actions.get(Name)), toElement(action)])
  }
  const targets = new Map<string, JsonObject>()
  for (const group of childrenOf(schema, 'Annotations')) {
    const { Target = '', Qualifier } = group.attributes
    if (!Qualifier) targets.set(Target, { ...targets.get(Target), ...annotationsOf(group) })
  }
  return {
    ...Object.fromEntries([...namedIn(schema, DEFINITION), ...actions]),
    $Alias: schema.attributes.Alias,
    $Annotations: Object.fromEntries(targets),
  }
}

function toElement(element: XmlElement): JsonObject {
  const { attributes } = element
  const kind = localName(element)
  const [, itemType] = /^Collection\((.*)\)$/.exec(attributes.Type ?? '') ?? []
  const isTrue = (name: string) => attributes[name] === 'true'
  const pairs = (name: string, key: string, value: string) =>
    Object.fromEntries(
      childrenOf(element, name).map((its): Entry => [
        its.attributes[key] ?? '',
        its.attributes[value],
      ]),
    )
  const key = childrenOf(element, 'Key')
    .flatMap((its) => childrenOf(its, 'PropertyRef'))
    .map(({ attributes: { Name, Alias } }) => (Alias ? { [Alias]: Name } : Name))

  return withoutUndefined({
    $Kind: kind,
    $Name: attributes.Name,
    $Type: itemType ?? attributes.Type ?? attributes.EntityType,
    $Collection: itemType !== undefined || kind === 'EntitySet',
    // The two spellings have opposite defaults.
    $Nullable: attributes.Nullable !== 'false',
    $MaxLength: attributes.MaxLength,
    $Precision: attributes.Precision,
    $Scale: attributes.Scale,
    $DefaultValue: attributes.DefaultValue,
    $BaseType: attributes.BaseType,
    $UnderlyingType: attributes.UnderlyingType,
    $Partner: attributes.Partner,
    $Action: attributes.Action,
    $OpenType: isTrue('OpenType'),
    $IsFlags: isTrue('IsFlags'),
    $IsBound: isTrue('IsBound'),
    $ContainsTarget: isTrue('ContainsTarget'),
    $Key: key.length > 0 ? key : undefined,
    $Parameter: childrenOf(element, 'Parameter').map(toElement),
    $ReferentialConstraint: pairs('ReferentialConstraint', 'Property', 'ReferencedProperty'),
    $NavigationPropertyBinding: pairs('NavigationPropertyBinding', 'Path', 'Target'),
    ...Object.fromEntries(namedIn(element, MEMBER)),
    ...annotationsOf(element),
  })
}

function namedIn(parent: XmlElement, kinds: RegExp): Entry[] {
  return childrenOf(parent)
    .filter((child) => kinds.test(localName(child)) && child.attributes.Name)
    .map((child) => [child.attributes.Name ?? '', toElement(child)])
}

function annotationsOf(element: XmlElement, prefix = ''): JsonObject {
  const general = childrenOf(element, 'Annotation').filter((its) => !its.attributes.Qualifier)
  return Object.fromEntries(
    general.flatMap((its): Entry[] => {
      const name = `${prefix}@${its.attributes.Term}`
      return [[name, valueIn(its)], ...Object.entries(annotationsOf(its, name))]
    }),
  )
}

/** The expression that an annotation or a record's property holds. A tag has none, and is true. */
function valueIn(holder: XmlElement): unknown {
  const inline = Object.entries(holder.attributes).find(
    ([name]) => CONSTANT.test(name) || name.endsWith('Path'),
  )
  if (inline) return toConstant(...inline)
  const inner = childrenOf(holder).find((child) => localName(child) !== 'Annotation')
  return inner ? toExpression(inner) : true
}

function toExpression(element: XmlElement): unknown {
  const kind = localName(element)
  if (kind === 'Collection') return childrenOf(element).map(toExpression)
  if (kind !== 'Record') return toConstant(kind, element.text)
  const values = childrenOf(element, 'PropertyValue').map((its): Entry => [
    its.attributes.Property ?? '',
    valueIn(its),
  ])
  return { ...Object.fromEntries(values), ...annotationsOf(element) }
}

/** What depends on an instance, as a `Path` does, is unknown. */
function toConstant(kind: string, text: string): unknown {
  if (kind === 'Bool') return text.trim() === 'true'
  if (kind === 'EnumMember') return text.trim().replace(/\S*\//g, '').replace(/\s+/g, ',')
  return CONSTANT.test(kind) ? text : null
}

function childrenOf(parent: XmlElement, name?: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement =>
      child instanceof XmlElement && (name === undefined || localName(child) === name),
  )
}

function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1)
}
