import { defineOnce } from './elements/base/registry.js';
import { UsecasesInspector } from './inspector/usecases-inspector.js';

defineOnce('usecases-inspector', UsecasesInspector);

declare global {
  interface HTMLElementTagNameMap {
    'usecases-inspector': UsecasesInspector;
  }
}

export type { BugReport } from './inspector/report.js';
export type { UsecasesInspector };
