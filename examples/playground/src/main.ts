import sampleDocument from '../sample/document.xml';
import sampleSchema from '../sample/schema.xsd';
import type { Analysis } from './analyse';
import { Analyst } from './analyst';
import { find } from './dom';
import { Editor } from './editor';
import { IssueList } from './issue-list';
import { Output } from './output';

/** The pause in typing after which the texts are analysed, in milliseconds. */
const PAUSE = 120;
/** The files that every schema gives. They are listed after those with its classes. */
const COMMON_FILES = ['index.ts', 'bindings.ts', 'schema.ts', 'namespaces.ts', 'support.ts'];

const page = find('main');
const picker = find<HTMLSelectElement>('#typescript select');
const editors = {
  schema: new Editor(find('#schema'), sampleSchema, changed),
  document: new Editor(find('#document'), sampleDocument, changed),
};
const typescript = new Output(find('#typescript'), 'typescript');
const json = new Output(find('#json'), 'json');
const issues = new IssueList(find('#issues'), (finding) => editors[finding.source].goTo(finding));
const analyst = new Analyst(show, (message) => {
  show({ findings: [], isChecked: false });
  issues.say(`The analysis failed: ${message}`);
});
let files: Analysis['files'];
let picked = '';
let pause: number | undefined;

function changed(): void {
  page.ariaBusy = 'true';
  clearTimeout(pause);
  pause = setTimeout(() => {
    pause = undefined;
    analyst.ask({ schema: editors.schema.text, document: editors.document.text });
  }, PAUSE);
}

function show(analysis: Analysis): void {
  // The texts have changed again, so the places would be wrong.
  if (pause !== undefined) return;
  const [ofSchema, ofDocument] = ['schema', 'document'].map((name) =>
    analysis.findings.filter(({ source }) => source === name),
  );
  files = analysis.files;
  editors.schema.show(ofSchema, files !== undefined);
  editors.document.show(ofDocument, analysis.isChecked);
  issues.show(analysis);
  listFiles();
  showFile();
  json.show(analysis.json ?? '', noteOnJson(analysis, ofDocument.length > 0));
  page.ariaBusy = 'false';
}

function noteOnJson({ files, json, isChecked }: Analysis, hasIssues: boolean): string {
  if (!isChecked) return files ? 'Paste a document to see it as JSON.' : 'The JSON needs a schema without issues.';
  if (json === undefined) return 'There is no JSON until the issues of the document are mended.';
  return hasIssues ? 'Read despite the issues, so values may be missing or invalid.' : '';
}

function listFiles(): void {
  const names = Object.keys(files ?? {})
    .filter((name) => name.endsWith('.ts'))
    .sort((a, b) => COMMON_FILES.indexOf(a) - COMMON_FILES.indexOf(b));
  picker.replaceChildren(...names.map((name) => new Option(name, name, false, name === picked)));
  picker.hidden = names.length === 0;
}

function showFile(): void {
  typescript.show(files?.[picker.value] ?? '', files ? '' : 'The TypeScript needs a schema without issues.');
}

/** Goes from the caret to the next or the previous mark, round both editors. */
function step(isBackwards: boolean): void {
  const all = Object.values(editors);
  const stops = all.flatMap((editor, rank) => editor.marks.map((mark) => ({ editor, rank, ...mark })));
  const here = all.findIndex(({ caret }) => caret !== undefined);
  const ahead = ({ rank, from }: (typeof stops)[number]): number => rank - here || from - (all[here].caret ?? 0);
  const stop = isBackwards
    ? (stops.findLast((other) => ahead(other) < 0) ?? stops.at(-1))
    : (stops.find((other) => ahead(other) > 0) ?? stops.at(0));
  stop?.editor.goTo(stop.finding);
}

picker.addEventListener('change', () => {
  picked = picker.value;
  showFile();
});
addEventListener('keydown', (event) => {
  if (event.key !== 'F8') return;
  event.preventDefault();
  step(event.shiftKey);
});
changed();
