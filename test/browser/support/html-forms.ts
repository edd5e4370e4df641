const post = (controls, attributes = '') =>
  `<form id=f method=post action="/sink?kept=1" ${attributes}>${controls}<button id=go></button></form>`
const inputs = (type, values, attributes = '') =>
  values
    .map(
      (value, index) => `<input type=${type} name=${type}${index} value="${value}" ${attributes}>`,
    )
    .join('')

const MIXED = `<input name="a b" value="é &amp;=+*~ 本 😀 €"><input type=hidden name='q"&#10;' value="x&#10;y&#13;z">
  <textarea name=t>\n\none\r\ntwo\n</textarea><input type=file name=none><input type=hidden name=_charset_>`
const TYPED = `<input name=title value=old><textarea name=text></textarea><input type=number name=n step=any value=1.50>
  <input name=tag><input type=hidden name=on value=0><input type=checkbox name=on value=1><input name=tag value=x>
  <input type=checkbox name=off checked><input type=radio name=r value=1 checked><input type=radio name=r value=2>
  <input type=checkbox name=c value=1><input type=checkbox name=c value=2 checked><input type=checkbox name=c value=3>
  <select name=s multiple><option>a<option selected>b<option>c</select><input type=date name=d value=2020-01-01>`
const BUTTONS = `<form id=f method=post action=/sink><button id=go name=do value=save>Save</button><input name=a value=1>
  <input type=hidden name=do value=always><input type=submit id=plain name=plain><input type=reset name=no>
  <button type=button name=no></button><input type=image id=image name=map alt=Map>
  <button id=get formmethod=GET formaction="/sink/other?dropped=1" name=do value=find></button>
  <button id=text formenctype=text/plain></button><input name=z value=2></form>`

/**
 * Forms to submit both ways. `values` go to the client, and `fill` does the same in the page.
 * `press` is the id of the button, with its index among the form's buttons.
 */
export const FORMS = {
  'text inputs': {
    markup: post(
      ['text', 'search', 'tel', 'password', 'nonsense']
        .map((type) => inputs(type, ['', ' a&#10;b ']))
        .join('') +
        inputs('url', [' https://a.example/ ']) +
        inputs('email', [' a@b.example , c@d.example '], 'multiple') +
        '<input value=unnamed><input name=ro readonly value=1><output name=out>1</output>' +
        '<p dir=rtl><input name=x dirname=x.dir><input name=y dir=auto dirname=y.dir value=abc>',
    ),
  },
  'numbers, colours and dates': {
    markup: post(
      inputs('number', ['007', '1.50', '1e3', '.5', '1,5', ' 1', '9007199254740993', '']) +
        inputs('range', ['', '7', '200', 'x']) +
        inputs('range', ['', '4.5', '10'], 'min=1 max=10 step=4') +
        inputs('range', ['', '0.35'], 'min=0 max=1 step=0.1') +
        '<input type=range name=odd value=1.5><input type=range name=upside-down min=5 max=1>' +
        inputs('color', ['', '#AABBCC', '#abc', 'nonsense']) +
        inputs('date', ['2024-02-29', '2023-02-29', '1/2/2024']) +
        inputs('month', ['2024-12', '2024-13']) +
        inputs('week', ['2020-W53', '2021-W53']) +
        inputs('time', ['09:05', '09:05:00.5', '24:00']) +
        inputs('datetime-local', [
          '2024-01-01 10:00:00',
          '2024-01-01T10:00:30.500',
          '2024-01-01T10:00Z',
        ]),
    ),
  },
  'checkboxes, radio buttons and selects': {
    markup:
      post(`<input type=checkbox name=a checked><input type=checkbox name=b><input type=checkbox name=e value="" checked>
      <input type=radio name=r value=1 checked><input type=radio name=r value=2 checked><input type=radio name=none>
      <input type=checkbox name=c value=1 checked disabled><input type=checkbox name=c value=2 checked>
      <select name=first><option disabled>no<optgroup label=g><option> two\n words </optgroup></select>
      <select name=last><option selected>1<option selected value=2>Two</select><select name=empty></select>
      <select name=hint><option selected disabled>Pick<option>1</select><select name=box size=3><option>1</select>
      <select name=many multiple><option selected>1<optgroup disabled><option selected>2</optgroup><option selected>3</select>`),
  },
  'owners and disabled fieldsets': {
    markup: `<input form=f name=before value=1>${post(`<input form=other name=away><input form=nowhere name=lost>
      <fieldset disabled><legend><input name=legend></legend><legend><input name=second></legend><fieldset><input name=deep></fieldset></fieldset>
      <input name=twice value=1 disabled><input name=twice value=2><div hidden><input name=unseen></div>
      <template><input name=inert></template><datalist><input name=listed></datalist>`)}<form id=other></form><input form=f name=after value=2>`,
  },
  'a form among table rows': {
    markup:
      '<table><form id=f method=post action=/sink><tr><td><input name=a value=1><tr><td><button id=go></button></tr></form></table><input name=outside>',
  },
  'GET, which replaces the query': {
    markup: `<form id=f method=put action="/sink?dropped=1#x">${MIXED}<button id=go></button></form>`,
  },
  'URL encoding': { markup: post(MIXED, 'enctype=application/json') },
  multipart: { markup: post(MIXED, 'enctype=MULTIPART/form-data') },
  'plain text': { markup: post(MIXED, 'enctype=text/plain') },
  'GET in a legacy charset': {
    markup: `<form id=f action=/sink accept-charset="nonsense latin1">${MIXED}<button id=go></button></form>`,
  },
  'multipart in a legacy charset': {
    markup: post(MIXED, 'enctype=multipart/form-data accept-charset=windows-1252'),
  },
  'a page in a legacy charset': {
    markup: post('<input name=a value="&#26412;&#65393;&#233;">'),
    charset: 'shift_jis',
  },
  'values that are filled in': {
    markup: post(TYPED),
    values: {
      title: 'new',
      text: 'a\nb',
      n: 2.5,
      tag: ['p', 'q'],
      on: true,
      off: false,
      r: '2',
      c: ['3', '1'],
      s: ['c', 'a'],
      d: null,
    },
    async fill(page) {
      for (const [name, text] of Object.entries({ title: 'new', text: 'a\nb', n: '2.5', d: '' }))
        await page.fill(`[name=${name}]`, text)
      for (const [index, text] of ['p', 'q'].entries())
        await page.locator('[name=tag]').nth(index).fill(text)
      for (const box of ['[name=on][value="1"]', '[name=off]', '[name=r][value="2"]'])
        await page.click(box)
      for (const box of await page.locator('[name=c]').all()) await box.click()
      await page.selectOption('select', ['c', 'a'])
    },
  },
  'a file': {
    markup: post('<input type=file name=cover><input name=a>', 'enctype=multipart/form-data'),
    file: { field: 'cover', name: 'é "1".txt', text: 'a\nb' },
  },
  'the default button': { markup: BUTTONS },
  'a button with no value': { markup: BUTTONS, press: ['plain', 1] },
  'an image button': { markup: BUTTONS, press: ['image', 2] },
  'a button with its own method and action': { markup: BUTTONS, press: ['get', 3] },
  'a button with its own enctype': { markup: BUTTONS, press: ['text', 4] },
}
