// The patterns of XML Schema. xspattern checks their syntax and knows their classes of characters, but it unrolls counts,
// so that `(a{1,999}){1,999}` would fill the memory. Counting is left to expressions.
import { compile } from 'xspattern';
import { Expressions, type Move, type State } from '../counted/expressions';

type Test = (text: string) => boolean;

const TOKEN = /\\[pP]\{[^}]*\}|\\.|\[(?:\\.|[^\\\]])*\]+|\{\d+(?:,\d*)?\}|./gsu;
const COUNT = /^\{(\d+)(,?)(\d*)\}$/;
const SIGNS: Record<string, [number, number]> = { '?': [0, 1], '*': [0, Infinity], '+': [1, Infinity] };

/** Gives a test that takes time in proportion to the text. Throws for a pattern that is not sound. */
export function compilePattern(source: string): Test {
  const tokens = withoutIdleEscapes(source).match(TOKEN) ?? [];
  // A count of one, as long as the true one, keeps the offsets in messages right.
  compile(
    tokens
      .map((token) => (countOf(token) && token[0] === '{' ? `{${'1'.padStart(token.length - 2, '0')}}` : token))
      .join(''),
  );
  const expressions = new Expressions<Test>(5000);
  let start: State<Test> | undefined;
  const advance = (state: State<Test>, character: string): Move<Test> | undefined =>
    expressions.advance(state, character, (test) => test(character));
  return (text) => {
    start ??= expressionOf(tokens, expressions);
    let state = start;
    for (let at = 0; at < text.length; at++) {
      const character = (text.codePointAt(at) as number) > 0xffff ? text.slice(at++, at + 1) : text[at];
      const move = state.moves?.get(character) ?? advance(state, character);
      if (move === undefined) return false;
      ({ state } = move);
    }
    return state.mayEnd;
  };
}

/** Schemas that were tried only with Java or .NET escape punctuation that needs none, and can mean only the character. */
function withoutIdleEscapes(pattern: string): string {
  return pattern.replace(/\\(.)/gs, (pair, character) => (/[ !"#$%&',/:;<=>@_`~]/.test(character) ? character : pair));
}

function countOf(token: string): [min: number, max: number] | undefined {
  const [, min, comma, max] = COUNT.exec(token) ?? [];
  if (min === undefined) return SIGNS[token];
  if (max && Number(max) < Number(min)) throw new SyntaxError(`the count ${token} is in the wrong order`);
  return [Number(min), comma && !max ? Infinity : Number(max || min)];
}

function expressionOf(tokens: readonly string[], expressions: Expressions<Test>): State<Test> {
  const tests = new Map<string, Test>();
  let at = 0;
  function group(): State<Test> {
    const branches: State<Test>[][] = [[]];
    for (let token = tokens[at++]; token !== undefined && token !== ')'; token = tokens[at++]) {
      const pieces = branches[branches.length - 1];
      const count = countOf(token);
      if (token === '|') branches.push([]);
      else if (token === '(') pieces.push(group());
      else if (count) pieces.push(expressions.repeat(pieces.pop() as State<Test>, ...count));
      else {
        if (!tests.has(token)) tests.set(token, characterTest(token));
        pieces.push(expressions.term(tests.get(token) as Test));
      }
    }
    return expressions.group(
      'choice',
      branches.map((pieces) => expressions.group('sequence', pieces)),
    );
  }
  return group();
}

function characterTest(token: string): Test {
  if (!/^[\\[.]/.test(token)) return (character) => character === token;
  const test = compile(token);
  const known = new Map<string, boolean>();
  return (character) => {
    const fits = known.get(character) ?? test(character);
    if (known.size < 4096) known.set(character, fits);
    return fits;
  };
}
