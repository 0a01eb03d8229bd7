import { FORMAT_VERSION } from '../format/snapshot/payload.js';
import { defineElement } from './define-element.js';
import { mount } from './mount.js';
// Each feature registers itself. Their panels and displays follow this order.
import './features/prose/index.js';
import './features/tours/index.js';
import './features/cell-changes/index.js';
import './features/notebooks/index.js';
import './features/changes/index.js';
import './features/stages/index.js';
import './features/documents/index.js';
import './features/lock/index.js';
import './features/maths/index.js';
import './features/diagrams/index.js';
import './features/remarks/index.js';
import './features/media/index.js';
import './features/tables/index.js';
import './features/outline/index.js';
import './features/symbols/index.js';

// An element that finds no viewer of its own takes the highest format, so a cut-down viewer ranks just below.
defineElement({ id: VIEWER_ID, format: IS_WHOLE_VIEWER ? FORMAT_VERSION : FORMAT_VERSION - 0.5, mount });
