// What fences.js loads.
import { watchFences } from './fences.ts';
import './site.ts';

watchFences();
