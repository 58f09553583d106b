import { rmSync } from 'node:fs';

export default function uninstall() {
  rmSync(process.env.FRONTFACE_PROJECT, { recursive: true, force: true });
}
