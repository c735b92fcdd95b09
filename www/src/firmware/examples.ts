// The firmware in examples/firmware/, for the Examples menu.
export const FIRMWARE_EXAMPLES = [
  { path: 'firmware/voltmeter.elf', title: 'A voltmeter, with a knob to turn' },
  { path: 'firmware/lost-letters.elf', title: 'Find the mistake: lost letters' },
] as const;
