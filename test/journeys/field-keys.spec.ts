import type { Page } from '@playwright/test';
import { violationsIn } from '../support/axe.js';
import { ending, expect, htmlPage, STRICT_CSP, test } from '../support/journey.js';
import { EVERY_KEY } from '../support/every-key.js';
import type { TestServer } from '../support/server.js';
