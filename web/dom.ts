/** Elements of the page. Text reaches it only as text nodes, never as markup. */

export function element<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element "${id}"`);
  return found as Type;
}

export function say(id: string, text: string): void {
  // A screen reader repeats a live region each time that it is written.
  if (element(id).textContent !== text) element(id).textContent = text;
}

export function listItem(...content: (string | Node)[]): HTMLLIElement {
  const item = document.createElement('li');
  item.append(...content);
  return item;
}

export function isChecked(id: string): boolean {
  return element<HTMLInputElement>(id).checked;
}

export function on(id: string, type: 'click' | 'change' | 'input', listener: () => void): void {
  element(id).addEventListener(type, listener);
}
