// All that the playground asks of treebind.
import { BindingError, type Context, createContext, type Issue } from 'treebind';
import { type Compilation, compile } from 'treebind/compiler';
import { parseSchema } from 'treebind/schema';

export interface Texts {
  readonly schema: string;
  readonly document: string;
}

export interface Finding extends Pick<Issue, 'message' | 'path' | 'line' | 'column'> {
  readonly source: keyof Texts;
  readonly isWarning?: boolean;
}

export interface Analysis {
  readonly files?: Compilation['files'];
  readonly json?: string;
  /** Whether the document was checked, which takes a sound schema. */
  readonly isChecked: boolean;
  readonly findings: readonly Finding[];
}

interface Loaded {
  readonly text: string;
  readonly context?: Context;
  readonly files?: Compilation['files'];
  readonly findings: readonly Finding[];
}

const MOST_TOLERATED = 100;
let loaded: Loaded | undefined;

export function analyse({ schema, document }: Texts): Analysis {
  if (loaded?.text !== schema) loaded = load(schema);
  const { context, files, findings } = loaded;
  if (!context || document.trim() === '') return { files, findings, isChecked: false };
  const { json, issues } = read(context, document);
  return { files, json, findings: [...findings, ...findingsOf('document', issues)], isChecked: true };
}

function load(text: string): Loaded {
  if (text.trim() === '') return { text, findings: [] };
  try {
    const source = {
      location: text.includes('<!ELEMENT') && !/<(\w+:)?schema\s/.test(text) ? 'schema.dtd' : 'schema.xsd',
      content: text,
    };
    const context = createContext({ bindings: [parseSchema(source)] });
    const { files, warnings } = compile(source);
    const findings = findingsOf('schema', warnings).map((finding) => ({ ...finding, isWarning: true }));
    return { text, context, files, findings };
  } catch (error) {
    return { text, findings: findingsOf('schema', issuesOf(error).map(forOneFile)) };
  }
}

/** The advice on a missing import names options that a visitor cannot set. */
function forOneFile(issue: Issue): Issue {
  const advice = 'the playground takes a schema in one file, and the treebind command takes several';
  return { ...issue, message: issue.message.replace(/nothing is fetched over the network.*/, advice) };
}

/** Tolerates issues, so that there is JSON to show beside them. */
function read(context: Context, text: string): { json?: string; issues: Issue[] } {
  const issues = new Set<Issue>();
  const onIssue = (issue: Issue): boolean => issues.add(issue).size <= MOST_TOLERATED;
  try {
    const value = context.unmarshal(text, undefined, { onIssue });
    return { json: context.toJson(value, { indent: 2, validate: false, nonFinite: 'string' }), issues: [...issues] };
  } catch (error) {
    return { issues: [...new Set([...issues, ...issuesOf(error)])] };
  }
}

function issuesOf(error: unknown): readonly Issue[] {
  if (error instanceof BindingError) return error.issues;
  throw error;
}

function findingsOf(source: keyof Texts, issues: readonly Issue[]): Finding[] {
  const order = ({ line = Number.MAX_SAFE_INTEGER }: Finding): number => line;
  return issues
    .map(({ message, path, line, column }) => ({ source, message, path, line, column }))
    .sort((a, b) => order(a) - order(b) || (a.column ?? 0) - (b.column ?? 0));
}
