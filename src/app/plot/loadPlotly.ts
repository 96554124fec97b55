type Plotly = typeof import('./plotly.ts');

let plotly: Plotly | undefined;

/** Even a repeated `import()` takes a task of its own, which would put each drawing a frame behind. */
export async function loadPlotly(): Promise<Plotly> {
  return (plotly ??= await import('./plotly.ts'));
}
