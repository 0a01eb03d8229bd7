// Each feature registers itself. Stages, symbols and the lock need a snapshot.
import '../viewer/features/tours/index.js';
import '../viewer/features/documents/index.js';
import './panels/index.js';
import { install } from './element/install.js';

install();
