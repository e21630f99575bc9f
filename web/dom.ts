/** Elements of the page. Text reaches it only as text nodes, never as markup. */

export function element<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no element "${id}"`);
  return found as Type;
}

export function make<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...content: readonly (string | Node)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...content);
  return made;
}

export function say(id: string, text: string): void {
  // A screen reader repeats a live region each time that it is written.
  if (element(id).textContent !== text) element(id).textContent = text;
}

export function isChecked(id: string): boolean {
  return element<HTMLInputElement>(id).checked;
}

/** Undefined for an empty field, and NaN for one that holds no number, which the library then refuses. */
export function numberIn({ value, valueAsNumber, validity }: HTMLInputElement): number | undefined {
  return value === '' && !validity.badInput ? undefined : valueAsNumber;
}

export function on(id: string, type: 'click' | 'change' | 'input', listener: () => void): void {
  element(id).addEventListener(type, listener);
}
