// What a client may know of an error, as the problem details of RFC 9457.
import { BindingError, counted, type Issue } from '@treebind/core';
import { isOwnFault, RequestError } from './request-error';

type ShownIssue = Omit<Issue, 'file' | 'cause'>;

export interface ProblemDetails {
  readonly title?: string;
  readonly status: number;
  readonly detail?: string;
  readonly issues?: readonly ShownIssue[];
}

// Without a type, the title is to be the phrase of the status.
const TITLES: Readonly<Record<number, string>> = {
  400: 'Bad Request',
  401: 'Unauthorized',
  403: 'Forbidden',
  404: 'Not Found',
  405: 'Method Not Allowed',
  406: 'Not Acceptable',
  409: 'Conflict',
  410: 'Gone',
  412: 'Precondition Failed',
  413: 'Content Too Large',
  415: 'Unsupported Media Type',
  422: 'Unprocessable Content',
  428: 'Precondition Required',
  429: 'Too Many Requests',
};

/** The last clause of a message, where that names an option. Only the server's programmer could follow it. */
const ADVICE = /; [^;"]*(?:\boption\b|\blimits\.|\w: (?:true|lenientParser)\b)[^;"]*$/;

/** Most issues may as well be those of a response. A conflict and a faulty patch cannot. */
export function attributed(error: unknown): unknown {
  const isOfChange =
    error instanceof BindingError && error.issues.every(({ code }) => code === 'conflict' || code === 'patch');
  return isOfChange && error.issues.length > 0 ? RequestError.from(error) : error;
}

export function isClients(error: unknown): error is RequestError {
  return error instanceof RequestError && !error.issues.some(isOwnFault);
}

export function detailsOf(error: unknown): ProblemDetails {
  if (!isClients(error)) return { title: 'Internal Server Error', status: 500 };
  const head = { title: TITLES[error.status], status: error.status };
  const issues = error.issues.map(shown);
  if (issues.length === 0) return { ...head, detail: error.message };
  const [{ path, message }] = issues;
  const first = path === '$' ? message : `${path}: ${message}`;
  return {
    ...head,
    detail: issues.length > 1 ? `${first} (and ${counted(issues.length - 1, 'more issue')})` : first,
    issues,
  };
}

function shown({ code, message, path, line, column }: Issue): ShownIssue {
  // What the server's code threw may tell anything. The issue of a union repeats it, perhaps cut short.
  const tellsThrown = code === 'callback' || (code === 'union' && message.includes(' threw: '));
  return { code, message: tellsThrown ? 'the value is not accepted' : message.replace(ADVICE, ''), path, line, column };
}
