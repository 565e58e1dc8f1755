// What XML says beside its data. A mapping keeps that only inside wildcards, so the rest is told to the user.
import { type ChunkDecoder, counted, type Issue } from '@treebind/core';
import { documentDecoder } from '../files/text';
import type { Format } from './formats';

const NAMES = {
  doctype: () => 'the DOCTYPE',
  schemaLocation: () => 'xsi:schemaLocation',
  noNamespaceSchemaLocation: () => 'xsi:noNamespaceSchemaLocation',
  comment: (count: number) => counted(count, 'comment'),
  instruction: (count: number) => counted(count, 'processing instruction'),
};

type Kind = keyof typeof NAMES;

const IN_XML = /<!--|<!\[CDATA\[|<!DOCTYPE|<\?(?!xml\s)|:(schemaLocation|noNamespaceSchemaLocation)\s*=/g;

/** The keys under which nodes and the attributes of a wildcard stand in JSON. */
const IN_JSON = /"(?:(#comment)|\?[^"\s]+|\{[^"}]*\}(?:[^":]+:)?(schemaLocation|noNamespaceSchemaLocation))":/g;

const OPENERS: Readonly<Record<string, { kind?: Kind; terminator?: string }>> = {
  '<!--': { kind: 'comment', terminator: '-->' },
  '<?': { kind: 'instruction', terminator: '?>' },
  '<![CDATA[': { terminator: ']]>' },
  '<!DOCTYPE': { kind: 'doctype' },
};

/** A start tag up to a place that is not in a value. */
const OPEN_TAG = /^<(?:[^>"']|"[^"]*"|'[^']*')*$/;

const LONGEST_TAG = 1 << 16;

/** Counts in text that comes in pieces. It checks nothing, so a huge stream is not parsed twice. */
class XmlTally {
  private readonly count: (kind: Kind) => void;
  private rest = '';
  private terminator: string | undefined;

  constructor(count: XmlTally['count']) {
    this.count = count;
  }

  add(piece: string, isLast = false): void {
    const text = this.rest + piece;
    // The last markup may go on in the next piece.
    const last = text.lastIndexOf('<');
    const end = isLast || last < 0 || text.length - last > LONGEST_TAG ? text.length : last;
    let at = 0;
    for (;;) {
      if (this.terminator) {
        const found = text.indexOf(this.terminator, at);
        if (found < 0) {
          this.rest = text.slice(Math.max(at, text.length - 2));
          return;
        }
        at = found + this.terminator.length;
        this.terminator = undefined;
      }
      IN_XML.lastIndex = at;
      const match = IN_XML.exec(text);
      if (!match || match.index >= end) break;
      at = IN_XML.lastIndex;
      const { kind, terminator } = OPENERS[match[0]] ?? {};
      this.terminator = terminator;
      if (kind) this.count(kind);
      else if (match[1] && OPEN_TAG.test(text.slice(Math.max(text.lastIndexOf('<', at - 1), 0), at)))
        this.count(match[1] as Kind);
    }
    this.rest = text.slice(Math.max(at, end));
  }
}

/** Compares what an XML input has with what its conversion has. */
export class Asides {
  private readonly lost = new Map<Kind, number>();
  private readonly input = new XmlTally((kind) => this.change(kind, 1));
  private readonly output = new XmlTally((kind) => this.change(kind, -1));
  private readonly decoder: ChunkDecoder;
  private readonly to: Format;

  constructor(encoding: string | undefined, to: Format) {
    this.decoder = documentDecoder(encoding);
    this.to = to;
  }

  read(chunk: Uint8Array): void {
    this.input.add(this.decoder.take(chunk, false));
  }

  /** JSON must not be cut inside a key. */
  written(text: string): void {
    if (this.to === 'xml') this.output.add(text);
    else
      for (const [, comment, location] of text.matchAll(IN_JSON))
        this.change((location as Kind | undefined) ?? (comment ? 'comment' : 'instruction'), -1);
  }

  finish(): Issue[] {
    this.input.add('', true);
    this.output.add('', true);
    const names = Object.entries(NAMES).flatMap(([kind, name]) => {
      const count = this.lost.get(kind as Kind) ?? 0;
      return count > 0 ? name(count) : [];
    });
    const list = names.join(', ').replace(/, (?=[^,]*$)/, ' and ');
    return list === '' ? [] : [{ code: 'unknown', message: `the output leaves out ${list}`, path: '$' }];
  }

  private change(kind: Kind, by: number): void {
    this.lost.set(kind, (this.lost.get(kind) ?? 0) + by);
  }
}
