import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  root: fileURLToPath(new URL('renderer', import.meta.url)),
  base: './',
  plugins: [react()],
  build: {
    outDir: '../dist/renderer',
    emptyOutDir: true,
    target: 'chrome114',
    // The hosts serve one flat folder, and their content security policy allows no data URLs.
    assetsDir: '',
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
  },
});
