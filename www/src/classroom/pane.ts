import { html, LitElement, nothing, type TemplateResult } from 'lit';
import { customElement, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { type Grade, Marker } from '../../wasm/busyflag.js';
import { paneButtons } from '../app/pane-buttons.ts';
import type { Workbench } from '../app/workbench.ts';
import { controls, paneBar } from '../ui/controls.ts';
import '../ui/dot-picture.ts';
import { icon, iconButton } from '../ui/icons.ts';
import { nextTask } from '../ui/next-task.ts';
import { watch } from '../ui/signal.ts';
import { withCode } from '../ui/with-code.ts';
import type { Assignment } from './assignment.ts';
import { course } from './course.ts';
import { markdown, prose } from './markdown.ts';
import { paneStyles } from './pane-styles.ts';
import { markSolved } from './progress.ts';

/** Marking waits for a pause in the typing. */
const PAUSE_MS = 200;

const NO_DOTS: Grade['differingDots'] = [];

/** One exercise: its goal, its task, and how the code in the editor does on each check. */
@customElement('bf-exercise')
export class ExercisePane extends LitElement {
  static override styles = [controls, paneBar, prose, paneStyles];

  @state() private grade: Grade | undefined;
  @state() private hintsShown = 0;
  /** Stands for the marking that is due or under way. */
  #turn: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly workbench: Workbench,
    readonly exercise: Assignment,
  ) {
    super();
    watch(this, () => workbench.replaced, () => this.#markSoon(PAUSE_MS));
    watch(this, () => workbench.arrangement.changed);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.#markSoon(0);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#stop();
  }

  override focus(): void {
    this.renderRoot.querySelector<HTMLElement>('.scrolls')?.focus();
  }

  protected override render(): TemplateResult {
    const { exercise, workbench } = this;
    const at = course.findIndex(({ name }) => name === exercise.id);
    const [before, next] = at < 0 ? [] : [course[at - 1], course[at + 1]];
    const open = (name: string) => () => void workbench.documents.openLesson(name);
    return html`<div class="bar">
        <span>${at < 0 ? 'Exercise' : `Exercise ${at + 1} of ${course.length}`}</span>
        ${before ? iconButton('before', 'Exercise before', open(before.name)) : nothing}
        ${next ? iconButton('next', 'Next exercise', open(next.name)) : nothing}
        ${paneButtons(workbench.arrangement, 'side')} ${iconButton('close', 'Close the exercise', () => workbench.documents.leaveExercise())}
      </div>
      <div class="scrolls" role="region" aria-label="Exercise" tabindex="0">
        <section><h2>${exercise.title}</h2>${guard([], () => markdown(exercise.task))}</section>
        ${this.goal()}
        <section>
          <h3>Checks</h3>
          <ul class="checks" aria-label="Checks">${exercise.checks.map((title, index) => this.check(title, index))}</ul>
          ${exercise.allowsFirmware ? html`<p class="muted">You may answer with an Arduino sketch: drop its .elf or .hex file on the page.</p>` : nothing}
        </section>
        ${this.help()}
      </div>
      <div class="foot" role="status">${this.verdict(next && open(next.name))}</div>`;
  }

  private goal(): TemplateResult | typeof nothing {
    const { dots, text, width, cell } = this.exercise.goal;
    const wrong = this.grade?.differingDots ?? NO_DOTS;
    if (dots === undefined) return text ? html`<section class="goal"><h3>Goal</h3><pre class="rows">${text.join('\n')}</pre></section>` : nothing;
    const label = `Goal: ${text?.join('\n') ?? `${width}x${dots.length / width} dots`}`;
    return html`<section class="goal">
      <h3>Goal</h3>
      <bf-dot-picture label=${label} .dots=${dots} .width=${width} .cell=${cell} .wrong=${wrong}></bf-dot-picture>
      <p class="legend muted">${wrong.length === 0 ? '' : `${wrong.length} ${wrong.length === 1 ? 'dot differs' : 'dots differ'}: red is missing, and faint red is extra.`}</p>
    </section>`;
  }

  private check(title: string, index: number): TemplateResult {
    const { grade } = this;
    const isMarked = grade !== undefined && grade.fault === undefined;
    const failure = isMarked ? grade.failures[index] : undefined;
    const [outcome, mark] = !isMarked ? (['not marked', 'pending'] as const) : failure === undefined ? (['passed', 'ok'] as const) : (['failed', 'error'] as const);
    return html`<li class=${outcome}>
      ${icon(mark)}
      <span>${withCode(title)}<span class="unseen">: ${outcome}</span>${failure === undefined ? nothing : html`<small class="muted">${withCode(failure)}</small>`}</span>
    </li>`;
  }

  private verdict(goOn: (() => void) | undefined): TemplateResult {
    const { fault, passed, failures = [] } = this.grade ?? {};
    if (fault !== undefined) return html`<p class="verdict failed">${icon('error')}<span>This cannot be marked yet. ${withCode(fault)}</span></p>`;
    if (passed !== true) {
      const { checks } = this.exercise;
      const done = this.grade === undefined ? 0 : checks.filter((_, index) => failures[index] === undefined).length;
      const show = (): void => this.renderRoot.querySelector('.checks')?.parentElement?.scrollIntoView({ block: 'nearest', behavior: 'smooth' });
      return html`<p class="verdict">${icon('pending')}<span>${done} of ${checks.length} checks pass</span><button class="link" @click=${show}>See which</button></p>`;
    }
    return html`<p class="verdict passed">
      ${icon('ok')}<span><strong>Solved.</strong> ${goOn ? '' : 'Share makes a link to hand in.'}</span>
      ${goOn ? html`<button class="primary" @click=${goOn}>Go on</button>` : nothing}
    </p>`;
  }

  private help(): TemplateResult {
    const { hints, starter } = this.exercise;
    const shown = hints.slice(0, this.hintsShown);
    return html`<section>
      ${shown.length > 0 ? html`<h3>Hints</h3><ol class="hints">${shown.map((hint) => html`<li>${guard([], () => markdown(hint))}</li>`)}</ol>` : nothing}
      <div class="actions">
        <button ?hidden=${shown.length === hints.length} @click=${() => (this.hintsShown += 1)}>Show hint ${shown.length + 1} of ${hints.length}</button>
        <button title="Put the starter back. Undo brings your code back again" @click=${() => this.workbench.editor.rewrite(starter)}>Start again</button>
      </div>
    </section>`;
  }

  #stop(): void {
    clearTimeout(this.#turn);
    this.#turn = undefined;
    this.workbench.selection.markDiffering(NO_DOTS);
    this.workbench.notices.dismiss('solved');
  }

  #markSoon(delay: number): void {
    this.#stop();
    const { capture, firmware } = this.workbench;
    if (capture === undefined || firmware?.facts) this.#turn = setTimeout(() => void this.#mark(), delay);
  }

  async #mark(): Promise<void> {
    const [turn, { code, selection }] = [this.#turn, this.workbench];
    if (code === undefined) return;
    const marker = new Marker(this.exercise.file, code.source, code.language);
    let grade = marker.run();
    for (; grade === undefined && turn === this.#turn; grade = marker.run()) await nextTask();
    marker.free();
    if (grade === undefined || turn !== this.#turn) return;
    this.grade = grade;
    selection.markDiffering(grade.differingDots);
    if (!grade.passed) return;
    markSolved(this.exercise.id);
    this.#announce();
  }

  /** Someone who is at the code on a phone would not see the verdict. */
  #announce(): void {
    const { arrangement, notices } = this.workbench;
    if (arrangement.isSelected('Lesson')) return;
    notices.show('solved', { severity: 'hint', text: 'Every check passes.', action: { label: 'Show the lesson', run: () => arrangement.select('Lesson') } });
  }
}
