import { css } from 'lit';

export const paneStyles = css`
  :host {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    background: var(--bf-panel);
  }
  .bar span {
    flex: 1;
    color: var(--bf-muted);
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .scrolls {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 16px;
    min-height: 0;
    padding: 12px 14px 16px;
    position: relative;
    overflow: auto;
    outline-offset: -2px;
  }
  h2 {
    margin: 0 0 6px;
    font-size: 1.3em;
    line-height: 1.25;
    font-weight: 600;
    overflow-wrap: anywhere;
  }
  h3 {
    margin: 0 0 6px;
    color: var(--bf-muted);
    font-size: var(--bf-tiny);
    font-weight: 600;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .legend {
    min-height: 17px;
    margin: 4px 0 0;
    font-size: var(--bf-small);
  }
  .rows {
    margin: 0;
    padding: 8px;
    overflow: auto;
    border-radius: 4px;
    background: var(--bf-raised);
    font: 1.08em/1.3 var(--bf-mono);
  }
  .checks {
    margin: 0;
    padding: 0;
  }
  .checks li,
  .verdict {
    display: flex;
    gap: 8px;
    padding: 3px 0;
    overflow-wrap: anywhere;
  }
  .checks svg,
  .verdict svg {
    margin-top: 1px;
    color: var(--bf-muted);
  }
  .passed > svg {
    color: var(--bf-ok);
    stroke-width: 2;
  }
  .failed > svg {
    color: var(--bf-error);
  }
  .checks small {
    display: block;
    font-size: var(--bf-small);
  }
  code {
    font-size: var(--bf-small);
  }
  .foot {
    flex: none;
    border-top: 1px solid var(--bf-line);
    background: var(--bf-raised);
  }
  .verdict {
    align-items: center;
    min-height: calc(var(--bf-bar) + 4px);
    margin: 0;
    padding: 4px 14px;
  }
  .verdict.passed {
    padding-right: 6px;
    background: color-mix(in srgb, var(--bf-ok) 14%, transparent);
  }
  .verdict span {
    flex: 1;
  }
  .hints {
    margin: 0 0 8px;
    padding-left: 20px;
  }
  .hints li + li {
    margin-top: 4px;
  }
  .actions {
    display: flex;
    gap: 6px;
  }
`;
