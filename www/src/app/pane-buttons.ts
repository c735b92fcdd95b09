import { html, nothing, type TemplateResult } from 'lit';
import { iconButton, type IconName } from '../ui/icons.ts';
import type { Arrangement, Pane } from './arrangement.ts';

const FOLD_ICONS: Record<Pane, IconName> = { code: 'foldLeft', module: 'foldRight', dock: 'down', side: 'foldRight' };

/** What the buttons call a pane. */
export function paneName({ side }: Arrangement, pane: Pane): string {
  return { code: 'code', module: 'module', dock: 'panels', side: side === 'Lesson' ? 'lesson' : 'reference' }[pane];
}

/** The buttons that maximise and fold a pane. A phone shows one pane at a time, and can only fold the module away. */
export function paneButtons(arrangement: Arrangement, pane: Pane): TemplateResult | typeof nothing {
  const name = paneName(arrangement, pane);
  const fold = (glyph: IconName): TemplateResult => iconButton(glyph, `Fold the ${name}`, () => arrangement.fold(pane));
  if (arrangement.isPhone) return pane === 'module' ? fold('up') : nothing;
  const isMaximised = arrangement.maximised === pane;
  return html`${iconButton(isMaximised ? 'restore' : 'maximise', `${isMaximised ? 'Restore' : 'Maximise'} the ${name}`, () => arrangement.toggleMaximised(pane))}
  ${arrangement.isShown(pane) ? fold(FOLD_ICONS[pane]) : iconButton('up', `Unfold the ${name}`, () => arrangement.reveal(pane))}`;
}
