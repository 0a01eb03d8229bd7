// Test files share a process, and with it a browser and the packages that they import. Our own modules are
// still loaded anew for each, since the helpers register hooks and make folders as they load.
import { afterAll, vi } from 'vitest';

vi.resetModules();
afterAll(() => void vi.unstubAllEnvs());
