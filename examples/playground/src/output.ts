import { type Language, tokensOf } from './colours';
import { element, find, fragment } from './dom';

/** More would take long to lay out after every key. */
const MOST_SHOWN = 300_000;

/** A pane of text to read and to copy. */
export class Output {
  private text = '';
  private readonly code: HTMLElement;
  private readonly note: HTMLElement;
  private readonly button: HTMLButtonElement;

  constructor(
    pane: HTMLElement,
    private readonly language: Language,
  ) {
    this.code = find('pre', pane);
    this.note = find('.note', pane);
    this.button = find('button', pane);
    this.button.addEventListener('click', () => this.copy());
    // Not all browsers let the keyboard reach a box that scrolls.
    find('.scroller', pane).tabIndex = 0;
  }

  show(text: string, note = ''): void {
    this.note.textContent = text.length > MOST_SHOWN ? `${note} Only the start is shown; Copy takes it all.` : note;
    this.button.disabled = text === '';
    if (text === this.text) return;
    this.text = text;
    const tokens = tokensOf(text.slice(0, MOST_SHOWN), this.language);
    this.code.replaceChildren(
      fragment(tokens.map((token) => (token.kind ? element('span', token.kind, token.text) : token.text))),
    );
  }

  private async copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(this.text);
      this.button.textContent = 'Copied';
    } catch {
      this.button.textContent = 'Not allowed';
    }
    setTimeout(() => (this.button.textContent = 'Copy'), 1500);
  }
}
