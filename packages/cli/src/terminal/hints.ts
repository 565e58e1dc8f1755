// The library's messages name its options. Here they must name the command's.

import type { Issue } from '@treebind/core';

type Rewordings = readonly (readonly [RegExp, string])[];

/** The options of reading are for documents, and do not reach the files of a mapping. */
const IN_MAPPINGS: Rewordings = [
  [/; [^;]* with the encoding option$/, '; save the file as UTF-8, and declare no other encoding'],
  [/, unless it is read with lenient: true$|; raise limits\.\w+ to allow it$/, ''],
  [
    /^expected the root element <bindings .*, found <schema> in the namespace .*\/XMLSchema$/,
    'this is an XSD, not bindings',
  ],
  [
    /^expected the root element <schema> .*, found <(?:xml-)?bindings>$/,
    'these are bindings; give them with --bindings',
  ],
];

const IN_DOCUMENTS: Rewordings = [[/; a document holds one value$/, '$&, and JSON Lines take --from jsonl']];

const FLAGS: Rewordings = [
  [/raise limits\.(\w+) to allow it$/, 'raise it with --limit $1=N'],
  [/pass parser: lenientParser from treebind\/lenient$/, 'pass --lenient'],
  [/with lenient: true$/, 'with --lenient'],
  [/with the (encoding|root|type) option/, 'with --$1'],
  [/; state the namespace on the class or with the namespace option$/, '; state the namespace in the mapping'],
  [/; state the type$/, '; name one with --type'],
  [/, but see the nonFinite option$/, '; write it as a string'],
  [/take lines: true$/, 'take --from jsonl'],
  [/, (map it )?in a catalog,? or (?:give it )?by the resolve option/, ' or $1in a --catalog'],
  [/in the schemas option$/, 'with --schema too'],
  [/the context's (classes and adapters|classes|adapters|functions)/, 'the $1 that the inputs and --module give'],
  [/^(the \w+ cannot be \w+: )E[A-Z]+: ([^,]+), \w+(?: '.*')?$/s, '$1$2'],
  [/; coerce: true would take it$/, ''],
];

export function messageOf({ message, file }: Issue): string {
  return [...(file ? IN_MAPPINGS : IN_DOCUMENTS), ...FLAGS].reduce(
    (text, [option, flag]) => text.replace(option, flag),
    message,
  );
}
