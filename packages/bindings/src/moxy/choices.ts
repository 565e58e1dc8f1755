// The kinds of <java-attribute> that need a type of their own.
import { type Fields, setOwn, simpleName } from '@treebind/core';
import { adapterOf, type Mapped, node, type Site, unbound } from './nodes';
import type { Tag } from './tag';
import { clarkName, functionName, group, stated } from './translation';

function define(definition: Fields, tag: Tag, site: Site, suffix = ''): string {
  return site.translation.add('definitions', site.definition + suffix, definition, tag);
}

/** Adds an option under its name, or under a numbered one where another option has that. Types that share an element become a union. */
function addOption(options: Fields, name: string, option: Fields): void {
  const local = name.replace(/^\{.*\}/, '');
  const twin = Object.hasOwn(options, local) ? (options[local] as Fields) : undefined;
  if (twin && JSON.stringify(twin.xml) === JSON.stringify(option.xml) && !(option.xml as Fields).substitution) {
    twin.type = `${twin.type} | ${option.type}`;
    return;
  }
  let key = local;
  for (let number = 2; Object.hasOwn(options, key); number++) key = `${local}${number}`;
  setOwn(options, key, stated(option));
}

export function choiceOfElements(tag: Tag, site: Site): Mapped {
  const [refers, list, joins] = [tag.flag('xml-idref'), tag.flag('xml-list'), tag.children('xml-join-nodes')];
  if (joins.length > 0) return unbound(tag, 'a choice of join nodes has no mapping here');
  const elements = tag.children('xml-element');
  // The steps that all paths start with stand around the choice.
  const paths = elements.map(
    (element) =>
      element
        .get('xml-path')
        ?.replace(/\/text\(\)$/, '')
        .match(/(?:[^/[]|\[[^\]]*\])+/g) ?? [],
  );
  const around = (paths[0] ?? []).slice(0, -1);
  const isShared = paths.every(
    (steps) => steps.slice(0, -1).join('/') === around.join('/') && !steps.at(-1)?.startsWith('@'),
  );
  if (!isShared) return unbound(tag, 'the options of a choice must be elements of one parent');
  const options: Fields = {};
  for (const [at, element] of elements.entries()) {
    const { item = 'unknown', xml, refers: own } = node(element, { ...site, nulls: {} }, 'element');
    const adapter = element.child('xml-java-type-adapter');
    const type = adapter ? adapterOf(adapter, site.translation) : item;
    const [path, name] = [paths[at].at(-1), (xml?.name as string | undefined) ?? site.key];
    const isList = list || xml?.list;
    const settings = {
      ...xml,
      as: undefined,
      nulls: undefined,
      path,
      name: path ? undefined : name,
      list: isList || undefined,
    };
    const nilable = xml?.nulls === 'always' ? `${type} | null` : type;
    addOption(options, path?.replace(/\[.*|^.*:/g, '') ?? name, {
      type: isList ? `${type}[]` : nilable,
      refers: refers || own || undefined,
      xml: group(settings),
    });
  }
  return { item: define({ options }, tag, site), xml: { path: around.length > 0 ? around.join('/') : undefined } };
}

/** A reference to a class stands for its root element and those of its subtypes; one to a name, for that element and its substitutes. */
function referenceOptions(references: readonly Tag[], site: Site): Fields {
  const { translation } = site;
  const options: Fields = {};
  for (const reference of references) {
    const type = translation.typeOf(reference) ?? 'unknown';
    const name = clarkName(reference, site.key) as string;
    if (type !== 'unknown') {
      addOption(options, simpleName(type), { type, xml: { substitution: true } });
      continue;
    }
    const names = new Set([name.replace(/^\{\}/, '')]);
    for (const head of names)
      for (const element of translation.elements) if (element.head === head) names.add(element.name);
    for (const own of names) {
      const declared = translation.elements.find((element) => element.name === own);
      addOption(options, own, {
        type: declared?.type ?? 'unknown',
        xml: stated({ name: own[0] === '{' ? own : `{}${own}`, default: declared?.default }),
      });
    }
  }
  return options;
}

export function elementReferences(tag: Tag, site: Site): Mapped {
  const isOne = tag.name === 'xml-element-ref';
  const [text, required] = [tag.flag('xml-mixed'), (isOne && tag.flag('required')) || undefined];
  const type = isOne ? site.translation.typeOf(tag) : 'unknown';
  if (!text && type !== 'unknown' && (type !== undefined || tag.get('name') === undefined))
    return { item: type, required, xml: { substitution: true } };
  return {
    item: define({ options: referenceOptions(isOne ? [tag] : tag.children('xml-element-ref'), site), text }, tag, site),
    required,
  };
}

export function anyElement(tag: Tag, site: Site): Mapped {
  const references = tag.child('xml-element-refs');
  const options = referenceOptions(references?.children('xml-element-ref') ?? [], site);
  const text = tag.flag('xml-mixed') || references?.flag('xml-mixed');
  return {
    item: define({ options, text, any: tag.flag('lax') ? 'lax' : 'skip' }, tag, site),
    xml: { path: tag.get('xml-path') },
  };
}

export function joinNodes(tag: Tag, site: Site): Mapped {
  const joins = tag
    .children('xml-join-node')
    .map((join) => ({ path: join.need('xml-path'), target: join.need('referenced-xml-path') }));
  const [target, isList] = [site.translation.typeOf(tag), tag.get('container-type') !== undefined];
  if (joins.length === 1 && (isList || target === undefined))
    return { item: target, refers: true, xml: { path: joins[0].path } };
  if (isList) return unbound(tag, 'a list cannot have several join nodes here');
  const keys = Object.fromEntries(joins.map(({ path, target: key }) => [key, { xml: { path } }]));
  return { item: target, refers: true, keys, xml: { path: '.' } };
}

export function transformation(tag: Tag, site: Site): Mapped {
  const [reader, writers] = [tag.child('xml-read-transformer'), tag.children('xml-write-transformer')];
  const nameOf = (transformer: Tag | undefined): string | undefined =>
    functionName(transformer?.get('transformer-class') ?? transformer?.get('method'));
  const [read, isRequired] = [nameOf(reader), tag.flag('optional') === false];
  if (read === undefined && writers.length === 0)
    return unbound(tag, 'the transformation names no transformer class and no method');
  const write = Object.fromEntries(writers.map((writer) => [writer.need('xml-path'), nameOf(writer) ?? '@']));
  const item = define({ read, write }, tag, site);
  return {
    type: isRequired ? item : `${item}?`,
    xml: { path: '.', ...(!reader && { only: 'output' }) },
  };
}
