import { type Fields, quote, setOwn } from '@treebind/core';
import type { Places } from '../places';
import { qualify, typeExpression } from './java-types';
import type { Tag } from './tag';

/** A global element of an `xml-registry`. */
export interface ElementDeclaration {
  readonly name: string;
  readonly type: string;
  readonly head: string | undefined;
  readonly default: string | undefined;
}

/** The native document that is being built, and what its parts need to know of the whole. */
export class Translation {
  readonly sections: Record<'types' | 'packages' | 'definitions' | 'elements', Fields> = {
    types: {},
    packages: {},
    definitions: {},
    elements: {},
  };
  readonly packageName: string;
  readonly namespace: string;
  readonly declared = new Set<string>();
  /** By the Java type that they are for, as it is written. */
  readonly adapters = new Map<string, string>();
  readonly schemaTypes = new Map<string, Tag>();
  readonly elements: ElementDeclaration[] = [];
  private readonly places: Places;

  constructor(packageName: string, namespace: string, places: Places) {
    this.namespace = namespace;
    this.packageName = packageName;
    this.places = places;
  }

  qualify(name: string): string {
    return qualify(name.trim(), this.packageName);
  }

  /** The type that an attribute of a tag names. */
  typeOf(tag: Tag | undefined, attribute = 'type'): string | undefined {
    const name = tag?.get(attribute);
    const type = name === undefined ? undefined : typeExpression(name, this.packageName, this.declared);
    if (name !== undefined && type === undefined) tag?.fault(`${quote(name)} is no name of a Java type`);
    return type;
  }

  /** Adds settings to an entry, and gives its name. */
  add(section: 'types' | 'packages' | 'definitions', name: string, settings: Fields, tag: Tag): string {
    const entries = this.sections[section];
    if (!Object.hasOwn(entries, name)) this.note([section, name], tag);
    setOwn(entries, name, { ...(Object.hasOwn(entries, name) ? (entries[name] as Fields) : {}), ...stated(settings) });
    return name;
  }

  note(keys: readonly string[], tag: Tag): void {
    this.places.note(keys, tag.offset);
  }
}

/** Settings without those that say nothing. */
export function stated(settings: Fields): Fields {
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/** The same, or undefined where nothing is left. */
export function group(settings: Fields): Fields | undefined {
  return Object.keys(stated(settings)).length > 0 ? stated(settings) : undefined;
}

/** A name with its namespace in it, so that the namespace holds for nothing else. */
export function clarkName(tag: Tag, fallback?: string): string | undefined {
  const [name = fallback, namespace] = [tag.get('name'), tag.get('namespace')];
  return namespace === undefined || name === undefined ? name : `{${namespace}}${name}`;
}

export function tagsOf(tag: Tag): Fields | undefined {
  const entries = tag.listed('xml-properties').map((entry) => {
    const [value = '', type = ''] = [entry.get('value'), entry.get('value-type')];
    return [
      entry.need('name'),
      /Boolean$/.test(type)
        ? value === 'true'
        : /(Integer|Short|Byte|Double|Float)$/.test(type) && Number.isFinite(Number(value))
          ? Number(value)
          : value,
    ];
  });
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}

export function functionName(name: string | undefined): string | undefined {
  return name === undefined ? undefined : `@${name}`;
}
