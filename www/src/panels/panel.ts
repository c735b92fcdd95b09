import { css } from 'lit';

/** What the panels' styles have in common. */
export const panel = css`
  :host {
    display: flex;
    flex-direction: column;
    height: 100%;
    min-height: 0;
  }
  .scrolls {
    flex: 1;
    min-height: 0;
    overflow: auto;
  }
  .tools {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 4px 12px;
    padding: 4px 12px;
    border-bottom: 1px solid var(--bf-line);
    font-size: var(--bf-small);
  }
  .tools :is(input[type='search'], select) {
    height: calc(var(--bf-control) - 4px);
  }
  .tools label {
    display: flex;
    align-items: center;
    gap: 4px;
  }
  .empty {
    display: flex;
    gap: 8px;
    margin: 0;
    padding: 12px;
    color: var(--bf-muted);
  }
  .empty svg {
    margin-top: 1px;
  }
`;
