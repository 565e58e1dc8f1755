export function find<T extends HTMLElement>(selector: string, within: ParentNode = document): T {
  const found = within.querySelector<T>(selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

/** Strings become text nodes, so nothing that a user wrote is ever read as HTML. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Takes more nodes than a call can have arguments. */
export function fragment(children: Iterable<Node | string>): DocumentFragment {
  const made = document.createDocumentFragment();
  for (const child of children) made.append(child);
  return made;
}
