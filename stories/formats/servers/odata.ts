import { createShelf, insert, type Row } from './shelf.js'

const KEY = `<Key><PropertyRef Name="id"/></Key>
  <Property Name="id" Type="Edm.Int32" Nullable="false"><Annotation Term="Core.Computed"/></Property>`

const METADATA = `<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
  <edmx:DataServices><Schema Namespace="Library" xmlns="http://docs.oasis-open.org/odata/ns/edm">
    <EntityType Name="Author">${KEY}
      <Property Name="name" Type="Edm.String" Nullable="false"/>
    </EntityType>
    <EntityType Name="Book">${KEY}
      <Property Name="title" Type="Edm.String" Nullable="false" MaxLength="80"/>
      <Property Name="pages" Type="Edm.Int16"/>
      <Property Name="available" Type="Edm.Boolean" Nullable="false" DefaultValue="true"/>
      <Property Name="author" Type="Edm.Int32"/>
      <NavigationProperty Name="writer" Type="Library.Author">
        <ReferentialConstraint Property="author" ReferencedProperty="id"/>
      </NavigationProperty>
    </EntityType>
    <EntityContainer Name="Service">
      <EntitySet Name="authors" EntityType="Library.Author"/>
      <EntitySet Name="books" EntityType="Library.Book">
        <NavigationPropertyBinding Path="writer" Target="authors"/>
      </EntitySet>
    </EntityContainer>
  </Schema></edmx:DataServices>
</edmx:Edmx>`

const reply = (body: object, status = 200) =>
  Response.json(body, { status, headers: { 'odata-version': '4.0' } })

const refuse = (status: number, message: string, target?: string) =>
  reply({ error: { code: String(status), message, target } }, status)

/** An OData service that searches and sorts, pages only when asked, and has no `$filter`. */
export function createOData() {
  const shelf = createShelf()

  return async (request: Request) => {
    const { pathname, searchParams: query } = new URL(request.url)
    if (pathname === '/$metadata')
      return new Response(METADATA, { headers: { 'content-type': 'application/xml' } })
    if (pathname === '/') {
      const value = ['books', 'authors'].map((name) => ({ name, url: name }))
      return reply({ '@odata.context': '$metadata', value })
    }
    const [, set = '', id] = /^\/(\w+)(?:\((\d+)\))?$/.exec(pathname) ?? []
    const rows = shelf[set]
    let row = rows?.find((its) => String(its.id) === id)
    if (!rows || (id && !row)) return refuse(404, 'No such record')
    if (query.has('$filter') || query.has('$expand')) return refuse(501, 'Not supported')

    if (request.method === 'DELETE') {
      rows.splice(rows.indexOf(row), 1)
      return new Response(null, { status: 204 })
    }
    if (request.method !== 'GET') {
      const values = await request.json()
      if (values.pages < 1) return refuse(400, 'A book has at least one page.', 'pages')
      row = row ? Object.assign(row, values) : insert(rows, values)
    }
    const context = `$metadata#${set}`
    if (row) return reply({ '@odata.context': `${context}/$entity`, ...row }, id ? 200 : 201)
    const found = matching(rows, query)
    const skip = Number(query.get('$skip'))
    const value = found.slice(skip, skip + Number(query.get('$top') ?? Infinity))
    return reply({ '@odata.context': context, '@odata.count': found.length, value })
  }
}

function matching(rows: Row[], query: URLSearchParams): Row[] {
  const text = query.get('$search')?.slice(1, -1).toLowerCase() ?? ''
  const [sort, order] = (query.get('$orderby') ?? 'id').split(' ')
  const found = rows
    .filter((row) => `${row.title ?? row.name}`.toLowerCase().includes(text))
    .sort((a, b) => String(a[sort]).localeCompare(String(b[sort]), 'en', { numeric: true }))
  return order === 'desc' ? found.reverse() : found
}
