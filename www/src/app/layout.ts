// The page's frame: one grid that fills the window, and never scrolls.
import { css } from 'lit';
import type { Arrangement, Pane } from './arrangement.ts';

/** The sizes of the grid's tracks, as the properties that `layout` reads. */
export function tracks(arrangement: Arrangement): Record<string, string> {
  const { maximised } = arrangement;
  const isShown = (pane: Pane): boolean => arrangement.isShown(pane);
  const part = (share: number, isAlone: boolean): string => `minmax(0, ${isAlone ? 100 : share}fr)`;
  const track = (pane: Pane, size: string): string => (isShown(pane) ? size : 'auto');
  const [editor, upper] = [arrangement.share('editor'), arrangement.share('diagram')];
  const columns = [track('code', part(editor, !isShown('module'))), 'auto', track('module', part(100 - editor, !isShown('code')))];
  const side = track('side', `${100 - arrangement.share('side')}%`);
  return {
    '--columns': { dock: '0 0 minmax(0, 1fr) 0 0', side: '0 0 0 0 minmax(0, 1fr)' }[maximised as string] ?? `${columns.join(' ')} auto ${side}`,
    '--rows': `${maximised === 'dock' ? 0 : part(upper, !isShown('dock'))} auto auto ${isShown('dock') ? part(100 - upper, maximised === 'dock') : 0}`,
  };
}

export const layout = css`
  :host {
    position: fixed;
    /* A phone's keyboard covers the window's foot without making the window any shorter. */
    inset: var(--visible-top, 0) 0 auto;
    display: flex;
    flex-direction: column;
    height: var(--visible-height, 100dvh);
    overflow: hidden;
    background: var(--bf-panel);
  }
  main {
    display: grid;
    flex: 1;
    grid-template-areas:
      'code first module third side'
      'second second second third side'
      'bar bar bar third side'
      'dock dock dock third side';
    grid-template-rows: var(--rows);
    grid-template-columns: var(--columns);
    min-height: 0;
  }
  .code {
    grid-area: code;
  }
  .module {
    grid-area: module;
  }
  .side {
    grid-area: side;
  }
  bf-dock-bar {
    grid-area: bar;
  }
  bf-dock {
    grid-area: dock;
  }
  #editor {
    grid-area: first;
    width: 1px;
  }
  #diagram {
    grid-area: second;
    height: 1px;
  }
  #side {
    grid-area: third;
    width: 1px;
  }
  .under-a-pane {
    border-top: 1px solid var(--bf-line-strong);
  }
  button.rail {
    justify-content: start;
    gap: 8px;
    width: var(--bf-bar);
    height: auto;
    padding: 10px 0;
    border: 0;
    border-left: 1px solid var(--bf-line-strong);
    border-radius: 0;
    background: var(--bf-raised);
    color: var(--bf-muted);
    text-transform: capitalize;
    writing-mode: vertical-rl;
  }
  button.rail.code {
    border-right: 1px solid var(--bf-line-strong);
    border-left: 0;
  }
  .drop {
    position: fixed;
    inset: 12px;
    z-index: 20;
    display: grid;
    place-content: center;
    padding: 24px;
    border: 2px dashed var(--bf-accent);
    border-radius: 12px;
    background: color-mix(in srgb, var(--bf-panel) 90%, transparent);
    font-size: 1.25em;
    text-align: center;
    pointer-events: none;
  }
  /* The module stays at the top, and one other pane at a time has the rest. */
  @media (max-width: 900px) {
    main {
      grid-template: 'module' auto 'bar' auto 'dock' minmax(0, 1fr) / minmax(0, 1fr);
    }
    .code,
    .side {
      grid-area: dock;
    }
    bf-stage {
      height: clamp(140px, 0.33 * var(--visible-height, 100dvh), 80vw);
    }
    button.rail {
      width: auto;
      padding: 6px 14px;
      border: 0;
      writing-mode: horizontal-tb;
    }
    :host([typing]) :is(bf-toolbar, bf-dock-bar) {
      display: none;
    }
  }
  /* On its side, a phone has the module beside that pane. */
  @media (min-width: 600px) and (max-width: 900px) and (min-aspect-ratio: 4/3) {
    main {
      grid-template: 'module bar' auto 'module dock' minmax(0, 1fr) / auto minmax(0, 1fr);
    }
    bf-stage {
      width: 40vw;
      height: auto;
    }
    bf-dock-bar.under-a-pane {
      border-top: 0;
    }
    button.rail {
      padding: 10px 6px;
      writing-mode: vertical-rl;
    }
  }
`;
