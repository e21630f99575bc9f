import fc from 'fast-check';

// Runs repeat. ARCROSS_SEED explores other inputs.
fc.configureGlobal({ seed: Number(process.env.ARCROSS_SEED ?? 1) });
