import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

export default defineConfig({
  base: './',
  plugins: [react()],
  // Plotly's sources expect Node's `global`.
  define: { global: 'globalThis' },
  worker: { format: 'es' },
  build: {
    outDir: process.env.SEAGLINT_DIST ?? 'dist/page',
    emptyOutDir: true,
    chunkSizeWarningLimit: 3000,
  },
});
