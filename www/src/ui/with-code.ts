import { html, type TemplateResult } from 'lit';

/** Its odd parts were in backticks. */
function partsOf(message: string): string[] {
  return message.split(/`([^`]+)`/);
}

/** Sets what a message has in backticks as code. It stays text. */
export function withCode(message: string): (string | TemplateResult)[] {
  return partsOf(message).map((part, index) => (index % 2 === 1 ? html`<code class="mono">${part}</code>` : part));
}

/** The same, for the editor, which makes its own elements. */
export function codeNodes(message: string): (string | Node)[] {
  return partsOf(message).map((part, index) => (index % 2 === 1 ? Object.assign(document.createElement('code'), { textContent: part }) : part));
}

export function codeSpan(message: string): HTMLElement {
  const span = document.createElement('span');
  span.append(...codeNodes(message));
  return span;
}
