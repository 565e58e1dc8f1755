// Compares the built declarations of every entry point with the committed report. With --write, it renews the report.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { root } from './project.mjs';

const projectFolder = fileURLToPath(root);
const work = join(projectFolder, 'build/api');
const { exports } = JSON.parse(readFileSync(new URL('package.json', root), 'utf8'));
const renews = process.argv.includes('--write');

// The extractor takes one module. With each entry point as a namespace of it, a shared type is reported once.
const entries = Object.entries(exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => {
    const name = `treebind${path.slice(1)}`.replace(/\W/g, '_');
    return `import * as ${name} from '../../${target.import}';\nexport { ${name} };\n`;
  });
mkdirSync(work, { recursive: true });
writeFileSync(join(work, 'entries.d.ts'), entries.join(''));

const config = ExtractorConfig.prepare({
  packageJsonFullPath: join(projectFolder, 'package.json'),
  configObject: {
    projectFolder,
    mainEntryPointFilePath: join(work, 'entries.d.ts'),
    newlineKind: 'lf',
    compiler: {
      overrideTsconfig: {
        compilerOptions: { strict: true, target: 'es2022', module: 'nodenext', types: ['node'] },
        files: [join(work, 'entries.d.ts')],
      },
    },
    apiReport: {
      enabled: true,
      reportFileName: 'treebind',
      reportFolder: projectFolder,
      reportTempFolder: work,
      // A type that only a signature names is promised too.
      includeForgottenExports: true,
    },
    messages: {
      compilerMessageReporting: { default: { logLevel: 'error' } },
      extractorMessageReporting: { default: { logLevel: 'none' } },
      tsdocMessageReporting: { default: { logLevel: 'none' } },
    },
  },
});

const { succeeded, apiReportChanged } = Extractor.invoke(config, {
  localBuild: renews,
  printApiReportDiff: !renews,
  messageCallback(message) {
    message.handled = ['console-preamble', 'console-api-report-not-copied'].includes(message.messageId);
  },
});
if (apiReportChanged && !renews)
  console.error('The public API has changed. If that is meant, run npm run api and commit treebind.api.md.');
process.exitCode = succeeded ? 0 : 1;
