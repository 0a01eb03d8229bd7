import documents from '../viewer/features/documents/index.js';
import outline from '../viewer/features/outline/index.js';
import prose from '../viewer/features/prose/index.js';
import { features } from '../viewer/features/registry.js';
import remarks from '../viewer/features/remarks/index.js';
import reading from '../viewer/features/reading/index.js';
import { install } from './element/install.js';
import livePanels from './panels/index.js';

// panels/displays-chunk.ts has the rarer features, and the rest need a snapshot.
features.push(prose, reading, documents, remarks, outline, livePanels);
install();
