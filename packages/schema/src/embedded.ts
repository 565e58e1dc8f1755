// What generated code calls. Its arguments are stored in users' projects, so they have a version.
import {
  type Bindings,
  type Class,
  define,
  describeValue,
  expectedFound,
  GRAMMAR,
  refuse,
  type TypeDeclaration,
} from '@treebind/core';
import { expandedName } from '@treebind/xml';
import { locators } from './components/locators';
import type { SchemaSource } from './load/documents';
import { readSchema } from './parse';
import { SchemaGrammar } from './validate/grammar';

// Unlike an interface, a private alias is spelled out in the declarations of generated code, which thus needs no name for it.
type EmbeddedSchema = {
  /** Maps a class, and holds it to the type that its `xml` settings name. */
  define(owner: Class, declaration: TypeDeclaration): void;
  /** The same for a type without a name, by its place in the schema. */
  define(owner: Class, place: string, declaration: TypeDeclaration): void;
  /** Makes bindings validate their root elements. */
  bindings(bindings: Bindings): Bindings;
};

/** For the code that `treebind compile` writes. The documents are read when a value is first validated. */
export function embedSchema({
  version,
  main,
  documents,
}: {
  readonly version: 1;
  readonly main: readonly string[];
  readonly documents: { readonly [name: string]: string };
}): EmbeddedSchema {
  if (version !== 1)
    refuse(
      'mapping',
      `${expectedFound('generated code of version 1', describeValue(version))}; it takes a later treebind`,
    );
  const sourceAt = (location: string): SchemaSource => ({ location, content: documents[location] });
  const grammar = new SchemaGrammar(() => {
    const { schema } = readSchema(main.map(sourceAt), {
      resolve: ({ location }) => (location === undefined ? undefined : sourceAt(location)),
    });
    return { schema, types: locators(schema) };
  });
  return {
    define(owner: Class, first: string | TypeDeclaration, declaration: TypeDeclaration = first as TypeDeclaration) {
      const { typeName = '', namespace = '' } = declaration.xml ?? {};
      define.unchecked(owner, declaration);
      Object.defineProperty(owner, GRAMMAR, {
        value: { grammar, name: typeof first === 'string' ? first : expandedName({ name: typeName, namespace }) },
      });
    },
    bindings: (bindings) => Object.defineProperty({ ...bindings }, GRAMMAR, { value: grammar }),
  };
}
