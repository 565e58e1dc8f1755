// The library's messages name its options. Here they must name the command's.

const FLAGS: readonly (readonly [RegExp, string])[] = [
  [/raise limits\.(\w+) to allow it$/, 'raise it with --limit $1=N'],
  [/pass parser: lenientParser from treebind\/lenient$/, 'pass --lenient'],
  [/with lenient: true$/, 'with --lenient'],
  [/with the (encoding|root|type) option/, 'with --$1'],
  [/; state the namespace on the class or with the namespace option$/, '; state the namespace in the mapping'],
  [/; state the type$/, '; name one with --type'],
  [/, but see the nonFinite option$/, '; write it as a string'],
  [/take lines: true$/, 'take --from jsonl'],
  [/(?:give it )?by the resolve option/, 'name it beside the first'],
  [/in the schemas option$/, 'with --schema too'],
  [/the context's (classes and adapters|classes|adapters|functions)/, 'the $1 that the inputs and --module give'],
  [/; coerce: true would take it$/, ''],
];

export function withFlags(message: string): string {
  return FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), message);
}
