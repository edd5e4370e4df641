export const MAP_MESSAGES = {
  mapLabel: 'Kinds of resource, and the relations between them',
  mapRoot: 'API root',
  mapProgress: (visited: number): string => `Exploring the API… ${visited} read`,
  mapSummary: (visited: number): string => `Drawn from a sample of ${visited} resources.`,
  mapFailures: (count: number): string =>
    `${count} ${count === 1 ? 'link' : 'links'} could not be followed.`,
  mapCutShort: 'The API is larger than the map shows.',
  mapEmpty: 'The root links to no other resource, so there is nothing to draw.',
  mapCollection: 'Collection',
  mapResource: 'Resource',
  mapRelation: (relation: string, target: string): string => `${relation} leads to ${target}`,
}
