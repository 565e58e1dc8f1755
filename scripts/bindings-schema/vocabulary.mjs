// The JSON Schema of bindings files. Keywords that start with x- say how a setting is spelled in XML.

const text = (description, more) => ({ type: 'string', description, ...more });
const flag = (description) => ({ type: 'boolean', description });
const number = (description) => ({ type: 'number', description });
const count = (description) => ({ type: 'integer', minimum: 0, description });
const bound = (description) => ({ type: ['string', 'number'], description });
const choice = (values, description) => ({ enum: values, description });
const ref = (name) => ({ $ref: `#/definitions/${name}` });
const linked = (node) => ({
  ...node,
  description: `${node.description} With @ before it, a name from the context.`,
  'x-linked': true,
});
const literal = (description) => ({ type: ['string', 'number', 'boolean'], description, 'x-literal': true });
const STRING = { type: 'string' };
const list = (element, description, items = STRING) => ({ type: 'array', description, items, 'x-element': element });
const table = (element, description, values = STRING) => ({
  type: 'object',
  description,
  additionalProperties: values,
  'x-element': element,
});
const settings = (description, properties, more) => ({
  type: 'object',
  description,
  additionalProperties: false,
  properties,
  ...more,
});

const versions = {
  since: number('The first version that has it.'),
  until: number('The first version that no longer has it.'),
};
const tags = table('tag', 'Anything of your own, for strategies to see.', literal());

const valueConventions = {
  nulls: choice(
    ['omit', 'write', 'always'],
    'Whether null is left out, or written also where a property is merely optional, or always written, for undefined too.',
  ),
  bytes: choice(['base64', 'base64url', 'hex', 'array', 'signedArray'], 'How bytes are spelled.'),
  dates: linked(choice(['iso', 'epochMillis', 'epochSeconds', 'date', 'time'], 'How dates are spelled.')),
};

const conventions = {
  ...valueConventions,
  access: linked(
    choice(
      ['declared', 'fields', 'properties'],
      'Whether only declared properties are bound, also own fields, or also accessors.',
    ),
  ),
  naming: linked(
    choice(
      ['identity', 'camelCase', 'PascalCase', 'snake_case', 'UPPER_SNAKE_CASE', 'kebab-case', 'dot.case', 'Title Case'],
      'Gives the names that nothing states.',
    ),
  ),
  order: {
    type: ['string', 'array'],
    items: STRING,
    'x-words': ['declared', 'alphabetical', 'reversed', 'subclassFirst'],
    description: 'The order of writing: declared, alphabetical, reversed, subclassFirst, or a list of properties.',
  },
  caseInsensitive: flag('Reads names whatever their case.'),
};

const shared = {
  ...valueConventions,
  type: text('Its type, such as int, date?, Line[] or map<string, decimal>.'),
  name: text('Its name in documents.'),
  readName: text('The name to read, where it differs.'),
  writeName: text('The name to write, where it differs.'),
  aliases: list('alias', 'More names that reading accepts.'),
  transient: flag('Keeps it out of documents.'),
  only: choice(['input', 'output'], 'Has it only read, or only written.'),
  flatten: {
    type: ['boolean', 'string'],
    description:
      "Puts the properties of the object that it holds among its holder's. A string is put before their names.",
  },
  rest: flag('Has this record or map keep what no other property takes.'),
};

const placement = {
  as: choice(['element', 'attribute', 'text', 'attributes'], 'The kind of node that holds it.'),
  name: text('Its local name. For a list, the name of each item.'),
  namespace: text('Its namespace. Empty means none.'),
  wrapper: text('The name of an element to put around it.'),
  path: text("Its place as a path from its class's element, such as a/b/@c."),
};

const form = (nodes) => choice(['qualified', 'unqualified'], `Whether its ${nodes} are in its namespace.`);

