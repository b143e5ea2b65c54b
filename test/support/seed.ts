import fc from 'fast-check';

// Fixed, so that a run can be repeated. Set SEED and RUNS to search further.
fc.configureGlobal({ seed: Number(process.env.SEED ?? 20_170_329), numRuns: Number(process.env.RUNS ?? 200) });
