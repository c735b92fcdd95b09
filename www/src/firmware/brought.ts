// The files of a drop, folders included, each with a way to read it again where the browser has one.

export interface Brought {
  /** From the dropped folder down, or else its name. */
  readonly path: string;
  readonly file: File;
  readonly handle?: FileSystemFileHandle | undefined;
}

/** A project's folder may hold whole libraries, so only so much of it is looked through. */
const MOST_FILES = 3000;

interface HandleItem extends DataTransferItem {
  getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
}

export function fromFiles(files: Iterable<File>): Brought[] {
  return [...files].map((file) => ({ path: file.name, file }));
}

export async function fromHandle(handle: FileSystemHandle, folder = '', found: Brought[] = []): Promise<Brought[]> {
  const path = folder + handle.name;
  if (handle instanceof FileSystemFileHandle) found.push({ path, handle, file: await handle.getFile() });
  else if (handle.name !== '.git') {
    for await (const child of (handle as FileSystemDirectoryHandle).values()) if (found.length < MOST_FILES) await fromHandle(child, `${path}/`, found);
  }
  return found;
}

/** It must be called while the drop is being handled, since a browser empties `transfer` afterwards. */
export async function fromDrop(transfer: DataTransfer): Promise<Brought[]> {
  const items = [...transfer.items].filter(({ kind }) => kind === 'file');
  const each = items.map(async (item: HandleItem) => {
    const file = item.getAsFile();
    const plain = fromFiles(file ? [file] : []);
    // Chromium ends a page that asks for a handle where it may have none.
    const handle = isSecureContext ? await item.getAsFileSystemHandle?.().catch(() => null) : null;
    return handle ? fromHandle(handle).catch(() => plain) : plain;
  });
  return (await Promise.all(each)).flat();
}
