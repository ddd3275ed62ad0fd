// HiGHS, for the stand-in scipy.optimize. A problem and its answer are JSON.

export async function loadSolver(script, compiled) {
  const highs = await new Promise((resolve, reject) => {
    const instantiateWasm = (imports, done) => WebAssembly.instantiate(compiled, imports).then(done, reject);
    script.default({ instantiateWasm }).then(resolve, reject); // or it would fetch the file again
  });
  return { solve: (problem) => JSON.stringify(solve(highs, JSON.parse(problem))) };
}

function solve(highs, { starts, indices, values, integrality, options, ...limits }) {
  const shape = { numCols: limits.colCost.length, numRows: limits.rowLower.length };
  const matrix = { format: "csr", ...shape, starts, indices, values };
  return highs.withModel((model) => {
    model.options.set({ output_flag: false, ...options });
    model.passModel({ ...shape, ...limits, matrix, ...(integrality && { integrality }) });
    const status = model.run().modelStatus;
    const feasible = model.info.get("primal_solution_status") === 2;
    const { colValue, colDual, rowValue, rowDual } = model.getSolution();
    const info = (name) => Number(model.info.get(name));
    return {
      status,
      feasible,
      cost: model.getObjectiveValue(),
      x: [...colValue],
      prices: [...colDual],
      rows: [...rowValue],
      rowPrices: [...rowDual],
      iterations: info("simplex_iteration_count"),
      bound: info("mip_dual_bound"),
      gap: info("mip_gap"),
      nodes: info("mip_node_count"),
    };
  });
}
