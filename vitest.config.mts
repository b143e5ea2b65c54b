import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          name: 'unit',
          include: ['test/{time,engine,input,output,cli,library,server,protocol,webview}/**/*.test.ts'],
          testTimeout: 60_000,
        },
      },
    ],
  },
});
