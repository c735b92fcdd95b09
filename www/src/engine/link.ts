// Joins the engine's late pieces to its core, each at its first call.
import { linkPieces } from '../../wasm/busyflag.js';

/** `crate/bindgen/src/plan.rs` says what each has. */
export type Piece = 'diagram' | 'panels' | 'rust' | 'tools';

/** Call this before the core is instantiated. `compile` gives a piece at once, since the engine is waiting in mid-call. */
export function linkLatePieces(compile: (piece: Piece) => WebAssembly.Module): void {
  /** After a crash there is a new core, which needs new instances of the others. */
  const instances = new WeakMap<WebAssembly.Exports, Partial<Record<Piece, WebAssembly.Exports>>>();

  /** Answers each import of the form `PIECE.INDEX` with a function that passes its call on. */
  const late = new Proxy<WebAssembly.ModuleImports>(
    {},
    {
      get: (_target, name: string) => {
        const [piece, index] = name.split('.') as [Piece, string];
        return (...values: unknown[]) => (exportsOf(piece)[index] as (...values: unknown[]) => unknown)(...values);
      },
    },
  );

  const currentCore = linkPieces(late);

  function exportsOf(piece: Piece): WebAssembly.Exports {
    const core = currentCore();
    const known = instances.get(core) ?? {};
    instances.set(core, known);
    return (known[piece] ??= new WebAssembly.Instance(compile(piece), { core, late }).exports);
  }
}
