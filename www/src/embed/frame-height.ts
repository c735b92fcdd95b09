/** The height of an iframe that gives a demo's parts their room, in CSS pixels. */
export function frameHeight(hasTiming: boolean): number {
  return hasTiming ? 600 : 340;
}
