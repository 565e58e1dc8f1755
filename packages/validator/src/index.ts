export * from './layers';
export * from './overlap';
export * from './simple-values';
export * from './unions';
export * from './validator';
