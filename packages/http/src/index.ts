export * from './body';
export * from './media-types';
export * from './message';
export * from './problem';
export * from './request-error';
export * from './responses';
