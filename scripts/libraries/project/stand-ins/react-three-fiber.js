// Jest loads this library as CommonJS, which cannot require three.js before Node 24.9.
import { jest } from '@jest/globals';
import * as THREE from 'three';

jest.doMock('three', () => THREE);
