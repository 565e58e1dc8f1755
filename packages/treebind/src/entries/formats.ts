export {
  type DatePatternOptions,
  datePattern,
  type NumberPatternOptions,
  numberPattern,
  temporal,
  temporalTypes,
} from '@treebind/formats';
