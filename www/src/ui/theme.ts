import { css } from 'lit';

/** The colours of the light theme, as declarations. Canvases read them too, so each is a plain colour. */
export const lightColours = css`
  color-scheme: light;
  --bf-bg: #eceeed;
  --bf-panel: #ffffff;
  --bf-raised: #f6f7f7;
  --bf-stage: #e9eceb;
  --bf-line: #dde1df;
  --bf-line-strong: #bcc3c0;
  --bf-text: #1c2326;
  --bf-muted: #566066;
  --bf-accent: #0a6490;
  --bf-selection: #d9ebf6;
  --bf-error: #bd2420;
  --bf-warning: #875600;
  --bf-hint: #0a6490;
  --bf-ok: #1a7340;
  --bf-busy: #c77700;
  --bf-keyword: #0a5a96;
  --bf-number: #8a4a00;
  --bf-string: #1a6b3c;
  --bf-name: #7239a6;
`;

/** The same for the dark theme. */
export const darkColours = css`
  color-scheme: dark;
  --bf-bg: #111417;
  --bf-panel: #181c20;
  --bf-raised: #1f2429;
  --bf-stage: #0d1012;
  --bf-line: #2a3137;
  --bf-line-strong: #3d464e;
  --bf-text: #dde3e7;
  --bf-muted: #99a4ad;
  --bf-accent: #62b9e8;
  --bf-selection: #1d3646;
  --bf-error: #ff8178;
  --bf-warning: #e8b552;
  --bf-hint: #62b9e8;
  --bf-ok: #62cf8e;
  --bf-busy: #f2b134;
  --bf-keyword: #78bff0;
  --bf-number: #ecb96e;
  --bf-string: #8bd3a2;
  --bf-name: #c9a7f2;
`;

/** The typefaces and their sizes, as declarations. The playground brings the first face of each; elsewhere the system's stand in. */
export const typefaces = css`
  --bf-sans: 'IBM Plex Sans', system-ui, sans-serif;
  --bf-mono: 'IBM Plex Mono', ui-monospace, Menlo, Consolas, monospace;
  /* Larger text sets the scale, and all else follows from it. */
  --bf-size: calc(13px * var(--bf-scale, 1));
  --bf-small: calc(12px * var(--bf-scale, 1));
  --bf-tiny: calc(11px * var(--bf-scale, 1));
  --bf-row: calc(20px * var(--bf-scale, 1));
  --bf-control: calc(28px * var(--bf-scale, 1));
  --bf-bar: calc(36px * var(--bf-scale, 1));
`;
