/**
 * Keeps the pages and their workers from contacting any other host but Hugging Face, which has CLIP and redirects to
 * hosts under hf.co. The built pages carry it in a meta tag, for static hosts; the server also sends it as a header,
 * which is the only place that a worker takes its policy from.
 */
export const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "connect-src 'self' blob: data: https://huggingface.co https://*.hf.co",
  "img-src 'self' blob: data:",
  "media-src 'self' blob:",
  // React Aria adds style elements of its own.
  "style-src 'self' 'unsafe-inline'",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
