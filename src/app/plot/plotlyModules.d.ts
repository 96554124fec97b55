declare module 'plotly.js/src/traces/scattergl/strict' {
  const trace: import('plotly.js').PlotlyModule;
  export default trace;
}
