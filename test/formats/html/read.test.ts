import { createClient, LimitError } from 'relkit/core'
import { describe, expect, test } from 'vitest'
import { serve } from '../../support/serve.js'
import { dl, embed, html, parse, SITE } from './pages.js'

const pairs = (links) => links.map(({ rel, href }) => `${rel} ${href.replace(SITE, '')}`)
const valueOf = async (entries) => (await parse(`<dl>${entries}</dl>`)).properties[0].values

describe('links', () => {
  test('are the anchors and link elements that have a rel, once for each token', async () => {
    const page = await parse(`
      <link rel="self" href="/books/dune"><link rel=alternate type=application/json hreflang=en href=1.json>
      <a rel=" author\thttps://rels.example/écrivain " href="../people/é"> Frank
        Herbert </a>
      <a href="/plain">no rel</a> <a rel="empty">no href</a> <a rel=bad href="http://[">bad</a>`)
    expect(page.url).toBe(`${SITE}/books/dune`)
    expect(pairs(page.links())).toEqual([
      'self /books/dune',
      'alternate /books/1.json',
      'author /people/%C3%A9',
      'https://rels.example/écrivain /people/%C3%A9',
    ])
    expect(page.link('AUTHOR').title).toBe('Frank Herbert')
    expect(page.link('alternate')).toMatchObject({ type: 'application/json', hreflang: 'en' })
  })

  test('resolve against the first base, as do values, embedded resources and actions', async () => {
    const page = await parse(`<base target=_top><base href="/v2/"><base href="/v3/">
      <a rel=next href=2></a>${dl({ site: '<a href=home>Home</a>' })}${embed('part', 'p', '<a rel=up href=u></a>')}
      <form name=a action=go></form><form name=b method=post></form>`)
    expect(page.link('next').href).toBe(`${SITE}/v2/2`)
    expect(page.data.site).toBe(`${SITE}/v2/home`)
    expect(page.embedded('part')[0].url).toBe(`${SITE}/v2/p`)
    expect(page.embedded('part')[0].link('up').href).toBe(`${SITE}/v2/u`)
    expect(page.forms().map(({ target }) => target)).toEqual([`${SITE}/v2/go`, `${SITE}/books/1`])
  })

  test('in a template, a comment or a script do not count, nor does the title of a picture', async () => {
    const link = '<a rel=hidden href=/x>x</a>'
    const page = await parse(
      `<template>${link}</template><!-- ${link} --><script>'${link}'</script><svg><title>Icon</title></svg><h1>Dune</h1>`,
    )
    expect(page.links()).toEqual([])
    expect(page.title).toBe('Dune')
  })
})

