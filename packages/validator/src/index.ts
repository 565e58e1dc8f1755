export { facetChecks } from './facets';
export * from './layers';
export * from './overlap';
export * from './schema-objects';
export * from './unions';
export * from './validator';
