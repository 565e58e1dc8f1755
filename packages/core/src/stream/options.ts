import { Rule, type Rules, text } from '../declare/rules';
import type { Signal } from './source';

export interface StreamOptions {
  /** Ends the stream with the signal's reason, and closes its source. */
  readonly signal?: Signal;
}

export interface SelectOptions extends StreamOptions {
  /** Where the items are: local names or keys with slashes between them, such as `batch/order`. `*` is any. */
  readonly select?: string;
}

export const STREAM_RULES: Rules<StreamOptions> = {
  signal: /* @__PURE__ */ new Rule(
    'an AbortSignal',
    (value) => typeof (value as Signal).addEventListener === 'function',
  ),
};

export const SELECT_RULES: Rules<SelectOptions & { into: never }> = {
  signal: STREAM_RULES.signal,
  select: text,
  into: /* @__PURE__ */ new Rule('nothing, in a stream,', () => false),
};

export function stepsOf(select: string | undefined): string[] {
  return (select ?? '').split('/').filter(Boolean);
}