describe('properties', () => {
  test.each([
    ['<dt>a<dd>  two\n  words&nbsp;', 'string', 'two words\u00a0'],
    ['<dt>a<dd>42', 'string', '42'],
    ['<dt>a<dd>', 'string', ''],
    ['<dt data-type=money>a<dd><b>4</b>2', 'string', '42'],
    ['<dt data-type=string>a<dd>one <br> two<pre> x\n  y</pre>', 'string', 'one\ntwo x\n  y'],
    ['<dt data-type=number>a<dd> -1.5e2 ', 'number', -150],
    ['<dt>a<dd data-type=NUMBER>9007199254740993', 'number', 9007199254740993n],
    ['<dt>a<dd data-type=number><data value=1200>1,200</data>', 'number', 1200],
    ['<dt>a<dd data-type=number>1,200', 'string', '1,200'],
    ['<dt>a<dd data-type=number>', 'string', ''],
    ['<dt>a<dd data-type=number>1e999', 'string', '1e999'],
    ['<dt data-type=number>a<dd data-type=boolean> False ', 'boolean', false],
    ['<dt data-type=boolean>a<dd>true', 'boolean', true],
    ['<dt data-type=boolean>a<dd>maybe', 'string', 'maybe'],
    ['<dt data-type=null>a<dd>n/a', 'null', null],
    [
      '<dt data-type=timestamp>a<dd>on <time datetime=2015-08>August</time>',
      'timestamp',
      '2015-08',
    ],
    ['<dt data-type=timestamp>a<dd>2015-08-27', 'timestamp', '2015-08-27'],
    ['<dt data-type=link>a<dd>see <a href=/x>this</a>', 'link', `${SITE}/x`],
    ['<dt data-type=link>a<dd>/x', 'link', `${SITE}/x`],
    ['<dt>a<dd> <!-- c --> <a href=/x>this</a> ', 'link', `${SITE}/x`],
    ['<dt>a<dd>see <a href=/x>this</a>', 'html', 'see <a href="/x">this</a>'],
    ["<dt>a<dd><p>1 &lt; 2<br><IMG ALT='\"'>", 'html', '<p>1 &lt; 2<br><img alt="&quot;"></p>'],
    ['<dt data-type=text/html>a<dd><ul><li>x</ul>', 'html', '<ul><li>x</li></ul>'],
  ])('%s is a %s', async (entries, kind, value) => {
    const page = await parse(`<dl>${entries}</dl>`)
    expect(page.properties[0].values).toMatchObject([{ kind, value }])
    expect(page.data).toEqual({ a: value })
  })

  test.each([
    '2015',
    '2015-08',
    '08-27',
    '2015-W35',
    '14:30',
    '2015-08-27 14:30:15.5+02:00',
    'PT4H',
  ])('a lone time keeps %s as it is written', async (value) => {
    expect(await valueOf(`<dt>a<dd> <time datetime="${value}">then</time>`)).toEqual([
      { kind: 'timestamp', value },
    ])
  })

  test('a long decimal keeps its digits for display', async () => {
    const text = '0.12345678901234567890'
    expect(await valueOf(`<dt>a<dd data-type=number>${text}`)).toMatchObject([{ text }])
  })

  test('each dd is read on its own, terms share them, and a repeated name adds to them', async () => {
    const page = await parse(`
      <dl><div><dt data-type=number>n<dd>1<dd data-type=null><dd>2</div><dt>x<dt>y<dd>both<dt>none</dl>
      <article><dl><dt>n<dd>three<dt>Price (€):<dd>4</dl></article>`)
    expect(page.data).toEqual({
      n: [1, null, 2, 'three'],
      x: 'both',
      y: 'both',
      none: [],
      'Price (€):': '4',
    })
    expect(page.properties.at(-1).label).toBe('Price (€)')
  })

  test('lists and maps nest freely', async () => {
    const page = await parse(`<dl>
      <dt data-type=number>scores<dd><ol><li>1<li data-type=string>2</ol>
      <dt>shelves<dd><ul><li>${dl({ row: '<ul><li>a<li><ul></ul></ul>' })}</ul></dl>`)
    expect(page.data).toEqual({ scores: [1, '2'], shelves: [{ row: ['a', []] }] })
    expect(page.at('/shelves/0').properties[0].values[0].kind).toBe('list')
  })

  test('a list that lays out a form is not read', async () => {
    const page = await parse(
      `<form>${dl({ id: '7' })}${dl({ Title: '<input name=title>' })}</form>`,
    )
    expect(page.data).toEqual({ id: '7' })
  })

  test('a term named __proto__ is plain data', async () => {
    const { data } = await parse(`<dl><dt>__proto__<dd>${dl({ admin: 'yes' })}</dl>`)
    expect(Object.entries(data)).toEqual([['__proto__', { admin: 'yes' }]])
    expect(data.admin).toBeUndefined()
  })
})

