const VOCABULARY = {
  'vocabulary: schema that uses custom metaschema with with no validation vocabulary: no validation: invalid number, but it still validates':
    'A custom meta-schema is never fetched, so its `$vocabulary` cannot switch validation off.',
}

/** The required cases that fail, each with its reason. */
export const KNOWN_FAILURES = {
  draft4: {},
  draft6: {},
  draft7: {},
  'draft2019-09': VOCABULARY,
  'draft2020-12': VOCABULARY,
}
