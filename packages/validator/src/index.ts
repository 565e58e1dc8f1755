export * from './layers';
export * from './overlap';
export * from './unions';
export * from './validator';
