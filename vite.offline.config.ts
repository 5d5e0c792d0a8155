// Makes the built studio an app that can be installed, and that works offline. app/offline is its other half.
import type { Plugin } from 'vite';
import { VitePWA } from 'vite-plugin-pwa';

/** Codecs, models and weights: most of the build's size, and most visits need few of them. */
const ON_DEMAND = /\/assets\/.*\.(wasm|onnx|bin)$/;
const BACKGROUND = '#161616';

const onDemandList: Plugin = {
  name: 'on-demand-list',
  enforce: 'post',
  generateBundle(_, bundle) {
    const files = Object.keys(bundle).filter((file) => ON_DEMAND.test(`/${file}`));
    this.emitFile({ type: 'asset', fileName: 'on-demand.json', source: JSON.stringify(files) });
  },
};

export const offline: Plugin[] = [
  onDemandList,
  ...VitePWA({
    injectRegister: false,
    manifest: {
      name: 'Retrace',
      short_name: 'Retrace',
      background_color: BACKGROUND,
      theme_color: BACKGROUND,
      icons: [{ src: 'icon.svg', sizes: 'any', type: 'image/svg+xml' }],
    },
    workbox: {
      globPatterns: ['**/*.{html,js,css,json}'],
      navigateFallback: null,
      clientsClaim: true,
      inlineWorkboxRuntime: true,
      // A file's name holds its hash, so a kept copy is never stale. The limit lets those of old versions go.
      runtimeCaching: [
        {
          urlPattern: ON_DEMAND,
          handler: 'CacheFirst',
          options: { cacheName: 'retrace-on-demand', expiration: { maxEntries: 90, purgeOnQuotaError: true } },
        },
      ],
    },
  }),
];
