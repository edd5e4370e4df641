import { json } from '../../support/serve.js'
import { connect } from '../../support/writes.js'

/** CSDL XML for the namespace `Shop.Model`, alias `self`, with the vocabularies under odd aliases. */
export const csdl = (types, container, rest = '') => `<?xml version="1.0" encoding="utf-8"?>
<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx">
  <edmx:Reference Uri="vocabularies.xml">
    <edmx:Include Namespace="Org.OData.Core.V1" Alias="C"/>
    <edmx:Include Namespace="Org.OData.Capabilities.V1" Alias="Cap"/>
  </edmx:Reference>
  <edmx:DataServices>
    <Schema Namespace="Shop.Model" Alias="self" xmlns="http://docs.oasis-open.org/odata/ns/edm">
      ${types}<EntityContainer Name="Shop">${container}</EntityContainer>${rest}
    </Schema>
  </edmx:DataServices>
</edmx:Edmx>`

export const xml = (text) => new Response(text, { headers: { 'content-type': 'application/xml' } })

export const odata = (body, { status = 200, headers = {} } = {}) =>
  json(body, { status, headers: { 'odata-version': '4.0', ...headers } })

export const list = (set, value, more = {}) =>
  odata({ '@odata.context': `/shop/$metadata#${set}`, ...more, value })

export const entity = (set, values, options?) =>
  odata({ '@odata.context': `/shop/$metadata#${set}/$entity`, ...values }, options)

export const TYPES = `
  <EnumType Name="Finish"><Member Name="Matt"/><Member Name="HighGloss"/></EnumType>
  <ComplexType Name="Size">
    <Property Name="Width" Type="Edm.Int16"/><Property Name="Unit" Type="Edm.String"/>
  </ComplexType>
  <ComplexType Name="Volume" BaseType="self.Size"><Property Name="Depth" Type="Edm.Int16"/></ComplexType>
  <EntityType Name="Thing" Abstract="true">
    <Key><PropertyRef Name="Id"/></Key>
    <Property Name="Id" Type="Edm.Int32" Nullable="false"/>
    <Property Name="Name" Type="Edm.String" Nullable="false" MaxLength="40"/>
  </EntityType>
  <EntityType Name="Maker" BaseType="self.Thing">
    <NavigationProperty Name="Products" Type="Collection(self.Product)" Partner="Maker"/>
  </EntityType>
  <EntityType Name="Brand" BaseType="self.Thing"/>
  <EntityType Name="Product" BaseType="self.Thing">
    <Property Name="Code" Type="Edm.String"><Annotation Term="C.Immutable"/></Property>
    <Property Name="Price" Type="Edm.Decimal" Precision="24" Scale="2"/>
    <Property Name="Sold" Type="Edm.Int64"/>
    <Property Name="Launched" Type="Edm.Date"/>
    <Property Name="Finish" Type="self.Finish" DefaultValue="Matt"/>
    <Property Name="Size" Type="self.Size"/>
    <Property Name="Boxes" Type="Collection(self.Size)"/>
    <Property Name="Changed" Type="Edm.DateTimeOffset"/>
    <Property Name="MakerId" Type="Edm.Int32"/>
    <NavigationProperty Name="Maker" Type="self.Maker" Partner="Products">
      <ReferentialConstraint Property="MakerId" ReferencedProperty="Id"/>
    </NavigationProperty>
    <NavigationProperty Name="Brand" Type="self.Brand"/>
  </EntityType>
  <EntityType Name="Tool" BaseType="self.Product"><Property Name="Watts" Type="Edm.Int32"/></EntityType>
  <Action Name="Restock" IsBound="true">
    <Parameter Name="it" Type="self.Product"/><Parameter Name="Count" Type="Edm.Int32" Nullable="false"/>
  </Action>
  <Action Name="CloseDay"/>`

export const SETS = `
  <EntitySet Name="Products" EntityType="self.Product">
    <NavigationPropertyBinding Path="Maker" Target="Makers"/>
    <NavigationPropertyBinding Path="Brand" Target="self.Shop/Brands"/>
  </EntitySet>
  <EntitySet Name="Makers" EntityType="self.Maker">
    <NavigationPropertyBinding Path="Products" Target="Products"/>
  </EntitySet>
  <EntitySet Name="Brands" EntityType="self.Brand"/>
  <Singleton Name="Owner" Type="self.Maker"/>
  <ActionImport Name="CloseDay" Action="self.CloseDay"/>`

export const ANNOTATIONS = `
  <Annotations Target="self.Product/Changed"><Annotation Term="C.Computed" Bool="true"/></Annotations>
  <Annotations Target="Shop.Model.Product/Sold">
    <Annotation Term="com.sap.vocabularies.Common.v1.Label" String="Units sold"/>
  </Annotations>`

export const LAMP = { Id: 1, Name: 'Lamp', Code: 'L', Price: 5, MakerId: 7, Changed: null }

/** A service at `/shop/`. Routes are by path from there, and those given replace the usual ones. */
export async function shop(routes = {}) {
  const all = {
    '': odata({
      '@odata.context': '$metadata',
      value: ['Products', 'Makers', 'Brands'].map((name) => ({ name, url: name })),
    }),
    $metadata: xml(csdl(TYPES, SETS, ANNOTATIONS)),
    Products: list('Products', [LAMP]),
    'Products(1)': entity('Products', LAMP),
    ...routes,
  }
  const prefixed = Object.entries(all).map(([key, route]) => [
    key.replace(/^([A-Z]+ )?/, '$1/shop/'),
    route,
  ])
  const server = await connect(Object.fromEntries(prefixed))
  const url = (path) => `${server.origin}/shop/${path}`
  return { ...server, url, open: (path) => server.open(url(path)) }
}

export const fieldOf = (form, name) => form.fields.find((field) => field.name === name)
export const optionsOf = (url) => Object.fromEntries(new URL(url).searchParams)
