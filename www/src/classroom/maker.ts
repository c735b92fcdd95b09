import { css, html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, property, state } from 'lit/decorators.js';
import { bareStarter, makeExercise } from '../../wasm/busyflag.js';
import type { Workbench } from '../app/workbench.ts';
import { refusal } from '../engine/load.ts';
import { linkTo } from '../share/address.ts';
import '../share/copy.ts';
import { besideQr } from '../share/link-styles.ts';
import '../share/qr.ts';
import { controls } from '../ui/controls.ts';
import { download, fileStem } from '../ui/download.ts';
import { form, tick, valueOf } from '../ui/form.ts';
import { withCode } from '../ui/with-code.ts';
import { checksOf, hintsOf, type Sheet, storedSheet, storeSheet } from './sheet.ts';

type Key<Value> = { [Name in keyof Sheet]: Sheet[Name] extends Value ? Name : never }[keyof Sheet];

/** Makes an exercise from the solution in the editor. Emits `bf-try` when it opens that as a student would. */
@customElement('bf-exercise-maker')
export class ExerciseMaker extends LitElement {
  static override styles = [
    controls,
    form,
    besideQr,
    css`
      .columns {
        display: flex;
        flex-wrap: wrap;
        gap: 12px 24px;
      }
      .columns > .stack {
        flex: 3 1 300px;
      }
      .columns > fieldset {
        flex: 2 1 220px;
      }
      fieldset .field {
        margin-top: 10px;
      }
      fieldset .field > span:first-child {
        font-weight: 400;
      }
      .last {
        justify-content: end;
      }
      .last p {
        flex: 1 1 240px;
      }
    `,
  ];

  @property({ attribute: false }) workbench!: Workbench;
  @state() private sheet = storedSheet();
  @state() private fault: string | undefined;
  @state() private made: { file: string; link: string } | undefined;

  protected override render(): TemplateResult {
    return html`<div class="stack">${this.made ? this.result(this.made.file, this.made.link) : this.fields()}</div>`;
  }

  private get starter(): string {
    const { source, language } = this.workbench.editor.code;
    return this.sheet.starter === '' ? bareStarter(source, language) : this.sheet.starter;
  }

  private fields(): TemplateResult {
    const { sheet, fault } = this;
    const edit = (key: Key<string>) => (event: Event) => this.change({ [key]: valueOf(event) });
    const line = (key: Key<string>, label: string, example = ''): TemplateResult =>
      html`<label class="field"><span>${label}</span><input type="text" placeholder=${example} .value=${sheet[key]} @input=${edit(key)} /></label>`;
    const lines = (key: Key<string>, label: string, note: string, rows: number): TemplateResult =>
      html`<label class="field"><span>${label} <small>${note}</small></span><textarea rows=${rows} .value=${sheet[key]} @input=${edit(key)}></textarea></label>`;
    const check = (key: Key<boolean>, label: string): TemplateResult => tick(label, sheet[key], (checked) => this.change({ [key]: checked }));
    return html`<p class="muted">The code in the editor is the solution. Only what it shows on the display goes into the exercise.</p>
      <div class="columns">
        <div class="stack">
          ${line('title', 'Title')} ${lines('task', 'Task', 'in Markdown', 4)}
          <label class="field">
            <span>Starter <small>what the student begins with</small></span>
            <textarea class="mono" rows="5" spellcheck="false" .value=${this.starter} @input=${edit('starter')}></textarea>
          </label>
          ${lines('hints', 'Hints', 'one a line, the gentlest first', 2)}
        </div>
        <fieldset>
          <legend>Checks</legend>
          ${check('picture', 'Every dot matches')} ${check('text', 'The text matches')} ${check('noErrors', 'No errors')}
          ${check('noWarnings', 'No warnings either')} ${check('worstCorner', 'Also passes in the worst corner')}
          ${check('firmware', 'An Arduino firmware may answer')}
          ${line('within', 'Must end within', 'such as 50 ms')} ${line('without', 'May not use', 'such as init, print')} ${line('using', 'Must use one of', 'such as poll, status')}
        </fieldset>
      </div>
      <div class="row last">
        ${fault === undefined ? nothing : html`<p class="fault" role="alert">${withCode(fault)}</p>`}
        <button class="primary" @click=${this.make}>Make the exercise</button>
      </div>`;
  }

  private result(file: string, link: string): TemplateResult {
    const name = `${fileStem(this.sheet.title)}.md`;
    const tryIt = (): void => {
      this.dispatchEvent(new Event('bf-try'));
      void this.workbench.documents.openExercise(file);
    };
    return html`<bf-copy label="Link to the exercise" .text=${link}></bf-copy>
      <div class="beside-qr">
        <div class="stack">
          <p>Your solution passes every check. The link and the file hold its picture, and none of its code.</p>
          <p class="muted">Students hand in the link that Share gives them. To mark a class, save the file and run</p>
          <pre>busyflag grade ${name} answers/*</pre>
          <div class="row">
            <button @click=${() => download(name, new Blob([file], { type: 'text/markdown' }))}>Save the file</button>
            <button @click=${tryIt}>Try it</button>
            <button @click=${() => (this.made = undefined)}>Change it</button>
          </div>
        </div>
        <bf-qr .link=${link}></bf-qr>
      </div>`;
  }

  private change(fields: Partial<Sheet>): void {
    this.sheet = { ...this.sheet, ...fields };
    storeSheet(this.sheet);
  }

  private make(): void {
    const { sheet } = this;
    const { source, language } = this.workbench.editor.code;
    try {
      if (sheet.title.trim() === '') throw new Error('The exercise needs a title.');
      const file = makeExercise(sheet.title, sheet.task, hintsOf(sheet), checksOf(sheet), this.starter, source, language);
      [this.made, this.fault] = [{ file, link: linkTo({ source: file, language }) }, undefined];
    } catch (error) {
      this.fault = refusal(error);
    }
  }
}