describe('embedded resources', () => {
  const inner = `${dl({ name: 'Frank' })}<a rel=home href=/frank></a><form name=follow method=post></form>`

  test('keep their links, properties and forms from their parent', async () => {
    const nested = embed('agent', '/agents/1', dl({ firm: 'Blassingame' }))
    const page = await parse(
      dl({ title: 'Dune' }) + embed('author creator', '/people/1', inner + nested, 'F. H.'),
    )
    const [author] = page.embedded('author')
    expect(page.data).toEqual({ title: 'Dune' })
    expect(pairs(page.links())).toEqual(['author /people/1', 'creator /people/1'])
    expect(page.forms()).toEqual([])
    expect(page.embedded()).toEqual([author])
    expect(page.embedded('creator')[0]).toBe(author)
    expect(author).toMatchObject({ url: `${SITE}/people/1`, title: 'F. H.', partial: true })
    expect(author.data).toEqual({ name: 'Frank' })
    expect(pairs(author.links())).toEqual(['home /frank', 'agent /agents/1'])
    expect(author.form('follow').resource).toBe(author)
    expect(author.embedded('agent')[0].data).toEqual({ firm: 'Blassingame' })
  })

  test('may stand in a dd', async () => {
    const page = await parse(dl({ author: embed('author', '/people/1', inner) }))
    const [author] = page.embedded('author')
    expect(page.properties[0].values[0].value).toBe(author)
    expect(page.at('/author')).toBe(author)
    expect(page.data).toEqual({ author: { name: 'Frank' } })
    expect(page.items).toBeUndefined()
  })

  test('do not give the page their identity', async () => {
    const page = await parse(embed('author self', '/people/1', '<a rel=self href=/frank></a>'))
    expect(page.url).toBe(`${SITE}/books/1`)
    expect(page.embedded()[0].url).toBe(`${SITE}/frank`)
  })

  test.each([
    `<article>${inner}</article>`,
    `<details><summary>More</summary><article>${inner}</article></details>`,
    `<details><summary><a rel=more href=/more></a></summary>${inner}</details>`,
  ])('are not made by %s', async (text) => {
    const page = await parse(text)
    expect(page.embedded()).toEqual([])
    expect(page.data).toEqual({ name: 'Frank' })
  })
})

describe('collections', () => {
  const row = (rel, href) => `<li><a rel="${rel}" href="${href}">x</a>`
  const [one, two] = [embed('book', '/1'), embed('book', '/2')]
  const menu = `<ul>${row('books', '/books')}${row('authors', '/authors')}</ul>`

  test.each([
    ['embedded resources', one + two, ['/1', '/2']],
    ['one embedded resource', one, ['/1']],
    ['embedded resources and links', `${one}<a rel=book href=/3></a>`, ['/1', '/3']],
    [
      'links',
      `<ul>${row('book', '/1')}${row('book', '/2')}${row('book', '/1')}</ul>`,
      ['/1', '/2'],
    ],
    ['one link', `<ul>${row('book', '/1')}</ul><a rel=home href=/></a>`, ['/1']],
    [
      'links beside a menu',
      `${menu}<ul>${row('book', '/1')}${row('book', '/2')}</ul>`,
      ['/1', '/2'],
    ],
    [
      'rows',
      `<ul>${[1, 2].map((n) => `${row('book', `/${n}`)}<a rel=by href=/p${n}></a>`)}</ul>`,
      ['/1', '/2'],
    ],
    ['items beside properties', dl({ name: 'Shelf' }) + embed('item', '/1'), ['/1']],
    ['a page with a total', dl({ total: 9 }) + one, ['/1']],
    ['an empty list', `<nav>${menu}</nav><ul></ul>`, []],
    ['a menu', menu, undefined],
    ['a menu of one', `<ul>${row('authors', '/authors')}</ul>`, undefined],
    ['a record', dl({ title: 'Dune' }) + one + two, undefined],
    ['a record in a series', `${dl({ status: 'open' })}${one}<a rel=next href=/8></a>`, undefined],
    ['two relations', one + embed('film', '/2'), undefined],
    ['stylesheets', '<link rel=stylesheet href=a><link rel=stylesheet href=b>', undefined],
    ['outward links', `<ul>${row('nofollow', '/1')}${row('nofollow', '/2')}</ul>`, undefined],
  ])('%s', async (_, text, urls) => {
    const page = await parse(text, { path: '/list' })
    expect(page.items?.map(({ url }) => url.replace(SITE, ''))).toEqual(urls)
  })

  test('have a total', async () => {
    expect((await parse(dl({ total: 9 }) + one)).total).toBe(9)
  })
})

