import type { Analysis, Texts } from './analyse';

/** How long a worker may go on with texts that have changed since. */
const PATIENCE = 2000;
const SCRIPT = 'worker.js';
const script =
  window.trustedTypes?.createPolicy('worker', { createScriptURL: () => SCRIPT }).createScriptURL('') ?? SCRIPT;

/** Analyses in a worker, so that a large schema never holds up typing. Only the latest texts get an answer. */
export class Analyst {
  private worker: Worker | undefined;
  private isBusy = false;
  private waiting: Texts | undefined;
  private deadline: number | undefined;

  constructor(
    private readonly onAnswer: (analysis: Analysis) => void,
    private readonly onFailure: (message: string) => void,
  ) {}

  ask(texts: Texts): void {
    this.waiting = texts;
    if (this.isBusy) this.deadline ??= setTimeout(() => this.restart(), PATIENCE);
    else this.next();
  }

  private next(): void {
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.isBusy = this.waiting !== undefined;
    if (!this.waiting) return;
    this.worker ??= this.start();
    this.worker.postMessage(this.waiting);
    this.waiting = undefined;
  }

  private start(): Worker {
    const worker = new Worker(script, { type: 'module' });
    worker.addEventListener('message', ({ data }: MessageEvent<Analysis>) => {
      if (!this.waiting) this.onAnswer(data);
      this.next();
    });
    worker.addEventListener('error', ({ message }) => {
      this.onFailure(message ?? 'its script could not be loaded');
      this.restart();
    });
    return worker;
  }

  private restart(): void {
    this.worker?.terminate();
    this.worker = undefined;
    this.next();
  }
}