const classSettings = {
  ...conventions,
  ...versions,
  subtypes: {
    ...table('subtype', 'The subclasses that documents may name, by those names.'),
    type: ['object', 'array'],
    items: STRING,
  },
  typeName: text('Its name among the subtypes of its ancestors.'),
  tag: text('The JSON key that has the name of the subtype.'),
  fallback: text('The class to read where a document names none or one that is not known.'),
  abstract: flag('Refuses an instance of this very class.'),
  transient: flag('Keeps every property that holds this class out of documents.'),
  tags,
  views: table('view', 'Parts of its objects by name, for the view option.', ref('view')),
  creator: ref('creator'),
  adapter: text("The name, among the context's adapters, of the type that binds its instances."),
  typeArguments: list('typeArgument', 'The type arguments that it gives a generic parent.'),
  virtualAccess: ref('virtualAccess'),
  json: ref('typeJson'),
  xml: ref('typeXml'),
  pick: text('With @ before it, the function of the context that picks the class to read.'),
};

const properties = table('property', 'The mapping of each property, by its name in the class.', ref('property'));

const definitions = {
  type: settings('The mapping of one class.', {
    complete: flag('Ignores what decorators and define say of the class.'),
    dynamic: flag(
      'Has a class made for it if the context has none, even where its name is near to one that the context has.',
    ),
    extends: text('The parent of the class that is made for it.'),
    ...classSettings,
    properties,
  }),
  package: settings('What holds for the types of a package, unless a class says otherwise.', classSettings),
  object: settings('The mapping of a plain object.', { ...classSettings, properties }),
  definition: settings('A type that an expression cannot spell.', {
    type: text('The type that it narrows or stands for.'),
    facets: ref('facets'),
    values: list('member', 'The values of an enum.', literal()),
    wire: table('wire', 'What to write for each value of an enum.', literal()),
    aliases: table('alias', 'More spellings that reading accepts, with their values.', literal()),
    fallback: literal('The value to read for a spelling that is not known.'),
    options: table('option', 'The options of a choice, by name.', ref('property')),
    text: flag('Has a choice take text.'),
    any: choice(['skip', 'lax', 'strict'], 'Has a choice take any other element.'),
    object: ref('object'),
    ref: text('The class that it refers to.'),
    keys: table('key', 'Where each part of the key of a reference goes.', ref('property')),
    read: text('With @ before it, the function that makes a value from the texts at some paths.'),
    write: table('write', 'For each path, the function that gives its text.'),
  }),
  creator: settings('Makes instances from the values of properties.', {
    args: {
      type: 'array',
      items: STRING,
      'x-words': [],
      description: 'The properties whose values are the arguments, in order.',
    },
    factory: text('A static method to call in place of the constructor.'),
    bare: flag('Makes instances without running the constructor.'),
  }),
  virtualAccess: settings('The methods that reach virtual properties by name.', {
    get: text('Gives a value.'),
    set: text('Sets a value.'),
  }),
  view: settings(
    'A part of an object.',
    {
      paths: list('path', 'Paths of property names, such as customer.address.city.'),
      depth: count('How many levels of objects it has.'),
    },
    { type: ['object', 'array'], items: STRING },
  ),
  typeJson: settings('How the class appears in JSON.', {
    ...conventions,
    wrapper: flag('Tells subtypes apart by an object around each.'),
    omitOwnTag: flag('Writes no tag for a value of the very class that is expected where it stands.'),
  }),
  typeXml: settings('How the class appears in XML.', {
    ...conventions,
    root: text('The name of its element where it is the root of a document.'),
    rootNamespace: text('The namespace of its root element, where it differs from that of its children.'),
    namespace: text('The namespace of its root element and child elements. Empty means none.'),
    elementForm: form('child elements'),
    attributeForm: form('attributes'),
    namespaces: table('prefix', 'Prefixes by namespace URI.'),
    typeName: text('Its name in xsi:type.'),
    discriminator: text('The path of the node that tells subtypes apart, such as @kind.'),
  }),
  property: settings(
    'The mapping of one property. In JSON, a string stands for the type alone.',
    {
      ...shared,
      ...versions,
      name: text('Its name in both formats.', { 'x-attribute': 'wireName' }),
      tags,
      get: text('The method that gives its value.'),
      set: text('The method that sets its value.'),
      virtual: flag("Reaches it through its class's virtualAccess methods."),
      id: {
        type: ['boolean', 'string'],
        description:
          'Makes it the id by which references refer to its object, a part of one, or one that is unique in the whole document.',
      },
      version: flag('Makes it the version of its object, which a unit of work checks and raises.'),
      refers: flag('Writes the objects that it holds as their ids.'),
      keys: table('key', 'With refers, where each part of a composite key goes.', ref('property')),
      itemType: text('Replaces the type of its value, or of each item where the class has it as a collection.'),
      required: flag('Overrides what its type says of whether it may be absent.'),
      initial: literal('The value that is read and written where it has none.'),
      default: literal('What it is until it is set, which is not written. For a list, "[]".'),
      replace: flag('Drops all that earlier sources and parent classes say of the property.'),
      inverse: text('Fills it with the object whose property of this name holds its own.'),
      facets: ref('facets'),
      json: ref('propertyJson'),
      xml: ref('propertyXml'),
    },
    { type: ['object', 'string'] },
  ),
  propertyJson: settings('How the property appears in JSON.', shared),
  propertyXml: settings('How the property appears in XML.', {
    ...shared,
    ...placement,
    cdata: flag('Writes its text as a CDATA section.'),
    list: flag('Writes a list as one element whose text has the items.'),
    nillable: flag('Writes null as an element with xsi:nil.'),
    nullAs: choice(['nil', 'empty'], 'What stands for null.'),
    emptyIsNull: flag('Whether an empty element or attribute is read as null.'),
    replace: flag('Drops the XML settings that earlier sources gave the property.'),
    default: text('The text that an empty element or attribute stands for.'),
    schemaType: choice(
      ['base64Binary', 'hexBinary', 'dateTime', 'date', 'time', 'gYearMonth', 'gYear', 'gMonthDay', 'gMonth', 'gDay'],
      'How bytes or a date are spelled.',
    ),
    substitution: flag("Names each element by the root element of its value's class."),
    nameFrom: text('Names each element by this property of its value.'),
    also: list('also', 'More places that it is written to.', ref('placement')),
    mimeType: text('The media type that its bytes have as an attachment.'),
    inline: flag('Keeps its bytes in the document.'),
  }),
  placement: settings('Where a value stands in XML.', placement),
  facets: settings('Constraints on the values of the property.', {
    min: bound('The least value.'),
    max: bound('The greatest value.'),
    minExclusive: bound('Values must be above this.'),
    maxExclusive: bound('Values must be below this.'),
    length: count('The exact number of characters, bytes or items.'),
    minLength: count('The least number of characters, bytes or items.'),
    maxLength: count('The greatest number of characters, bytes or items.'),
    pattern: text('A JavaScript regular expression that the whole text must match.'),
    totalDigits: count('The most digits in all.'),
    fractionDigits: count('The most digits after the point.'),
  }),
};

