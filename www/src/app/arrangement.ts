// Which panes are in sight, and how they share the window.
import { preference, setPreference } from '../store/preferences.ts';
import { Signal } from '../ui/signal.ts';

/** The dock has the diagram and the panels. The side has a lesson or the Reference. */
export type Pane = 'code' | 'module' | 'dock' | 'side';

export const DOCK_TABS = ['Timing', 'Bus log', 'Memory', 'Registers', 'Variables', 'Output', 'By hand'] as const;
export type DockTab = (typeof DOCK_TABS)[number];

/** A phone shows one of these at a time, under the module. */
export type Tab = DockTab | 'Code' | 'Lesson' | 'Reference';

/** The dividers, by the names that their places are stored under. */
export type Split = 'editor' | 'diagram' | 'side';

const SMALLEST_SHARE = 12;
const LARGEST_SHARE = 88;
/** A window with less height than this starts with its dock folded. */
const SHALLOW = 460;
/** The side pane's usual width in pixels, which suits a column of prose. */
const SIDE_WIDTH = { least: 320, share: 0.28, most: 500 };

/** An upright tablet is laid out as a phone is. */
const phone = matchMedia('(max-width: 900px)');
const roomy = matchMedia('(min-width: 1600px) and (min-height: 850px)');

export class Arrangement {
  readonly changed = new Signal();

  #dockTab: DockTab = roomy.matches ? 'Bus log' : 'Timing';
  /** The pane that a phone has under the module. */
  #front: Pane = 'code';
  #hasLesson = false;
  #showsReference = false;
  #maximised: Pane | undefined;
  readonly #folded = new Set<Pane>(innerHeight < SHALLOW && !phone.matches ? ['dock'] : []);
  readonly #shares = new Map<Split, number>();

  constructor() {
    for (const split of ['editor', 'diagram', 'side'] as const) {
      const saved = preference(`split.${split}`);
      if (typeof saved === 'number') this.#shares.set(split, clamp(saved));
    }
    phone.addEventListener('change', () => this.changed.emit());
  }

  get isPhone(): boolean {
    return phone.matches;
  }

  get dockTab(): DockTab {
    return this.#dockTab;
  }

  get hasLesson(): boolean {
    return this.#hasLesson;
  }

  /** What the side pane holds. The Reference lies over a lesson until it is closed. */
  get side(): 'Lesson' | 'Reference' | undefined {
    return this.#showsReference ? 'Reference' : this.#hasLesson ? 'Lesson' : undefined;
  }

  get maximised(): Pane | undefined {
    return this.isPhone ? undefined : this.#maximised;
  }

  isShown(pane: Pane): boolean {
    if (pane === 'side' && this.side === undefined) return false;
    if (this.isPhone && pane !== 'module') return pane === this.#front;
    return this.maximised === undefined ? !this.#folded.has(pane) : pane === this.maximised;
  }

  /** Whether a pane has given way to a strip that brings it back. */
  isFolded(pane: Pane): boolean {
    return this.#folded.has(pane) && this.maximised === undefined && !this.isShown(pane) && (pane === 'module' || !this.isPhone);
  }

  isSelected(tab: Tab): boolean {
    if (tab === 'Code') return this.isShown('code');
    if (tab === 'Lesson' || tab === 'Reference') return this.isShown('side') && this.side === tab;
    return this.isShown('dock') && this.#dockTab === tab;
  }

  select(tab: Tab): void {
    if (tab === 'Code') return this.reveal('code');
    if (tab === 'Lesson' || tab === 'Reference') {
      this.#showsReference = tab === 'Reference';
      return this.reveal('side');
    }
    this.#dockTab = tab;
    this.reveal('dock');
  }

  reveal(pane: Pane): void {
    if (pane !== 'module') this.#front = pane;
    if (this.#maximised !== pane) this.#maximised = undefined;
    this.#folded.delete(pane);
    this.changed.emit();
  }

  /** The code and the module share a row, so one of them stays. */
  fold(pane: Pane): void {
    this.#maximised = undefined;
    this.#folded.add(pane);
    if (pane === 'code' || pane === 'module') this.#folded.delete(pane === 'code' ? 'module' : 'code');
    this.changed.emit();
  }

  toggleMaximised(pane: Pane): void {
    this.#maximised = this.#maximised === pane ? undefined : pane;
    this.#folded.delete(pane);
    this.changed.emit();
  }

  closeReference(): void {
    this.#showsReference = false;
    this.#leaveEmptySide();
  }

  setLesson(hasLesson: boolean): void {
    if (hasLesson === this.#hasLesson) return;
    this.#hasLesson = hasLesson;
    this.#leaveEmptySide();
  }

  /** The share of the room, in percent, that is before a divider. */
  share(split: Split): number {
    return this.#shares.get(split) ?? this.#usualShare(split);
  }

  /** With no share, the divider goes back to its usual place. */
  setShare(split: Split, share: number | undefined): void {
    if (share === undefined) this.#shares.delete(split);
    else this.#shares.set(split, clamp(share));
    setPreference(`split.${split}`, this.#shares.get(split) ?? 'usual');
    this.changed.emit();
  }

  #usualShare(split: Split): number {
    if (split === 'diagram') return 64;
    if (split === 'editor') return this.isShown('side') ? 52 : 49;
    const { least, share, most } = SIDE_WIDTH;
    return 100 - (100 * Math.min(most, Math.max(least, innerWidth * share))) / innerWidth;
  }

  #leaveEmptySide(): void {
    if (this.side === undefined) {
      if (this.#front === 'side') this.#front = 'code';
      if (this.#maximised === 'side') this.#maximised = undefined;
      this.#folded.delete('side');
    }
    this.changed.emit();
  }
}

function clamp(share: number): number {
  return Math.min(LARGEST_SHARE, Math.max(SMALLEST_SHARE, share));
}
