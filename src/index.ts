import { defineOnce, registry } from './elements/base/registry.js';
import { UsecaseTask } from './elements/task/usecase-task.js';
import { UsecasesApp } from './elements/usecases-app.js';
import { createRun } from './run/create-run.js';
import { TRANSLATIONS } from './tasks/messages/translations.js';
import { builtInElements } from './tasks/task-elements.js';
import { theme } from './tasks/theme/theme.js';

// Where two copies of the library meet, the first one's elements stand, and so must its logic and theme.
if (!registry.theme) {
  registry.theme = theme;
  registry.translations = TRANSLATIONS;
  registry.builtIn = builtInElements();
  registry.createRun = createRun;
}
defineOnce('usecase-task', UsecaseTask);
defineOnce('usecases-app', UsecasesApp);

declare global {
  interface HTMLElementTagNameMap {
    'usecases-app': UsecasesApp;
    'usecase-task': UsecaseTask;
  }
}

export { httpStore, localStore, sessionStore } from './browser/stores.js';
export { gatewaysContext, taskContext } from './elements/base/contexts.js';
export { registerField, registerTask } from './elements/base/registry.js';
export { RunController } from './elements/task/run-controller.js';
export { TaskElement } from './elements/task/task-element.js';
export { defineUsecase } from './catalog/typed/define-usecase.js';
export { SystemAlias } from './format/system-alias.js';
export { ValidationError } from './run/trail/validation-error.js';
export { FormController } from './tasks/form/form-controller.js';

export type { UsecasesApp, UsecaseTask };
export type { Router } from './browser/history/url.js';
export type { UsecasesLoader } from './browser/load-usecases.js';
export type { UsecaseEventMap } from './elements/app/app-events.js';
export type { ClassNames } from './elements/base/appearance.js';
export type { RenderCard, RenderSearch, RenderTask } from './elements/app/hooks.js';
export type { Messages } from './elements/messages/messages.js';
export type { ButtonControl, FieldControl, RenderButton, RenderField } from './elements/base/render-hooks.js';
export type { FieldsLogic, TasksLogic } from './elements/base/registry.js';
export type { TaskProperties } from './elements/task/task-properties.js';
export type * from './types.js';
