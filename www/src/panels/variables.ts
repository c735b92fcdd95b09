import { css, html, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import type { Named } from '../../wasm/busyflag.js';
import { Part } from '../app/part.ts';
import { controls } from '../ui/controls.ts';
import { icon } from '../ui/icons.ts';
import { panel } from './panel.ts';

/** A value that is longer than this is folded, whatever its type. */
const LONGEST_PLAIN = 48;

/** The elements of an array as `{:?}` prints it, or none if it is no array. */
function elementsOf(value: string): string[] {
  if (!value.startsWith('[')) return [];
  const elements = [''];
  let depth = 0;
  for (const [token] of value.slice(1).matchAll(/"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])+'|./gs)) {
    depth += Number('[({'.includes(token)) - Number('])}'.includes(token));
    if (depth === 0 && token === ',') elements.push('');
    else if (depth >= 0) elements.push((elements.pop() ?? '') + token);
  }
  return elements.map((element) => element.trim()).filter((element) => element !== '');
}

/** The variables of the script's current function. Each keeps to one line until it is unfolded. */
@customElement('bf-variables')
export class Variables extends Part {
  static override styles = [
    controls,
    panel,
    css`
      .scrolls {
        padding: 8px 14px;
      }
      dl {
        display: grid;
        grid-template-columns: max-content fit-content(40%) minmax(0, 1fr);
        gap: 0 18px;
        margin: 0;
        font: var(--bf-small) / var(--bf-row) var(--bf-mono);
      }
      dl > div {
        display: grid;
        grid-auto-flow: dense;
        grid-column: 1 / -1;
        grid-template-columns: subgrid;
      }
      dt {
        color: var(--bf-keyword);
      }
      dd {
        margin: 0;
      }
      .value {
        grid-column: 3;
      }
      .type,
      button span {
        overflow: hidden;
        text-overflow: ellipsis;
        white-space: nowrap;
      }
      .value button {
        gap: 2px;
        max-width: min(100%, 64ch);
        height: var(--bf-row);
        margin-left: -4px;
        padding: 0 4px 0 0;
        vertical-align: top;
      }
      .value svg {
        color: var(--bf-muted);
      }
      .whole {
        display: flex;
        flex-wrap: wrap;
        gap: 0 2ch;
        padding: 0 0 4px 14px;
        overflow-wrap: anywhere;
      }
      .whole > span {
        white-space: break-spaces;
      }
    `,
  ];

  @state() private unfolded: readonly string[] = [];

  protected override render(): TemplateResult {
    const { engine, editor, player, capture, fileNames } = this.workbench;
    const say = (text: string): TemplateResult => html`<p class="empty">${text}</p>`;
    const hasVariables = capture === undefined ? editor.language === 'rs' : fileNames.length > 0;
    if (!hasVariables) return say('Only Rust scripts, and firmware from an .elf file, have variables.');
    if (player.state !== 'paused') return say('Pause, step or set a breakpoint to see the variables.');
    if (engine.findVariables() === 'working') {
      requestAnimationFrame(() => this.isConnected && this.requestUpdate());
      return say('Running the script up to this instant…');
    }
    const variables = engine.variables();
    if (variables.length === 0) return say('No variables are in scope here.');
    const row = (variable: Named): TemplateResult =>
      html`<div><dt>${variable.name}</dt> <dd class="value">${this.value(variable)}</dd> <dd class="type muted" title=${variable.detail}>${variable.detail}</dd></div>`;
    return html`<div class="scrolls" role="group" aria-label="Variables" tabindex="0"><dl>${variables.map(row)}</dl></div>`;
  }

  private value({ name, value }: Named): TemplateResult | string {
    const elements = elementsOf(value);
    if (elements.length === 0 && value.length <= LONGEST_PLAIN) return value;
    const isOpen = this.unfolded.includes(name);
    const toggle = (): void => {
      this.unfolded = isOpen ? this.unfolded.filter((other) => other !== name) : [...this.unfolded, name];
    };
    // Padded, so that the elements stand in columns.
    const [digits, longest] = [String(elements.length - 1).length, Math.max(...elements.map(({ length }) => length))];
    const element = (text: string, index: number): TemplateResult =>
      html`<span><span class="muted">${String(index).padStart(digits)}:</span> ${text.padEnd(longest)}</span>`;
    return html`<button class="quiet" aria-expanded=${isOpen} @click=${toggle}>${icon(isOpen ? 'down' : 'next')}<span>${value}</span></button>
      ${isOpen ? html`<div class="whole">${elements.length > 0 ? elements.map(element) : value}</div>` : nothing}`;
  }
}
