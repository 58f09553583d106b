import { run } from '../../src/cli/run';

/** Runs the command in this process, and gives its status and what it wrote. */
export async function frontface(...args) {
  const written = { stdout: '', stderr: '' };
  const spies = Object.keys(written).map((stream) =>
    jest.spyOn(process[stream], 'write').mockImplementation((text) => Boolean((written[stream] += text))),
  );
  try {
    return { status: await run(args), ...written };
  } finally {
    spies.forEach((spy) => spy.mockRestore());
  }
}
