// Damaged documents through each parser. RUNS sets how many of each kind, and SEED which.
import { BindingError, createContext, define, fromJson, t, unmarshal } from 'treebind';
import { parseBindings } from 'treebind/bindings';
import { lenientParser } from 'treebind/lenient';
import { parseSchema, validateDocument } from 'treebind/schema';
import { parseXml } from 'treebind/xml';
import { judge } from './support/libxml2';
import { mutants, RUNS } from './support/mutants';
import * as SAMPLES from './support/mutation-samples';

jest.setTimeout(120_000 + RUNS * 100);

/** The value of a call, or its issues. Any other error fails the test, as does one that was only passed off as the user's. */
function outcome(input, call) {
  try {
    return { value: call() };
  } catch (error) {
    if (
      error instanceof BindingError &&
      error.issues.length > 0 &&
      error.issues.every(({ code }) => code !== 'callback')
    )
      return { issues: error.issues };
    throw new Error(`${JSON.stringify(String(input))} let this escape: ${(error.cause ?? error).stack}`);
  }
}

/** The outcome of each input. After each failure, a sound input must give what it gave at first. */
function outcomes(inputs, sound, call) {
  const first = JSON.stringify(call(sound), shown);
  return inputs.map((input) => {
    const result = outcome(input, () => call(input));
    if (result.issues && JSON.stringify(call(sound), shown) !== first) throw new Error(`${input} left state behind`);
    return result;
  });
}

const shown = (_, value) => (typeof value === 'bigint' ? Number(value) : value);

const Line = define.unchecked(class {}, {
  properties: {
    sku: { type: t.string, xml: { as: 'attribute' } },
    n: t.union([t.int, t.boolean]),
    price: t.optional(t.decimal),
  },
});
const Order = define.unchecked(class {}, {
  xml: { root: 'order', namespace: 'urn:o' },
  properties: { placed: t.optional(t.date), line: t.array(Line), notes: t.optional(t.unknown) },
});

describe('JSON', () => {
  const inputs = mutants(SAMPLES.JSON_TEXTS, SAMPLES.JSON_PIECES, RUNS * 5);
  const byPlatform = (text) => {
    try {
      return JSON.stringify(JSON.parse(text));
    } catch {
      return undefined;
    }
  };

  test('verdicts and values are those of JSON.parse', () => {
    const results = outcomes(inputs, SAMPLES.JSON_TEXTS[0], (text) => fromJson(text));
    const differing = inputs.filter((text, at) => {
      // JSON.parse makes Infinity or zero of a number that a double cannot hold, where treebind has an issue.
      if (results[at].issues?.every(({ code }) => code !== 'syntax')) return !/\d[eE][-+]?\d{3}/.test(text);
      return JSON.stringify(results[at].value, shown) !== byPlatform(text);
    });
    expect(differing).toEqual([]);
    expect(new Set(results.map(({ issues }) => !issues)).size).toBe(2);
  });

  test('a typed read, which skips and reads in place, has the same verdict on syntax', () => {
    const results = outcomes(inputs, SAMPLES.JSON_TEXTS[0], (text) => fromJson(text, Order));
    const isSyntax = (at) => results[at].issues?.some(({ code }) => code === 'syntax' || code === 'limit') ?? false;
    expect(inputs.filter((text, at) => isSyntax(at) === (byPlatform(text) !== undefined))).toEqual([]);
  });
});

