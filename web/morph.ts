import type { Html } from '../shared/report/html.ts';

function idOf(node: Node): string {
  return node instanceof Element ? node.id : '';
}

/** The node from `start` on that can become `wanted`. A node with an id is not passed over lightly. */
function counterpart(wanted: Node, start: ChildNode | null): ChildNode | null {
  for (let node = start; node; node = node.nextSibling) {
    if (node.nodeName === wanted.nodeName && idOf(node) === idOf(wanted)) return node;
    if (idOf(node) && !idOf(wanted)) break;
    // Text is found anywhere, and is not worth losing an element for.
    if (wanted instanceof Text) break;
  }
  return null;
}

function patch(node: Node, wanted: Node): void {
  if (!(node instanceof Element && wanted instanceof Element)) {
    if (node.nodeValue !== wanted.nodeValue) node.nodeValue = wanted.nodeValue;
    return;
  }
  if (node.isEqualNode(wanted)) return;
  for (const name of node.getAttributeNames()) {
    if (!wanted.hasAttribute(name)) node.removeAttribute(name);
  }
  for (const { name, value } of wanted.attributes) {
    if (node.getAttribute(name) !== value) node.setAttribute(name, value);
  }
  // A chart's picture is not in the view: it is drawn into its place afterwards.
  if (!wanted.hasAttribute('data-chart')) patchChildren(node, wanted);
  if (node instanceof HTMLSelectElement && wanted instanceof HTMLSelectElement) {
    node.value = node.querySelector<HTMLOptionElement>('[selected]')?.value ?? node.value;
  }
}

function patchChildren(parent: Element, wanted: ParentNode): void {
  let next = parent.firstChild;
  const removeUntil = (end: ChildNode | null): void => {
    while (next && next !== end) {
      const stale = next;
      next = stale.nextSibling;
      stale.remove();
    }
  };
  for (const child of Array.from(wanted.childNodes)) {
    const match = counterpart(child, next);
    if (match) {
      removeUntil(match);
      next = match.nextSibling;
      patch(match, child);
    } else {
      parent.insertBefore(child, next);
    }
  }
  removeUntil(null);
}

/** Makes `root` hold `view`, in place: focus, scroll positions and half-typed text all survive. */
export function morph(root: Element, view: Html): void {
  const template = document.createElement('template');
  template.innerHTML = view.markup;
  patchChildren(root, template.content);
}
