import fc from 'fast-check'

const PAIRED = [
  'dl',
  'dt',
  'dd',
  'dd data-type=number',
  'dt data-type=text/html',
  'ul',
  'li',
  'details',
  'summary',
  'article',
  'a rel="book next" href="?p=é"',
  'a href=x title="<&>"',
  'time datetime=2020',
  'form name=f method=post',
  'fieldset disabled',
  'label',
  'button name=b',
  'table',
  'tr',
  'td',
  'p',
  'b',
  'pre',
  'div',
  'svg',
  'noscript',
]
const WHOLE = [
  '<dl><dt>name<dd>',
  '<details><summary><a rel=book href=/b>B</a></summary><article>',
  '<input name=a value=1>',
  '<input name=a type=radio checked>',
  '<input name=attributes type=checkbox>',
  '<select name=s><option>1<optgroup label=g><option selected>2</select>',
  '<textarea name=t>\n\nx</textarea>',
  '<template><dt>t</template>',
  '<script>a<b</script>',
  '<base href=/v2/>',
  '<br>',
  '<!-- c -->',
  '12',
  ' a&nbsp;&lt;b\r\n',
]

/** Tags of the convention, opened and closed in any order. */
export const tagSoup = fc
  .array(
    fc.oneof(
      fc.constantFrom(...WHOLE),
      fc.constantFrom(...PAIRED.map((tag) => `<${tag}>`)),
      fc.constantFrom(...PAIRED.map((tag) => `</${tag.split(' ')[0]}>`)),
    ),
    { maxLength: 60, size: 'max' },
  )
  .map((parts) => parts.join(''))
