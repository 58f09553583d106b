/** @jest-environment jsdom */
import './rules';
