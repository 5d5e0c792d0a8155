/** Runs WebGPU on the graphics card. Where there is none, Chromium falls back to SwiftShader by itself. */
export const REAL_GPU = [
  '--enable-unsafe-webgpu',
  // Headless Chromium otherwise leaves the card alone.
  '--enable-gpu',
  ...(process.platform === 'linux' ? ['--enable-features=Vulkan'] : []),
];

/** Runs WebGPU on SwiftShader. With fewer of these, presenting to a canvas loses the device. */
export const EMULATED_GPU = [
  '--enable-unsafe-webgpu',
  '--use-webgpu-adapter=swiftshader',
  '--enable-features=Vulkan',
  '--use-vulkan=swiftshader',
  '--use-angle=swiftshader',
];

/** Playwright turns background networking off; these leave whatever remains with no host to reach. */
export const LOOPBACK_ONLY = ['--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'];

/** Lets an export collect garbage after each segment, which keeps its memory level. */
export const EXPOSED_COLLECTOR = '--js-flags=--expose-gc';
