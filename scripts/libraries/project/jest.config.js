export default {
  testEnvironment: 'jsdom',
  transform: {},
  setupFiles: ['./offline.js', './stand-ins/common.js'],
  setupFilesAfterEnv: ['frontface/jest'],
  testTimeout: 120_000,
};
