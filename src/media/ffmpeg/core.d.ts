// The package ships no types. These are the parts of its Emscripten module that Retrace uses.
declare module '@ffmpeg/core' {
  export interface FFmpegCore {
    readonly FS: {
      writeFile(path: string, bytes: Uint8Array): void;
      readFile(path: string): Uint8Array<ArrayBuffer>;
      readdir(path: string): string[];
      unlink(path: string): void;
      mkdir(path: string): void;
      chdir(path: string): void;
    };
    /** Runs ffmpeg, and returns its exit status. */
    exec(...args: string[]): number;
    ffprobe(...args: string[]): number;
    /** Forgets the last exit status. */
    reset(): void;
    setLogger(logger: (line: { type: 'stdout' | 'stderr'; message: string }) => void): void;
  }

  export default function createFFmpegCore(options: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance, module: WebAssembly.Module) => void,
    ): object;
  }): Promise<FFmpegCore>;
}