export const schema = {
  $schema: 'http://json-schema.org/draft-07/schema#',
  $id: 'urn:treebind:bindings',
  title: 'treebind bindings',
  ...settings('Mappings that stand apart from the classes.', {
    $schema: text('Where an editor finds this schema.', { 'x-json-only': true }),
    version: { type: 'integer', enum: [1], description: 'The version of the format.' },
    types: table('type', 'The mapping of each class, by the name that the context gives the class.', ref('type')),
    packages: table(
      'package',
      'What holds for the types of a package, such as shop, or of it and those below, shop.*.',
      ref('package'),
    ),
    definitions: table('definition', 'Types by name.', ref('definition')),
    elements: table('element', 'The types of root elements that no class has, by name or {uri}name.'),
  }),
  required: ['version'],
  definitions,
};

/** A setting that also takes null, which clears it, and where it is linked, a name from the context. */
function widened({ 'x-linked': isLinked, ...node }) {
  if (node.enum)
    return isLinked
      ? { description: node.description, anyOf: [{ enum: [...node.enum, null] }, { type: 'string', pattern: '^@' }] }
      : { ...node, enum: [...node.enum, null] };
  return node.type ? { ...node, type: [node.type, 'null'].flat() } : node;
}

const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));

/** The schema as JSON documents are checked against it. */
export const jsonSchema = {
  ...schema,
  definitions: mapValues(definitions, (definition) =>
    widened({ ...definition, properties: mapValues(definition.properties, widened) }),
  ),
};
