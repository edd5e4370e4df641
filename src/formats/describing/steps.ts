import { internalsOf, LazyResource } from '../../model/lazy-resource.js'
import type { DescribeContext, Reading } from '../../model/reading.js'
import type { Resource } from '../../model/resource.js'
import { withConfirmedUrl } from '../guesses/guessed-url.js'
import { withHyperSchema } from '../hyper-schema/index.js'
import { withMemberUrls } from '../json/member-urls.js'
import { withAllowedForms } from './allowed-forms.js'

export type Step = (reading: Reading, context: DescribeContext) => Promise<Reading>

type Requests = Pick<DescribeContext, 'get' | 'load' | 'options' | 'probe'> & {
  /** The step of a document that describes the whole API, which the client finds. */
  byApiDocument: Step
}

const byItsFormat: Step = async (reading, context) =>
  reading.describe?.(reading, context) ?? reading

/** The resource with all that other documents say of it. A step that fails costs only itself. */
export async function describeResource(
  resource: Resource,
  { byApiDocument, ...requests }: Requests,
): Promise<Resource> {
  let described = resource
  for (const step of [
    withConfirmedUrl,
    byItsFormat,
    byApiDocument,
    withHyperSchema,
    withMemberUrls,
    withAllowedForms,
  ]) {
    const internals = internalsOf(described)
    const { source, settings } = internals.origin
    try {
      const reading = await step(internals.reading, {
        ...requests,
        resource: described,
        source,
        settings,
      })
      if (reading !== internals.reading) described = new LazyResource({ ...internals, reading })
    } catch (error) {
      described = new LazyResource({ describeError: error as Error, ...internals })
    }
  }
  return described
}
