import { LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { watch } from '../ui/signal.ts';
import type { Workbench } from './workbench.ts';

/** A part of the page. It renders again whenever its workbench has been refreshed, or its panes rearranged. */
export abstract class Part extends LitElement {
  @property({ attribute: false }) workbench!: Workbench;

  constructor() {
    super();
    watch(this, () => this.workbench.refreshed);
    watch(this, () => this.workbench.arrangement.changed);
  }
}
