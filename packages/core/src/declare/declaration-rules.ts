import { NAMINGS } from '../model/naming';
import { MOMENT_FORMS } from '../scalars/moments';
import { BYTE_SPELLINGS, DATE_SPELLINGS } from '../scalars/spellings';
import { type Facets, isTypeNode } from '../types/type';
import { VIEW_SETTINGS_RULE } from '../views/view';
import type { Conventions, ValueConventions, XmlConventions } from './conventions';
import type { TypeDeclaration } from './declaration';
import type { PropertyDeclaration, SharedPropertySettings, XmlPlacement } from './property-settings';
import {
  anything,
  callback,
  choice,
  count,
  either,
  flag,
  list,
  number,
  Rule,
  type Rules,
  table,
  text,
  texts,
} from './rules';

const nameOrFunction = either(text, callback);
const form = choice('qualified', 'unqualified');
const type = new Rule('a t type', isTypeNode);

export const FACET_RULES: Rules<Facets> = {
  min: anything,
  max: anything,
  minExclusive: anything,
  maxExclusive: anything,
  length: count,
  minLength: count,
  maxLength: count,
  pattern: either(text, new Rule('a RegExp', (value) => typeof (value as RegExp).test === 'function')),
  totalDigits: count,
  fractionDigits: count,
};

const VALUE_RULES: Rules<ValueConventions> = {
  nulls: choice('omit', 'write', 'always'),
  bytes: choice(...Object.keys(BYTE_SPELLINGS)),
  dates: either(choice(...Object.keys(DATE_SPELLINGS)), type),
};

export const CONVENTION_RULES: Rules<Conventions> = {
  ...VALUE_RULES,
  access: either(choice('declared', 'fields', 'properties'), callback),
  naming: either(choice(...Object.keys(NAMINGS)), callback),
  order: either(choice('declared', 'alphabetical', 'reversed', 'subclassFirst'), texts),
  caseInsensitive: flag,
};

export const XML_CONVENTION_RULES: Rules<XmlConventions> = {
  ...CONVENTION_RULES,
  namespace: text,
  elementForm: form,
  attributeForm: form,
  namespaces: table,
};

const SHARED_RULES: Rules<SharedPropertySettings> = {
  ...VALUE_RULES,
  name: text,
  readName: text,
  writeName: text,
  aliases: texts,
  transient: flag,
  only: choice('input', 'output'),
  flatten: either(flag, text),
  rest: flag,
};

export const PLACEMENT_RULES: Rules<XmlPlacement> = {
  as: choice('element', 'attribute', 'text', 'attributes'),
  name: text,
  namespace: text,
  wrapper: text,
  path: text,
};

export const PROPERTY_RULES: Rules<PropertyDeclaration> = {
  ...SHARED_RULES,
  type: anything,
  facets: FACET_RULES,
  since: number,
  until: number,
  tags: table,
  get: nameOrFunction,
  set: nameOrFunction,
  virtual: flag,
  id: either(flag, choice('part', 'document')),
  version: flag,
  refers: flag,
  keys: table,
  itemType: anything,
  required: flag,
  initial: anything,
  default: anything,
  replace: flag,
  inverse: text,
  json: { ...SHARED_RULES, type: anything },
  xml: {
    ...SHARED_RULES,
    ...PLACEMENT_RULES,
    type: anything,
    cdata: flag,
    list: flag,
    nillable: flag,
    nullAs: choice('nil', 'empty'),
    emptyIsNull: flag,
    replace: flag,
    default: text,
    schemaType: choice('base64Binary', 'hexBinary', ...MOMENT_FORMS),
    substitution: flag,
    nameFrom: text,
    also: list,
    mimeType: text,
    inline: flag,
  },
};

export const TYPE_RULES: Rules<TypeDeclaration> = {
  ...CONVENTION_RULES,
  subtypes: either(list, table, callback),
  typeName: text,
  tag: text,
  pick: callback,
  fallback: nameOrFunction,
  abstract: flag,
  since: number,
  until: number,
  transient: flag,
  tags: table,
  views: new Rule(
    `for each name, ${VIEW_SETTINGS_RULE.expected}`,
    (views) => table.test(views) && Object.values(views as object).every(VIEW_SETTINGS_RULE.test),
  ),
  creator: { args: texts, factory: nameOrFunction, bare: flag },
  adapter: either(type, text),
  typeArguments: list,
  virtualAccess: { get: text, set: text },
  json: { ...CONVENTION_RULES, wrapper: flag, omitOwnTag: flag },
  xml: { ...XML_CONVENTION_RULES, root: text, rootNamespace: text, typeName: text, discriminator: text },
  properties: table,
};
