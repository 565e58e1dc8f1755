export { type HttpMessage, RequestError } from '@treebind/http';
export { negotiate, type ReadBodyOptions, type RespondOptions, readBody, respond } from '../http';
export { type ProblemOptions, problem } from '../http-problem';
