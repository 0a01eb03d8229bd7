// Each feature registers itself. panels/displays-part.ts has the rarer ones, and the rest need a snapshot.
import '../viewer/features/prose/index.js';
import '../viewer/features/tours/index.js';
import '../viewer/features/documents/index.js';
import '../viewer/features/remarks/index.js';
import '../viewer/features/outline/index.js';
import './panels/index.js';
import { install } from './element/install.js';

install();
