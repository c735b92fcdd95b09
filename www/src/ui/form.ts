import { css, html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';

/** The look of the fields in dialogs. It goes after `controls`. */
export const form = css`
  p {
    margin: 0;
  }
  .stack {
    display: flex;
    flex-direction: column;
    gap: 12px;
    min-width: 0;
  }
  .row {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px;
  }
  .row > input[type='text'] {
    flex: 1;
    min-width: 0;
  }
  .field {
    display: flex;
    flex-direction: column;
    gap: 4px;
    min-width: 0;
  }
  .field > span:first-child,
  legend {
    padding: 0;
    font-weight: 600;
  }
  .field small {
    color: var(--bf-muted);
    font-size: inherit;
    font-weight: 400;
  }
  fieldset {
    min-width: 0;
    margin: 0;
    padding: 0;
    border: 0;
  }
  .tick {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 24px;
  }
  .tick input {
    flex: none;
    margin: 0;
  }
  textarea,
  pre {
    width: 100%;
    margin: 0;
    padding: 6px 9px;
    overflow: auto;
    border: 1px solid var(--bf-line-strong);
    border-radius: 4px;
    background: var(--bf-panel);
    color: var(--bf-text);
    font: inherit;
    resize: vertical;
  }
  pre,
  textarea.mono,
  input[type='text'].mono {
    font: var(--bf-small)/1.5 var(--bf-mono);
    white-space: pre;
  }
  pre,
  textarea[readonly],
  input[type='text'][readonly] {
    background: var(--bf-raised);
  }
  .segments {
    display: flex;
  }
  .segments button {
    flex: 1;
    margin-left: -1px;
    border-radius: 0;
  }
  .segments button:first-child {
    margin: 0;
    border-radius: 4px 0 0 4px;
  }
  .segments button:last-child {
    border-radius: 0 4px 4px 0;
  }
  .segments button[aria-pressed='true'] {
    z-index: 1;
  }
  .fault {
    color: var(--bf-error);
    overflow-wrap: anywhere;
  }
`;

export function tick(label: unknown, checked: boolean, change: (checked: boolean) => void): TemplateResult {
  const changed = (event: Event): void => change((event.target as HTMLInputElement).checked);
  return html`<label class="tick"><input type="checkbox" .checked=${live(checked)} @change=${changed} /><span>${label}</span></label>`;
}

/** A row of buttons, of which one is pressed. */
export function segments<Choice extends string>(choices: readonly Choice[], chosen: Choice, choose: (choice: Choice) => void): TemplateResult {
  const button = (choice: Choice): TemplateResult => html`<button aria-pressed=${choice === chosen} @click=${() => choose(choice)}>${choice}</button>`;
  return html`<div class="segments">${choices.map(button)}</div>`;
}

/** The text in the field that an event came from. */
export function valueOf(event: Event): string {
  return (event.target as HTMLInputElement).value;
}
