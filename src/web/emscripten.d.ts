// The part of Emscripten's script that worker.js uses.

interface Program {
  callMain(words: string[]): number;
  FS: {
    chdir(path: string): void;
    isDir(mode: number): boolean;
    mkdirTree(path: string): void;
    readdir(path: string): string[];
    readFile(path: string): Uint8Array;
    stat(path: string): { mode: number };
    writeFile(path: string, data: Uint8Array | string, options?: { canOwn: boolean }): void;
  };
}

declare function startProgram(options: {
  instantiateWasm(imports: WebAssembly.Imports, done: (made: WebAssembly.Instance) => void): object;
}): Promise<Program>;
