/** The script that `frontface replay` loads into Chromium for its webgl devices. */
export function pageBuild(plugins) {
  return {
    input: 'src/cli/page.ts',
    plugins: plugins({ minify: true }),
    output: { file: 'dist/frontface.page.js', format: 'iife', name: 'frontfacePage' },
  };
}