describe('ordinary variety', () => {
  const load = async (body, type) => {
    const api = await serve(() => new Response(body, { headers: type && { 'content-type': type } }))
    return createClient({ root: api.root }).get()
  }
  const text = '<DL><DT>name<DD>Zoë\r\n€5</DL>'
  const legacy = (markup) => Buffer.from(markup.replace('€', '\x80'), 'latin1')

  test.each([
    ['upper case and omitted end tags', text, 'TEXT/HTML'],
    ['a byte-order mark', `\ufeff${text}`, 'text/html'],
    ['UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le'), 'text/html'],
    ['a charset in the header', legacy(text), 'text/html; charset=ISO-8859-1'],
    ['a charset in meta', legacy(`<META CHARSET=windows-1252>${text}`), 'text/html'],
    ['no media type', Buffer.from(`<!DOCTYPE html>${text}`), undefined],
    ['XHTML', '<title/><dl><dt>name</dt><dd><![CDATA[Zoë €5]]></dd></dl>', 'application/xhtml+xml'],
  ])('%s', async (_, body, type) => {
    expect((await load(body, type)).data).toEqual({ name: 'Zoë €5' })
  })

  test('a legacy charset that is not named is reported', async () => {
    await expect(load(legacy(text), 'text/html')).rejects.toThrow(/names no charset/)
  })
})

describe('limits', () => {
  test.each(['<div>', '<dl><dt>a<dd>', '<b>', '<table><tr><td>', '<svg>', '<template>'])(
    '%s nested without end gives a LimitError',
    async (open) => {
      await expect(parse(open.repeat(100_000))).rejects.toBeInstanceOf(LimitError)
    },
  )

  test('the depth is adjustable', async () => {
    const text = `${'<div>'.repeat(300)}${dl({ a: 'b' })}`
    await expect(parse(text)).rejects.toMatchObject({ limit: 'depth' })
    expect((await parse(text, { limits: { depth: 400 } })).data).toEqual({ a: 'b' })
  })
})

describe('error pages', () => {
  const failure = async (body) => {
    const api = await serve(() => html(body, { status: 502 }))
    return createClient({ root: api.root })
      .get()
      .catch((error) => error)
  }

  test.each([
    ['<title>502</title><center><h1>502 Bad Gateway</h1></center><hr>nginx', '502 Bad Gateway'],
    ['<nav><p>Menu</nav><h1>Not found</h1><p>No such\n book.<p>Footer', 'Not found: No such book.'],
    ['<title>Error</title><style>a{}</style><pre>Cannot GET /x</pre>', 'Error: Cannot GET /x'],
    ['<h1>Edit</h1><div role=alert>The shop is closed</div>', 'The shop is closed'],
    [dl({ message: 'Out of stock' }), 'Out of stock'],
    ['upstream timed out', 'upstream timed out'],
  ])('%s', async (body, detail) => {
    expect(await failure(body)).toMatchObject({ name: 'HttpError', status: 502, detail })
  })

  test('name the fields that ARIA marks as invalid', async () => {
    const error = await failure(`<h1>New book</h1><form>
      <input name=isbn aria-invalid=true aria-describedby="help isbn_error">
      <p id=help>13 digits<ul id=isbn_error><li>Already taken</ul>
      <input name=a/b aria-invalid=true aria-errormessage=e><span id=e role=alert>Too short</span>`)
    expect(error.detail).toBeUndefined()
    expect(error.fieldErrors).toEqual([
      { pointer: '/isbn', message: 'Already taken' },
      { pointer: '/a~1b', message: 'Too short' },
    ])
  })
})
