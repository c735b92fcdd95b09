import { css } from 'lit';

/** The look of buttons, fields and tables, for every element's shadow root. */
export const controls = css`
  *,
  *::before,
  *::after {
    box-sizing: border-box;
    scrollbar-width: thin;
    scrollbar-color: var(--bf-line-strong) transparent;
  }
  [hidden] {
    display: none !important;
  }
  :focus-visible {
    outline: 2px solid var(--bf-accent);
    outline-offset: -1px;
  }
  button,
  select,
  input[type='text'],
  input[type='search'],
  input[type='number'] {
    height: var(--bf-control);
    padding: 0 var(--bf-padding, 0.7em);
    border: 1px solid var(--bf-line-strong);
    border-radius: 6px;
    background: var(--bf-panel);
    color: var(--bf-text);
    font: inherit;
  }
  select {
    min-width: 0;
    padding: 0 1.7em 0 0.65em;
    /* An arrow made of gradients, since a host page's policy may refuse an image. */
    background-image: linear-gradient(45deg, transparent 50%, var(--bf-muted) 50%), linear-gradient(135deg, var(--bf-muted) 50%, transparent 50%);
    background-position: right 12px top 53%, right 8px top 53%;
    background-repeat: no-repeat;
    background-size: 4px 4px;
    text-overflow: ellipsis;
    appearance: none;
    cursor: pointer;
  }
  select.quiet {
    border-color: transparent;
    background-color: transparent;
  }
  select:enabled:hover {
    background-color: var(--bf-selection);
  }
  option,
  optgroup {
    background: var(--bf-panel);
    color: var(--bf-text);
  }
  input {
    accent-color: var(--bf-accent);
  }
  input::placeholder {
    color: var(--bf-muted);
  }
  button {
    display: inline-flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 6px;
    white-space: nowrap;
    cursor: pointer;
  }
  button.icon,
  button.quiet {
    border-color: transparent;
    background: none;
  }
  button.icon {
    width: var(--bf-control);
    padding: 0;
  }
  button:enabled:hover {
    background: var(--bf-selection);
  }
  button[aria-pressed='true'] {
    border-color: var(--bf-accent);
    background: var(--bf-selection);
    color: var(--bf-accent);
  }
  button.primary,
  button.primary:enabled:hover {
    border-color: var(--bf-accent);
    background: var(--bf-accent);
    color: var(--bf-panel);
    font-weight: 600;
  }
  button.link,
  button.link:enabled:hover {
    height: auto;
    padding: 0;
    border: 0;
    background: none;
    color: var(--bf-accent);
    text-decoration: underline;
    text-underline-offset: 2px;
  }
  :disabled {
    opacity: 0.45;
    cursor: default;
  }
  a {
    color: var(--bf-accent);
  }
  svg.glyph {
    flex: none;
    width: calc(var(--bf-size) + 3px);
    height: calc(var(--bf-size) + 3px);
    fill: none;
    stroke: currentColor;
    stroke-width: 1.5;
    stroke-linecap: round;
    stroke-linejoin: round;
  }
  kbd {
    padding: 1px 5px;
    border: 1px solid var(--bf-line-strong);
    border-radius: 3px;
    background: var(--bf-raised);
    font: var(--bf-tiny) var(--bf-mono);
    white-space: nowrap;
  }
  .mono {
    font-family: var(--bf-mono);
  }
  .muted {
    color: var(--bf-muted);
  }
  .unseen {
    position: absolute;
    width: 1px;
    height: 1px;
    overflow: hidden;
    clip-path: inset(50%);
    white-space: nowrap;
  }
  /* A phone zooms in on a field whose text is any smaller. */
  @media (max-width: 760px), (pointer: coarse) {
    :is(input, textarea, select):not([type='range'], [type='checkbox']) {
      font-size: max(16px, 1em) !important;
    }
  }
`;

/** The strip at the top of a pane, with its title and its buttons. */
export const paneBar = css`
  .bar {
    display: flex;
    flex: none;
    align-items: center;
    gap: 2px;
    height: var(--bf-bar);
    padding: 0 4px 0 14px;
    border-bottom: 1px solid var(--bf-line);
  }
  .bar h2 {
    flex: 1;
    min-width: 0;
    margin: 0;
    overflow: hidden;
    font: inherit;
    font-weight: 600;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .bar button.icon {
    color: var(--bf-muted);
  }
`;
