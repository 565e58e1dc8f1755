import type { Site, WatchedAttribute } from '@treebind/xml';
import type { ElementDeclaration, Type } from '../components/components';
import type { State } from './content-model';
import type { Route } from './routes';

/** An open element. The records are used again, one for each depth. */
export class Frame {
  readonly parent: Frame | undefined;
  name = '';
  namespace = '';
  site: Site = 0;
  attributes: readonly WatchedAttribute[] = [];
  element: ElementDeclaration | undefined = undefined;
  /** Undefined where nothing in the element is checked. */
  type: Type | undefined = undefined;
  state: State;
  text = '';
  isNil = false;
  hasChildren = false;
  /** Whether its content has had an issue, after which more would only follow from that. */
  isSpoiled = false;
  /** Set where it was entered by one. No identity constraint has then heard of it. */
  route: Route | undefined = undefined;
  private next: Frame | undefined = undefined;

  /** The one without a parent stands for the document. */
  constructor(parent: Frame | undefined, state: State) {
    this.parent = parent;
    this.state = state;
  }

  child(name: string, namespace: string, site: Site, state: State, route: Route | undefined): Frame {
    this.next ??= new Frame(this, state);
    this.hasChildren = true;
    const frame = this.next;
    frame.name = name;
    frame.namespace = namespace;
    frame.site = site;
    frame.element = route?.element;
    frame.type = route?.type;
    frame.state = state;
    frame.text = '';
    frame.isNil = frame.hasChildren = frame.isSpoiled = false;
    frame.route = route;
    return frame;
  }
}
