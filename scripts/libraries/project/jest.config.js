export default {
  testEnvironment: 'jsdom',
  transform: {},
  setupFiles: ['./offline.js', './browser-globals.js'],
  setupFilesAfterEnv: ['frontface/jest'],
  testTimeout: 300_000,
};