describe('XML', () => {
  const inputs = mutants(SAMPLES.XML_TEXTS, SAMPLES.XML_PIECES, RUNS * 5);
  const results = outcomes(inputs, SAMPLES.XML_TEXTS[0], (text) => parseXml(text));

  test('verdicts are those of libxml2', () => {
    const [faults] = judge([{ documents: inputs }]);
    const differing = inputs
      .map((text, at) => ({ text, ours: results[at].issues?.[0].message, theirs: faults[at] ?? undefined }))
      .filter(({ ours, theirs }) => !ours !== !theirs)
      .filter((found) => !SAMPLES.KNOWN_DIFFERENCES.some((known) => known(found)));
    expect(differing.slice(0, 12)).toEqual([]);
    expect(new Set(faults.map(Boolean)).size).toBe(2);
  });

  test('a typed read accepts nothing ill-formed, and calls nothing else so', () => {
    const typed = outcomes(inputs, SAMPLES.XML_TEXTS[0], (text) => unmarshal(text, Order));
    const differs = (at) =>
      results[at].issues ? !typed[at].issues : typed[at].issues?.some(({ code }) => code === 'syntax');
    expect(inputs.filter((_, at) => differs(at))).toEqual([]);
  });

  test('the lenient parser tells of a repair wherever it accepts what is ill-formed', () => {
    const silent = inputs.filter((text, at) => {
      let told = 0;
      const { issues } = outcome(text, () => parseXml(text, { parser: lenientParser, onIssue: () => void told++ }));
      return results[at].issues ? !issues && told === 0 : issues || told > 0;
    });
    expect(silent).toEqual([]);
  });

  test('damaged bytes are refused or read', () => {
    const bytes = inputs.slice(0, RUNS).map((text, at) => {
      const encoded = Buffer.from(`\ufeff${text}`, at % 2 ? 'utf16le' : 'utf8');
      encoded[(at * 7) % encoded.length] = at % 256;
      return encoded;
    });
    expect(
      outcomes(bytes, SAMPLES.XML_TEXTS[0], (input) => parseXml(input)).some(
        ({ issues }) => issues?.[0].code === 'encoding',
      ),
    ).toBe(true);
  });
});

describe('schemas', () => {
  const use = (document) => (text) => {
    const context = createContext({ bindings: [parseSchema(text)] });
    const value = context.unmarshal(document);
    return [context.toJson(value), context.marshal(value)];
  };

  test.each([
    ['an XSD', SAMPLES.XSD, SAMPLES.XSD_PIECES, SAMPLES.XSD_DOCUMENT],
    ['a DTD', SAMPLES.DTD, SAMPLES.DTD_PIECES, SAMPLES.DTD_DOCUMENT],
  ])('%s that is damaged is refused or works', (_, schema, pieces, document) => {
    const results = outcomes(mutants([schema], pieces, Math.ceil(RUNS / 3)), schema, use(document));
    expect(new Set(results.map(({ issues }) => !issues)).size).toBe(2);
  });

  test('verdicts on validity are those of libxml2', () => {
    const schema = parseSchema(SAMPLES.XSD);
    const documents = mutants([SAMPLES.XSD_DOCUMENT], SAMPLES.VALUE_PIECES, RUNS * 3);
    const [faults] = judge([{ xsd: SAMPLES.XSD, documents }]);
    const differing = documents
      .map((text, at) => ({
        text,
        ours: outcome(text, () => validateDocument(text, schema)).value.issues[0]?.message,
        theirs: faults[at] ?? undefined,
      }))
      .filter(({ ours, theirs }) => !ours !== !theirs)
      .filter((found) => !SAMPLES.KNOWN_DIFFERENCES.some((known) => known(found)));
    expect(differing.slice(0, 12)).toEqual([]);
  });
});

test('a damaged path is refused or works, in a mapping and in a query', () => {
  const paths = mutants(SAMPLES.PATHS, SAMPLES.PATH_PIECES, RUNS * 2);
  const context = createContext({ namespaces: { 'urn:p': 'p' } });
  const mappings = outcomes(paths, SAMPLES.PATHS[0], (path) => {
    const Holder = define.unchecked(class {}, {
      xml: { root: 'r' },
      properties: { v: { type: t.string, xml: { path } } },
    });
    const xml = context.marshal(Object.assign(new Holder(), { v: 'x' }));
    return outcome(path, () => context.unmarshal(xml, Holder).v);
  });
  expect(paths.filter((_, at) => mappings[at].value && mappings[at].value.value !== 'x')).toEqual([]);
  outcomes(paths, 'line[1]/@sku', (path) => {
    const order = unmarshal(SAMPLES.XML_TEXTS[0], Order);
    context.setValueByXPath(order, path, context.getValueByXPath(order, path) ?? 'x');
    return order;
  });
});

test.each(Object.entries(SAMPLES.BINDINGS))('damaged bindings are refused or work: %s', (_, text) => {
  const results = outcomes(mutants([text], SAMPLES.BINDINGS_PIECES, Math.ceil(RUNS / 2)), text, (input) => {
    const context = createContext({ bindings: [parseBindings(input)] });
    const value = context.unmarshal('<po id="7"><items><item>a</item></items></po>');
    return [context.toJson(value), context.marshal(value)];
  });
  expect(new Set(results.map(({ issues }) => !issues)).size).toBe(2);
});
