/** An `import()` that no bundler resolves. The ES CDN build has its own in this file's place. */
export const importUrl = (url: string): Promise<unknown> =>
  import(/* @vite-ignore */ /* webpackIgnore: true */ url);
