/** What one job may take in, over all its stages. A browser tab has to hold the result. */
export const LIMITS = { files: 50_000, bytes: 256 * 1024 * 1024, stages: 500 } as const;
