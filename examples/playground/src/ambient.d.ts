// The bundler gives the samples as text.
declare module '*.xsd' {
  const text: string;
  export default text;
}

declare module '*.xml' {
  const text: string;
  export default text;
}

interface Window {
  readonly trustedTypes?: {
    createPolicy(name: string, rules: { createScriptURL(): string }): { createScriptURL(input: string): string };
  };
}
