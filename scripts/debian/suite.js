// Fetches packages and sources of any Debian suite into a cache outside the checkout. Nothing is installed.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

/** Where all that is fetched or built from it goes. It is safe to delete. */
export const CACHE =
  process.env.FRONTFACE_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'frontface');

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';

/** Runs a command to its end. What it prints goes to the standard error, which leaves the output for results. */
export function run(command, parameters, options = {}) {
  execFileSync(command, parameters, { stdio: ['ignore', process.stderr, process.stderr], ...options });
}

/** Has `make` fill a folder, unless an earlier call finished doing so. Returns the folder. */
export function once(folder, make) {
  const marker = join(folder, '.complete');
  if (existsSync(marker)) return folder;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  make(folder);
  writeFileSync(marker, '');
  return folder;
}

/** The machine's own first mirror. On a system that is not Debian, DEBIAN_MIRROR names one. */
function mirror() {
  if (process.env.DEBIAN_MIRROR) return process.env.DEBIAN_MIRROR;
  const parameters = ['indextargets', '--no-release-info', '--format', '$(REPO_URI)'];
  const addresses = execFileSync('apt-get', parameters, { encoding: 'utf8' }).split('\n');
  const found = addresses.find((address) => /\/debian\/?$/.test(address));
  if (!found) throw new Error('apt knows no Debian mirror: set DEBIAN_MIRROR to the address of one.');
  return found;
}

export class Suite {
  #hasLists = false;

  constructor(name) {
    if (!/^[a-z]+$/.test(name)) throw new Error(`"${name}" is not the name of a Debian suite, such as trixie or sid.`);
    this.name = name;
    this.folder = join(CACHE, name);
  }

  /** Runs apt-get with a state of its own, in which no package is installed. */
  #apt(parameters, cwd) {
    const state = join(this.folder, 'apt');
    const settings = {
      'Dir::State': state,
      'Dir::State::status': '/dev/null',
      'Dir::Cache': state,
      'Dir::Cache::archives': cwd,
      'Dir::Etc::SourceList': join(state, 'sources.list'),
      'Dir::Etc::SourceParts': '/dev/null',
      'APT::Sandbox::User': 'root',
      'Acquire::Retries': 3,
    };
    const options = ['-qq', ...Object.entries(settings).map(([name, value]) => `-o${name}=${value}`)];
    if (!this.#hasLists) {
      mkdirSync(join(state, 'lists/partial'), { recursive: true });
      const lines = ['deb', 'deb-src'].map((kind) => `${kind} [signed-by=${KEYRING}] ${mirror()} ${this.name} main\n`);
      writeFileSync(join(state, 'sources.list'), lines.join(''));
      run('apt-get', [...options, 'update', '--error-on=any']);
      this.#hasLists = true;
    }
    run('apt-get', [...options, ...parameters], { cwd });
  }

  /** Unpacks packages into a folder of a given name, and returns it. `withDependencies` adds all that they need. */
  packages(name, packages, { withDependencies = false } = {}) {
    return once(join(this.folder, name), (folder) => {
      const downloads = join(folder, 'downloads');
      mkdirSync(join(downloads, 'partial'), { recursive: true });
      const verb = withDependencies ? ['install', '--download-only', '--no-install-recommends'] : ['download'];
      this.#apt([...verb, ...packages], downloads);
      const archives = readdirSync(downloads).filter((file) => file.endsWith('.deb'));
      for (const archive of archives) run('dpkg-deb', ['--extract', join(downloads, archive), folder]);
      rmSync(downloads, { recursive: true });
    });
  }

  /** Unpacks the main upstream archive of a source package, without Debian's patches, and returns its folder. */
  source(name) {
    return once(join(this.folder, `${name}-source`), (folder) => {
      const downloads = join(folder, 'downloads');
      mkdirSync(downloads);
      let failure;
      try {
        this.#apt(['source', '--download-only', '--tar-only', name], downloads);
      } catch (error) {
        // A mirror may lack a package's other archives. apt keeps a file under its own name only if it is whole.
        failure = error;
      }
      const archive = readdirSync(downloads).find((file) => /\.orig\.tar\.\w+$/.test(file));
      if (!archive)
        throw new Error(`The source of ${name} could not be fetched from ${this.name}.`, { cause: failure });
      run('tar', ['--extract', '--no-same-owner', '--strip-components=1', '--file', join(downloads, archive)], {
        cwd: folder,
      });
      rmSync(downloads, { recursive: true });
      // Where Debian took files out, links to them are left, which tools that copy the tree trip over.
      run('find', [folder, '-xtype', 'l', '-delete']);
    });
  }
}
