import { engine } from './engine.ts';

export type Obstacle = 'insecure' | 'no-webgpu' | 'no-adapter';
export type Support = { readonly obstacle: Obstacle } | { readonly emulated: boolean };

/** Whether this browser can run the engine, and how well. */
export async function checkSupport(): Promise<Support> {
  // An insecure page has no `navigator.gpu` in any browser, so this comes first.
  if (!isSecureContext) return { obstacle: 'insecure' };
  if (!('gpu' in navigator)) return { obstacle: 'no-webgpu' };
  try {
    return await engine().adapter();
  } catch {
    return { obstacle: 'no-adapter' };
  }
}
