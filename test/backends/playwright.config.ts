import { defineConfig } from '@playwright/test';
import journeys from '../../playwright.config.js';

export default defineConfig({ ...journeys, testDir: '.', outputDir: '../../test-results/backends' });
