// The documents of a schema, one for each namespace. Names are given last, once all that documents need are known.
import { quote, refuse, type XmlElementNode } from '@treebind/core';
import { stringifyXml, XML_NAMESPACE, XSD_NAMESPACE } from '@treebind/xml';
import { takeName } from '../identity';

/** A named part of a schema. Its kinds have names of their own, but simple and complex types share theirs. */
export interface Component {
  readonly tag: string;
  readonly namespace: string;
  /** The name that it should have, and whether it must. */
  readonly wish: () => readonly [name: string, isExact: boolean];
  readonly content: () => Markup;
}

/** A function is given the way to spell a name in the file at hand. */
type Value =
  string | false | undefined | Component | ((qualify: (name: string, namespace: string) => string) => string);

export interface Markup {
  readonly tag: string;
  readonly attributes: { readonly [name: string]: Value };
  readonly children: readonly Markup[];
}

export function xs(tag: string, attributes: Markup['attributes'] = {}, children: readonly Markup[] = []): Markup {
  return { tag, attributes, children };
}

const ORDER = ['element', 'complexType', 'simpleType', 'group', 'attribute', 'attributeGroup'];

/** `preferred` has prefixes by namespace. The first component is of the main file, which imports all others. */
export function printFiles(
  components: readonly Component[],
  preferred: ReadonlyMap<string, string>,
): Record<string, string> {
  const names = nameComponents(components);
  const namespaces = [...new Set(components.map(({ namespace }) => namespace))];
  const [takenFiles, takenPrefixes] = [new Set<string>(), new Set(['xs'])];
  const files = new Map(namespaces.map((uri) => [uri, `${takeName(wordOf(uri), takenFiles)}.xsd`]));
  const prefixes = new Map([[XML_NAMESPACE, 'xml']]);
  const prefixOf = (uri: string): string => {
    if (!prefixes.has(uri))
      prefixes.set(uri, takeName(preferred.get(uri) || wordOf(uri).replace(/^xml/, 'ns'), takenPrefixes));
    return prefixes.get(uri) as string;
  };

  function print(namespace: string): string {
    const used = new Set(namespace === namespaces[0] ? namespaces : []);
    const declared: Record<string, string> = { xs: XSD_NAMESPACE };
    const qualify = (name: string, uri: string): string => {
      used.add(uri);
      if (uri && uri !== XML_NAMESPACE) declared[prefixOf(uri)] = uri;
      return uri ? `${prefixOf(uri)}:${name}` : name;
    };
    const spell = (value: Exclude<Value, false | undefined>): string =>
      typeof value === 'string'
        ? value
        : typeof value === 'function'
          ? value(qualify)
          : qualify(names.get(value) as string, value.namespace);
    const toNode = ({ tag, attributes, children }: Markup): XmlElementNode => ({
      kind: 'element',
      name: tag,
      namespace: XSD_NAMESPACE,
      prefix: 'xs',
      attributes: Object.entries(attributes).flatMap(([name, value]) =>
        value === undefined || value === false ? [] : [{ name, namespace: '', value: spell(value) }],
      ),
      children: children.map(toNode),
    });
    const body = components
      .filter((component) => component.namespace === namespace)
      .sort((a, b) => ORDER.indexOf(a.tag) - ORDER.indexOf(b.tag))
      .map((component) => {
        const { attributes, children } = component.content();
        return toNode(xs(component.tag, { name: names.get(component), ...attributes }, children));
      });
    const imports = namespaces
      .filter((uri) => uri !== namespace && used.has(uri))
      .map((uri) => xs('import', { namespace: uri || undefined, schemaLocation: files.get(uri) }));
    const root = toNode(
      xs('schema', namespace ? { targetNamespace: namespace, elementFormDefault: 'qualified' } : {}, imports),
    );
    const schema = { ...root, namespaces: declared, children: [...root.children, ...body] };
    return `${stringifyXml({ kind: 'document', root: schema, children: [schema] }, { indent: 2 }).trimEnd()}\n`;
  }

  return Object.fromEntries(namespaces.map((uri) => [files.get(uri), print(uri)]));
}

function nameComponents(components: readonly Component[]): Map<Component, string> {
  const spaces = new Map<string, Set<string>>();
  const exactFirst = [...components].sort((a, b) => Number(b.wish()[1]) - Number(a.wish()[1]));
  return new Map(
    exactFirst.map((component) => {
      const [wish, isExact] = component.wish();
      const space = `${component.tag.replace(/.*Type/, 'type')} ${component.namespace}`;
      const taken = spaces.get(space) ?? new Set();
      spaces.set(space, taken);
      if (isExact && taken.has(wish))
        refuse(
          'mapping',
          `two types would both be ${quote(wish)} in xsi:type; tell them apart with xml.typeName or xml.namespace`,
        );
      return [component, takeName(wish, taken)];
    }),
  );
}

/** The last word of a namespace that is no version, such as `orders` for `urn:acme:orders:v2`. */
function wordOf(uri: string): string {
  if (uri === XML_NAMESPACE) return 'xml';
  const words = uri.toLowerCase().match(/[a-z][a-z\d]*/g) ?? [];
  return words.findLast((word) => !/^(v\d+|xsd|com|org|net)$/.test(word)) ?? 'schema';
}
