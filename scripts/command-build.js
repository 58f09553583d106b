/** The script that `frontface replay` loads into Chromium for its webgl devices. */
export function pageBuild(plugins) {
  return {
    input: 'src/cli/page.ts',
    plugins: plugins({ minify: true }),
    output: { file: 'dist/frontface.page.js', format: 'iife', name: 'frontfacePage' },
  };
}

/**
 * dist/cli.js, and the modules that it loads. Those are CommonJS, whose bytecode Node 20 lets a program keep, and they
 * hold what little they use of gl-matrix, which is slow to load whole.
 */
export function commandBuild(plugins, external) {
  return [
    { input: 'src/cli/main.ts', external, plugins: plugins(), output: { file: 'dist/cli.js', format: 'es' } },
    {
      input: 'src/cli/start.ts',
      external: (id) => external(id) && !id.startsWith('gl-matrix'),
      plugins: plugins(),
      output: {
        dir: 'dist/command',
        format: 'cjs',
        entryFileNames: '[name].cjs',
        chunkFileNames: '[name].cjs',
        generatedCode: 'es2015',
        hoistTransitiveImports: false,
        dynamicImportInCjs: false,
      },
    },
  ];
}
