/** @jest-environment jsdom */
import 'jest-canvas-mock';
import '../../../src/jest';
import './mock-rules';
