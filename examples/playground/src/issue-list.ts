import type { Analysis, Finding } from './analyse';
import { element, find, fragment } from './dom';

export class IssueList {
  private readonly list: HTMLElement;
  private readonly summary: HTMLElement;

  constructor(
    pane: HTMLElement,
    private readonly onPick: (finding: Finding) => void,
  ) {
    this.list = find('ol', pane);
    this.summary = find('.summary', pane);
  }

  show({ findings, isChecked }: Analysis): void {
    const count = (source: Finding['source']): string[] => {
      const { length } = findings.filter((finding) => finding.source === source);
      return length > 0 ? [`${length} in the ${source}`] : [];
    };
    const none = isChecked ? 'None. The document is valid.' : 'None so far.';
    this.say([...count('schema'), ...count('document')].join(', ') || none);
    this.list.replaceChildren(fragment(findings.map((finding) => this.row(finding))));
  }

  /** A screen reader speaks every change, so the same words are not set again. */
  say(text: string): void {
    if (this.summary.textContent !== text) this.summary.textContent = text;
  }

  private row(finding: Finding): HTMLElement {
    const { source, line, column, message, path, isWarning } = finding;
    const place = line === undefined ? source : `${source} ${line}:${column ?? 1}`;
    const button = element(
      'button',
      isWarning ? 'warning' : 'error',
      element('span', 'place', place),
      element('span', 'message', isWarning ? `warning: ${message}` : message),
      element('span', 'path', path === '$' ? '' : path),
    );
    button.addEventListener('click', () => this.onPick(finding));
    return element('li', '', button);
  }
}
