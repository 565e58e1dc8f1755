export { type DatePatternOptions, datePattern } from './date/date-pattern';
export { type NumberPatternOptions, numberPattern } from './number/number-pattern';
export { temporal, temporalTypes } from './temporal';
