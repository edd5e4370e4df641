import { describeCorpus } from '../support/corpus.js'
import { testSuite } from './suite.js'

describeCorpus('JSON Schema Test Suite, by a profile', () => testSuite('declared'))
describeCorpus('JSON Schema Test Suite, by the schemas option', () => testSuite('given'))
