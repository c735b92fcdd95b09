import { css } from 'lit';

export const timingStyles = css`
  :host {
    display: block;
    container-type: inline-size;
    max-height: 100%;
    /* The diagram's inks, from the theme. */
    --ink-paper: var(--bf-panel);
    --ink-rule: var(--bf-line);
    --ink-muted: var(--bf-muted);
    --ink-text: var(--bf-text);
    --ink-host: var(--bf-accent);
    --ink-module: var(--bf-name);
    --ink-busy: var(--bf-busy);
    --ink-good: var(--bf-ok);
    --ink-bad: var(--bf-error);
    --ink-cursor: var(--bf-number);
  }
  .frame {
    display: grid;
    grid-template:
      'tools readout save' auto
      'paper paper paper' minmax(0, 1fr)
      / minmax(0, max-content) minmax(0, 1fr) auto;
    height: 100%;
    background: var(--bf-raised);
    color: var(--bf-text);
    font-size: var(--bf-small, 12px);
  }
  .tools {
    display: flex;
    grid-area: tools;
    gap: 2px;
    padding-left: 4px;
    overflow: auto hidden;
    scrollbar-width: none;
  }
  .tools button,
  .frame select {
    height: 2em;
  }
  .tools button.icon {
    width: 2em;
  }
  .tools button.quiet {
    gap: 4px;
    padding: 0 0.5em;
  }
  .tools button[aria-pressed='true'] {
    background: var(--bf-selection);
    color: var(--bf-text);
  }
  .live::before {
    width: 0.55em;
    height: 0.55em;
    border-radius: 50%;
    background: var(--bf-line-strong);
    content: '';
  }
  .live[aria-pressed='true']::before {
    background: var(--bf-ok);
  }
  .frame select {
    grid-area: save;
    width: 5.8em;
    border-color: transparent;
    background: var(--bf-raised);
    cursor: pointer;
  }
  .readout {
    position: relative;
    display: flex;
    grid-area: readout;
    align-items: center;
    gap: 10px;
    padding: 0 10px;
    overflow: hidden;
    white-space: nowrap;
  }
  .readout span {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .readout .measure {
    flex: none;
    font-family: var(--bf-mono);
  }
  .readout .bad {
    color: var(--bf-error);
  }
  .paper {
    position: relative;
    grid-area: paper;
    border-top: 1px solid var(--bf-line);
    background: var(--bf-panel);
    overflow: hidden;
  }
  /* It gives the diagram a height where the page gives it none. */
  .strut {
    height: var(--natural-height, 160px);
  }
  /* The canvas stays put and draws the rows that have been scrolled to, so that some can be pinned. */
  .scroller {
    position: absolute;
    inset: 0;
    overflow: hidden auto;
  }
  .hidden-rows {
    height: var(--overflow, 0);
  }
  canvas {
    position: sticky;
    top: 0;
    display: block;
    width: 100%;
    height: 100%;
    touch-action: pan-y;
    user-select: none;
    cursor: crosshair;
  }
  canvas.handle {
    cursor: ew-resize;
  }
  /* With no room beside the tools, the readout takes a line under the rows while it has news. */
  @container (max-width: 639px) {
    .frame {
      grid-template:
        'tools save' auto
        'paper paper' minmax(0, 1fr)
        'readout readout' auto
        / minmax(0, 1fr) auto;
    }
    .readout {
      line-height: 1.7;
    }
    .readout .tip {
      display: none;
    }
  }
`;
