/** A digest of the site. */
declare const VERSION: string;
/** The SHA-256 of each of its files, in hex, by the file's path. */
declare const FILES: Record<string, string>;
