/** @jest-environment jsdom */
import '../../../src/jest';
import 'jest-canvas-mock';
import './mock-rules';
